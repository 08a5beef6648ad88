// What every front end shares, so that a file means the same in all of them.
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { directivesForName } from "../compiler/directives/built-in.js";
import { isCompiled, mayHoldDirective } from "../compiler/directives/sniff.js";
import type { Compiled } from "../compiler/index.js";
import type { CompileOptions, Format, Host } from "../compiler/types.js";
import { decode, mayBeGarbled, type Decoded } from "./decode.js";
import { Globs, SCRIPT_EXTENSIONS, type Match } from "./globs.js";
import { diskHost } from "./host.js";
import { importSync, type Import } from "./modules.js";
import { Packages, type Package } from "./packages.js";
import { eraseTypes, isTypeScript } from "./typescript.js";
import { fs } from "./fs.js";

/** A file that has opted in, or whose text looks as if it has. */
export interface Candidate extends Decoded {
  file: string;
  /** Undefined where Node would tell by the syntax. */
  format: Format | undefined;
  /** The starting clauses, if its name or a glob gives it any. */
  directives: string[] | undefined;
}

type Compiler = typeof import("../compiler/index.js");

export class Project {
  readonly packages = new Packages();
  readonly host: Host;
  readonly #load: Import;
  readonly #globs = new Map<Package, Globs>();
  #compiler: Compiler | undefined;

  /** A front end that always compiles brings the compiler along. */
  constructor({ load = importSync, compiler }: { load?: Import; compiler?: Compiler } = {}) {
    this.#compiler = compiler;
    this.#load = load;
    this.host = diskHost(this.packages, load);
  }

  /** The parser comes with it, so it is loaded only when a file needs it. */
  get compiler(): Compiler {
    const url = new URL("../compiler/index.js", import.meta.url);
    return (this.#compiler ??= this.#load(url.href, fileURLToPath(url)) as Compiler);
  }

  /** The glob in the nearest package.json that takes a file. */
  globFor(file: string): Match | undefined {
    const owner = this.packages.nearest(file);
    if (!owner?.files.length) return undefined;
    if (!this.#globs.has(owner)) this.#globs.set(owner, new Globs(owner, this.host));
    return this.#globs.get(owner)!.match(file);
  }

  startingDirectives(file: string): string[] | undefined {
    const match = this.globFor(file);
    return match && !match.isOwnModule ? [match.directive] : directivesForName(file);
  }

  /** Whether a file could opt in, going by its path. */
  mayOptIn(file: string): boolean {
    return isScript(file) || this.startingDirectives(file) !== undefined;
  }

  formatOf(file: string): Format | undefined {
    if (/\.c[jt]s$/.test(file)) return "commonjs";
    if (/\.m[jt]s$/.test(file) || !isScript(file)) return "module";
    const type = this.packages.nearest(file)?.type;
    return type === "module" || type === "commonjs" ? type : undefined;
  }

  /** Looks at a file without parsing it. `content` spares a second read, if the caller has it. */
  candidate(file: string, content?: Uint8Array | string): Candidate | undefined {
    const directives = this.startingDirectives(file);
    if (!directives && !isScript(file)) return undefined;
    const isSound =
      content !== undefined && (typeof content !== "string" || !mayBeGarbled(content));
    const decoded = decode(isSound ? content : readOr(file, content));
    if ((!directives && !mayHoldDirective(decoded.text)) || isCompiled(decoded.text))
      return undefined;
    return { ...decoded, file, directives, format: this.formatOf(file) };
  }

  /** Returns null if the file turns out only to mention a directive. */
  compile(
    { file, text, ...rest }: Candidate,
    options: Partial<CompileOptions> = {},
  ): Compiled | null {
    const { compiler, host } = this;
    let code: string;
    try {
      code = this.toJavaScript(text, file);
    } catch (error) {
      if (rest.directives || compiler.holdsDirectiveToken(text)) throw error;
      return null;
    }
    return compiler.compile(code, { ...rest, filename: file, original: text, host, ...options });
  }

  toJavaScript(text: string, file: string): string {
    return isTypeScript(file) ? eraseTypes(text, file, this.#load) : text;
  }
}

/** Whether Node or tsx knows the file's extension. Any other is an ES module, if it is overlit's. */
export const isScript = (file: string): boolean => SCRIPT_EXTENSIONS.has(extname(file));

/** Text that another tool supplied may have no file behind it. */
function readOr(file: string, content: Uint8Array | string | undefined): Uint8Array | string {
  try {
    return fs.readFileSync(file);
  } catch (error) {
    if (content === undefined) throw error;
    return content;
  }
}
