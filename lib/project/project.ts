// What every front end shares, so that a file means the same in all of them.
import { dirname, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { directivesForName } from "../compiler/directives/built-in.js";
import { isCompiled, mayHoldDirective } from "../compiler/directives/sniff.js";
import { problems } from "../compiler/errors.js";
import type { Compiled } from "../compiler/index.js";
import { Source } from "../compiler/source.js";
import { hasTypes, type Syntax } from "../compiler/syntax.js";
import type { CompileOptions, Format, Lookup, Oxc } from "../compiler/types.js";
import { decode, mayBeGarbled, type Decoded } from "./decode.js";
import { eraseTypes } from "./erase-types.js";
import { fs } from "./fs.js";
import { Globs, isNative, type Match } from "./globs.js";
import { formatByName, frameworkOf, isJsx, isScript, syntaxOf } from "./kinds.js";
import { diskLookup } from "./lookup.js";
import { importSync, type Import } from "./modules.js";
import { loadOxc } from "./oxc/index.js";
import { Packages, type Package } from "./packages.js";
import { slashed } from "./paths.js";

/** A file that has opted in, or whose text looks as if it has. */
export interface Candidate extends Decoded {
  file: string;
  /** Undefined where Node would tell by the syntax. */
  format: Format | undefined;
  /** The starting clauses, if its name or a glob gives it any. */
  directives: readonly string[] | undefined;
  ownDialects?: string[];
}

interface Options extends Partial<CompileOptions> {
  /** Refuses what Node could not run, such as JSX. */
  forNode?: boolean;
}

type Compiler = typeof import("../compiler/index.js");

interface Means {
  load?: Import;
  /** A front end that always compiles passes it in. Otherwise it is loaded on first need. */
  compiler?: Compiler;
  onManifest?: (path: string) => void;
}

export class Project {
  readonly packages: Packages;
  readonly lookup: Lookup;
  readonly #load: Import;
  readonly #globs = new Map<Package, Globs>();
  readonly #warned = new Set<string>();
  #compiler: Compiler | undefined;
  #oxc: Oxc | undefined;

  constructor({ load = importSync, compiler, onManifest }: Means = {}) {
    this.packages = new Packages(onManifest);
    this.#compiler = compiler;
    this.#load = load;
    this.lookup = diskLookup(this.packages, load);
  }

  get compiler(): Compiler {
    const url = new URL("../compiler/index.js", import.meta.url);
    return (this.#compiler ??= this.#load(url.href, fileURLToPath(url)) as Compiler);
  }

  /** The glob in the nearest package.json that takes a file. */
  globFor(file: string): Match | undefined {
    return this.#globsAround(file)?.match(file);
  }

  /** `passingOver` as a line for a log. */
  warningFor(file: string): string | undefined {
    const found = this.passingOver(file);
    return found && `${found.message} The glob is in ${found.manifest}.`;
  }

  /** Once for each glob and extension: that the glob covers this component, but does not take it. */
  passingOver(file: string): { manifest: string; glob: string; message: string } | undefined {
    const glob = this.#globsAround(file)?.passingOver(file);
    if (glob === undefined) return undefined;
    const manifest = this.packages.nearest(file)!.file;
    const extension = extname(file);
    const key = [manifest, glob, extension].join("\0");
    if (this.#warned.has(key)) return undefined;
    this.#warned.add(key);
    const spelled =
      glob.replace(/\*\*$/, "**/*").replace(/\.?\*?$/, (end) => (end === ".*" ? "" : end)) +
      extension;
    const wayOut = `To take such files${isScript(file) ? "" : " under Vite"}, add the glob "${spelled}" after it. To leave them out, give that glob "native".`;
    const message = `the glob "${glob}" covers ${slashed(dirname(manifest), file)}, but gives no dialect to ${extension} files. ${wayOut}`;
    return { manifest, glob, message };
  }

  #globsAround(file: string): Globs | undefined {
    const owner = this.packages.nearest(file);
    if (!owner?.files.length) return undefined;
    if (!this.#globs.has(owner))
      this.#globs.set(owner, new Globs(owner, this.packages, this.lookup));
    return this.#globs.get(owner);
  }

  startingDirectives(file: string): string[] | undefined {
    const match = this.globFor(file);
    return match && !match.isOwnModule ? [match.directive] : directivesForName(file);
  }

  /** Whether a glob gives a file a dialect other than `native`. */
  startsInDialect(file: string): boolean {
    return this.startingDirectives(file)?.some((directive) => !isNative({ directive })) ?? false;
  }

  ownDialectsOf(file: string): string[] {
    return Object.keys(this.packages.nearest(file)?.dialects ?? {});
  }

  /** Whether a file could opt in, going by its path. A component cannot: it is no module yet. */
  mayOptIn(file: string): boolean {
    return isScript(file) || (!frameworkOf(file) && this.startingDirectives(file) !== undefined);
  }

  formatOf(file: string): Format | undefined {
    const byName = isScript(file) ? formatByName(file) : "module";
    if (byName) return byName;
    const type = this.packages.nearest(file)?.type;
    // A JSX file in a CommonJS package may still use `import`, since a transpiler always follows.
    return type === "module" || (type === "commonjs" && !isJsx(file)) ? type : undefined;
  }

  /** Looks at a file without parsing it. `content` spares a second read, if the caller has it. */
  candidate(file: string, content?: Uint8Array | string): Candidate | undefined {
    const directives = this.startingDirectives(file);
    if (frameworkOf(file) && this.startsInDialect(file))
      throw new Source(file, decode(readOr(file, content)).text).error(problems.needsVite(), 0);
    if (!this.mayOptIn(file)) return undefined;
    const isSound =
      content !== undefined && (typeof content !== "string" || !mayBeGarbled(content));
    const decoded = decode(isSound ? content : readOr(file, content));
    const ownDialects = this.ownDialectsOf(file);
    if ((!directives && !mayHoldDirective(decoded.text, ownDialects)) || isCompiled(decoded.text))
      return undefined;
    return { ...decoded, file, directives, ownDialects, format: this.formatOf(file) };
  }

  /** `candidate`, for a path that may lead through links. As under Node, globs see the real path. */
  linkedCandidate(file: string, content?: Uint8Array | string): Candidate | undefined {
    const real = fs.existsSync(file) ? fs.realpathSync(file) : file;
    const candidate = this.candidate(real !== file && this.globFor(real) ? real : file, content);
    return candidate && { ...candidate, file };
  }

  /** What the compiler needs to know of a file, but for its text. */
  optionsFor({ file, text, ...rest }: Candidate): CompileOptions {
    const oxc = (): Oxc => (this.#oxc ??= loadOxc(this.#load, new Source(file, text)));
    return { ...rest, filename: file, lookup: this.lookup, oxc };
  }

  /** Returns null if the file turns out only to mention a directive. */
  compile(candidate: Candidate, { forNode, ...options }: Options = {}): Compiled | null {
    const { file, text } = candidate;
    const compile = (code: string, syntax?: Syntax): Compiled | null =>
      this.compiler.compile(code, { ...this.optionsFor(candidate), syntax, ...options });
    const erase = (code: string, syntax: Syntax): string =>
      eraseTypes(new Source(file, code), syntax, this.#load);
    const erasingFirst = (syntax: Syntax): Compiled | null => {
      const erased = compile(erase(text, syntax), syntax === "ts" ? "js" : "jsx");
      return erased && { ...erased, map: erased.map && { ...erased.map, sourcesContent: [text] } };
    };

    let compiled: Compiled | null;
    try {
      compiled = compile(text);
    } catch (error) {
      const mayErase = options.erase !== false && syntaxOf(file) === "ts";
      if (mayErase && Object(error).code === "OVERLIT_MISSING_PARSER") return erasingFirst("ts");
      throw error;
    }
    if (forNode && compiled?.unrunnable) throw compiled.unrunnable;
    if (!compiled || options.erase === false || !hasTypes(compiled.syntax)) return compiled;

    const syntax = compiled.unrunnable ? compiled.syntax : "ts";
    try {
      // Erasing keeps every offset, so the map stays true.
      return { ...compiled, code: erase(compiled.code, syntax) };
    } catch {
      // Erase the source instead. That reports the error at its place as written, or succeeds if
      // only the rewritten code was too deep for the eraser.
      return erasingFirst(syntax);
    }
  }
}

/** Text that another tool supplied may have no file behind it. */
function readOr(file: string, content: Uint8Array | string | undefined): Uint8Array | string {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (content === undefined) throw error;
    return content;
  }
}
