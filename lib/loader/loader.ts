// What the loader knows of a file, for all of Node's hook APIs.
import { fileURLToPath } from "node:url";
import { COMPILED_MARK } from "../compiler/directives/sniff.js";
import { isPlaced, problems, type OverlitError } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import type { CompileOptions, Format } from "../compiler/types.js";
import { mayBeGarbled, readText } from "../project/decode.js";
import { ownEntry } from "../project/entries.js";
import { eraseTypes } from "../project/erase-types.js";
import { errorAtSpecifier } from "../project/errors.js";
import { exists, fs, unmocked } from "../project/fs.js";
import { isPlainTypeScript, isScript, syntaxOf } from "../project/kinds.js";
import { importSync, type Import } from "../project/modules.js";
import { Project, type Candidate } from "../project/project.js";
import { ownMapOf } from "../project/source-maps.js";
import { Cache, type ModuleCode } from "./cache.js";
import { hasOtherPreloads, wantsSourceMaps } from "./node-features.js";
import { RECIPIENTS, compileFor, isHandedOn, type Recipient } from "./recipients.js";
import type { Watch } from "./watch.js";

type Content = string | ArrayBuffer | NodeJS.TypedArray | null | undefined;

export function plainFormat(format: string | null | undefined): Format | undefined {
  const plain = format?.replace("-typescript", "");
  return plain === "module" || plain === "commonjs" ? plain : undefined;
}

export class Loader {
  readonly project: Project;
  /** The text that the load hook last passed on as it was, which the require hook need not read again. */
  passedOn: Content;
  /** The URL of the program's entry point. */
  entry: string | undefined;
  /** Whether there may be other load hooks. A wrong guess only costs time. */
  hasCompany = hasOtherPreloads();
  readonly #cache = new Cache();
  readonly #load: Import;
  readonly #watch: Watch | undefined;

  constructor({ load = importSync, watch }: { load?: Import; watch?: Watch }) {
    this.#load = load;
    this.project = new Project({ load });
    this.#watch = watch;
  }

  /** The URL of one of overlit's own modules. */
  resolve(specifier: string, importer: string | undefined): string | undefined {
    // Compiling removes this import, so an importer that still has it was not compiled.
    if (
      specifier === "overlit/required" &&
      importer?.startsWith("file:") &&
      exists(fileURLToPath(importer))
    )
      throw unmocked(() =>
        errorAtSpecifier(problems.notCompiled(), specifier, fileURLToPath(importer)),
      );
    return ownEntry(specifier);
  }

  /** The path behind a URL, if it is one that could opt in. */
  fileOf(
    url: string,
    { importAttributes }: { importAttributes?: { type?: string } } = {},
  ): string | undefined {
    if (!url.startsWith("file:") || importAttributes?.type) return undefined;
    const path = fileURLToPath(url);
    // tsx's API gives each of its callers a namespace, and spells it as a query inside the path.
    const file = path.includes("?") && !exists(path) ? path.replace(/\?[^?]*$/, "") : path;
    return unmocked(() => (this.#mayOptIn(file) ? file : undefined));
  }

  #mayOptIn(file: string): boolean {
    const { project } = this;
    if (this.#watch && !file.includes("node_modules")) {
      for (const read of [file, project.packages.manifestOf(file)]) if (read) this.#watch(read);
    }
    // Never compile a copy of overlit: its compiler would be needed in order to load itself.
    const owner = project.packages.nearest(file);
    if (owner?.name === "overlit" && file.startsWith(owner.file.replace(/package\.json$/, "dist")))
      return false;
    const warning = project.warningFor(file);
    if (warning) process.emitWarning(warning, "OverlitWarning");
    return project.mayOptIn(file);
  }

  /** Looks at the text that a hook gave, or else at the file, which need not exist. */
  candidate(file: string, content?: Content): Candidate | undefined {
    return unmocked(() => {
      if (content !== undefined && content !== null)
        return this.project.candidate(file, toBytes(content));
      return exists(file) ? this.project.candidate(file) : undefined;
    });
  }

  /** Whether Node can read a file, and so tell its format. */
  isReadable(file: string): boolean {
    return !mayBeGarbled(unmocked(() => fs.readFileSync(file, "utf8")));
  }

  /** Whether no other hook has changed a file's text. */
  isAsWritten(file: string, text: string): boolean {
    return unmocked(() => exists(file) && readText(file) === text);
  }

  /** A file's compiled code, or undefined if it turns out not to have opted in. */
  compile(candidate: Candidate, to: Recipient): ModuleCode | undefined {
    const { project } = this;
    return unmocked(() => {
      const earlier = wantsSourceMaps ? ownMapOf(candidate.text, candidate.file) : undefined;
      return this.#cache.get(
        `${to} ${candidate.file}`,
        [candidate, wantsSourceMaps, earlier],
        project.lookup,
        (lookup) => compileFor(to, candidate, { project, lookup, earlier }),
      );
    });
  }

  /** Whether a URL's code is no script on disk. */
  isBeyondFiles(url: string): boolean {
    return !url.startsWith("file:") || !isScript(fileURLToPath(url));
  }

  /** Compiles code that has no file. What a hook made of a file in another language is refused, as in a bundler. */
  compileText(
    url: string,
    text: string,
    { format, syntax }: Pick<CompileOptions, "format" | "syntax">,
  ): ModuleCode | undefined {
    const file = url.startsWith("file:")
      ? fileURLToPath(url)
      : url.replace(/^(data:[^,]*),[^]*/, "$1");
    return unmocked(() => {
      // The name tells the compiler the syntax.
      const named = syntax === syntaxOf(file) ? file : `${file}.${syntax}`;
      const candidate = { file: named, text, format, undecodable: [], directives: undefined };
      const compiled = this.project.compile(candidate, { ...RECIPIENTS.node, sourceMap: false });
      if (compiled && url.startsWith("file:") && exists(file)) {
        const start = compiled.imports[0]?.directive?.start ?? 0;
        throw new Source(file, text).error(problems.cannotCompile(), start);
      }
      return compiled ?? undefined;
    });
  }

  /** Erases the types that the other hooks left in a module. A transpiler would have dropped the mark too. */
  withoutTypes(file: string, code: string): ModuleCode | undefined {
    if (!isPlainTypeScript(file) || !code.includes(COMPILED_MARK)) return undefined;
    try {
      const erased = unmocked(() => eraseTypes(new Source(file, code), "ts", this.#load));
      return { code: erased, format: "module" };
    } catch (error) {
      if (!isPlaced(error)) throw error;
      return undefined; // Node may yet be able to run it
    }
  }

  /** A require handler gets code with its types. If it left them in, as nyc does, this erases them. */
  finish(file: string, code: string, format: string | undefined): string {
    const mayHoldTypes =
      syntaxOf(file) === "ts" && !format?.includes("typescript") && code.includes(COMPILED_MARK);
    if (!mayHoldTypes || !isHandedOn(code)) return code;
    try {
      process.getBuiltinModule("node:vm").compileFunction(code);
      return code;
    } catch {
      return unmocked(() => eraseTypes(new Source(file, code), "ts", importSync));
    }
  }

  /** An error at the directive that names a module or one of its exports, if a directive does. */
  blame(importer: string | undefined, specifier: string, name?: string): OverlitError | undefined {
    const file = importer && this.fileOf(importer);
    const candidate = file ? this.candidate(file) : undefined;
    const compiled =
      candidate && this.project.compile(candidate, { sourceMap: false, erase: false });
    const binding = compiled?.imports.find(
      (each) => each.from === specifier && each.name === (name ?? each.name),
    );
    if (!compiled || !binding) return undefined;
    const problem = name
      ? problems.missingExport(name, specifier)
      : problems.missingModule(specifier);
    const via =
      binding.dialects.length > 0
        ? `, which the dialect "${binding.dialects.at(-1)}" in package.json asks for`
        : "";
    return compiled.source.error(
      { ...problem, message: problem.message + via },
      binding.directive?.start ?? 0,
    );
  }

  /** The error to throw when Node cannot resolve a specifier. */
  explain(error: unknown, specifier: string, importer: string | undefined): unknown {
    if (!/^ERR_(MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT)$/.test(Object(error).code)) return error;
    try {
      return unmocked(() => this.blame(importer, specifier)) ?? error;
    } catch {
      return error; // the importer has no file, or no longer compiles
    }
  }
}

function toBytes(source: NonNullable<Content>): Uint8Array | string {
  if (typeof source === "string" || source instanceof Uint8Array) return source;
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}
