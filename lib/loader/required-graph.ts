// Before module.registerHooks, Node loads the imports of a required ES module without any hook:
// a .jsx2 file among them would be refused, and a directive ignored. But it does reuse a module that
// is already loaded. So such imports are required first, in their order, through the require hook.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { problems } from "../compiler/errors.js";
import { ownEntry } from "../project/entries.js";
import { errorAtSpecifier } from "../project/errors.js";
import { fs, unmocked } from "../project/fs.js";
import { isPlainJavaScript } from "../project/kinds.js";
import { importSync } from "../project/modules.js";
import { resolveImport } from "../project/resolve.js";
import type { Loader } from "./loader.js";

/** Finds more than the static imports, never fewer, and needs no parser. */
const IMPORTS = /\b(?:from|import)(?:\s|\/\*[^]{0,500}?\*\/|\/\/.*\n)*(?="([^"\n]+)"|'([^'\n]+)')/g;

export class RequiredGraph {
  readonly #loader: Loader;
  readonly #plain = new Set<string>();
  readonly #loading = new Set<string>();

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  /** Loads what a module's imports need, and returns its code with overlit named by URL. */
  prepare(file: string, code: string, format: string | undefined): string {
    if (format !== "module" && (format || !/(^|[;}/])\s*(import\s*[\w{*"']|export\b)/m.test(code)))
      return code;
    const needsHooks = (specifier: string): boolean =>
      unmocked(() => this.#needsHooks(this.#targetOf(specifier, file)));
    if (!specifiersIn(code).some((specifier) => ownEntry(specifier) ?? needsHooks(specifier)))
      return code;

    const compiler = unmocked(() => this.#loader.project.compiler);
    let specifiers;
    try {
      specifiers = compiler.specifiersOf(code, { filename: "", format: "module" });
    } catch {
      return code; // not an ES module after all, or one with an error that Node will report
    }
    const imports = specifiers.filter(
      ({ declaration }) => declaration && !Object(declaration).attributes?.length,
    );
    const own = (specifier: string): string =>
      this.#loader.resolve(specifier, pathToFileURL(file).href) ?? specifier;
    const last = imports.findLastIndex(({ value }) => needsHooks(value));
    this.#loading.add(file);
    try {
      for (const { value } of imports.slice(0, last + 1)) {
        if (needsHooks(value)) this.#require(value, file);
        else importSync(own(value), file);
      }
    } finally {
      this.#loading.delete(file);
    }
    return compiler.pointSpecifiers(code, imports, own);
  }

  #require(specifier: string, importer: string): void {
    const target = unmocked(() => this.#targetOf(specifier, importer))!;
    // With a query it would be another module than the one that is loaded here.
    if (/.[?#]/.test(specifier))
      throw errorAtSpecifier(problems.requireQuery(), specifier, importer);
    if (this.#loading.has(target))
      throw errorAtSpecifier(problems.requireCycle(), specifier, importer);
    createRequire(importer)(target);
  }

  /** Whether a file, or any that it imports, has opted in or imports overlit. */
  #needsHooks(root: string | undefined): boolean {
    const { project } = this.#loader;
    const files = new Set(root ? [root] : []);
    for (const file of files) {
      if (this.#plain.has(file) || !this.#loader.fileOf(pathToFileURL(file).href)) continue;
      // CommonJS goes through the require hook by itself.
      if (isPlainJavaScript(file) && project.formatOf(file) === "commonjs") continue;
      const bytes = fs.readFileSync(file);
      if (project.candidate(file, bytes)) return true;
      for (const specifier of specifiersIn(bytes.toString())) {
        if (ownEntry(specifier)) return true;
        const target = this.#targetOf(specifier, file);
        if (target) files.add(target);
      }
    }
    for (const file of files) this.#plain.add(file);
    return false;
  }

  #targetOf(specifier: string, importer: string): string | undefined {
    return ownEntry(specifier)
      ? undefined
      : resolveImport(specifier, importer, this.#loader.project.packages);
  }
}

const specifiersIn = (code: string): string[] =>
  Array.from(code.matchAll(IMPORTS), (match) => match[1] ?? match[2]);
