// Before module.registerHooks, Node loads the imports of a required ES module without any hook:
// a .jsx2 file among them would be refused, and a directive ignored. But it does reuse a module that
// is already loaded. So such imports are required first, in their order, through the require hook.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { problems } from "../compiler/errors.js";
import { ownEntry } from "../project/entries.js";
import { importSync, locate } from "../project/modules.js";
import { fileOf, isRelative } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { errorAtSpecifier } from "../project/specifier-error.js";
import { fs } from "../project/fs.js";

/** Finds more than the static imports, never fewer, and needs no parser. */
const IMPORTS = /(?:\bfrom|\bimport)\s*(?:"([^"\n]+)"|'([^'\n]+)')/g;

export class RequiredGraph {
  readonly #project: Project;
  readonly #plain = new Set<string>();
  readonly #loading = new Set<string>();

  constructor(project: Project) {
    this.#project = project;
  }

  /** Loads what a module's imports need, and returns its code with overlit named by URL. */
  prepare(file: string, code: string, format: string | undefined, isCompiled: boolean): string {
    if (format !== "module" && (format || !/^\s*(import\s*[\w{*"']|export\b)/m.test(code)))
      return code;
    const needsHooks = (specifier: string): boolean => {
      const target = targetOf(specifier, file, isCompiled);
      return target !== undefined && this.#needsHooks(target);
    };
    if (!specifiersIn(code).some((specifier) => ownEntry(specifier) ?? needsHooks(specifier)))
      return code;

    const { compiler } = this.#project;
    let specifiers;
    try {
      specifiers = compiler.specifiersOf(code, { filename: file, format: "module" });
    } catch {
      return code; // not an ES module after all, or one for Node to find fault with
    }
    const imports = specifiers.filter(
      ({ declaration }) => declaration && !Object(declaration).attributes?.length,
    );
    this.#loading.add(file);
    try {
      for (const { value } of imports.slice(
        0,
        imports.findLastIndex((each) => needsHooks(each.value)) + 1,
      )) {
        this.#load(value, file, needsHooks(value));
      }
    } finally {
      this.#loading.delete(file);
    }
    return compiler.pointSpecifiers(code, imports, (specifier) => ownEntry(specifier) ?? specifier);
  }

  #load(specifier: string, importer: string, needsHooks: boolean): void {
    if (!needsHooks) return void importSync(ownEntry(specifier) ?? specifier, importer);
    const target = targetOf(specifier, importer, true)!;
    if (this.#loading.has(target)) {
      throw errorAtSpecifier(problems.requireCycle(), specifier, importer);
    }
    createRequire(importer)(target);
  }

  /** Whether a file, or any that it reaches by relative imports, has opted in or imports overlit. */
  #needsHooks(root: string): boolean {
    const files = new Set([root]);
    for (const file of files) {
      if (this.#plain.has(file) || !this.#project.mayOptIn(file)) continue;
      const bytes = fs.readFileSync(file);
      if (this.#project.candidate(file, bytes)) return true;
      for (const specifier of specifiersIn(bytes.toString())) {
        if (ownEntry(specifier)) return true;
        const target = targetOf(specifier, file, false);
        if (target) files.add(target);
      }
    }
    for (const file of files) this.#plain.add(file);
    return false;
  }
}

const specifiersIn = (code: string): string[] =>
  Array.from(code.matchAll(IMPORTS), (match) => match[1] ?? match[2]);

/** The file behind a specifier. To follow packages from every file would read all of node_modules. */
function targetOf(
  specifier: string,
  importer: string,
  followsPackages: boolean,
): string | undefined {
  if (specifier.startsWith("file:") || ownEntry(specifier)) return undefined;
  const request = isRelative(specifier)
    ? fileOf(specifier, importer)
    : followsPackages && specifier;
  const url = request && locate(request, importer);
  return url ? fileURLToPath(url) : undefined;
}
