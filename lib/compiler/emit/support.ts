// The code after the user's last line. It is all function declarations and bare `var`s: those are
// hoisted, and so work in an import cycle before the file has run.
import { isCalled, type Use } from "../analyze/sites.js";
import { quoted } from "../ast.js";
import type { LiteralKind } from "../directives/environment.js";
import type { Binding } from "../directives/expand.js";
import type { Source } from "../source.js";
import type { CompileOptions, Format } from "../types.js";
import { Imports } from "./imports.js";
import { capitalize, type Names } from "./names.js";

/** A site that repeats is faster with a helper of its own. The limit keeps a file of data from doubling. */
const MAX_HELPERS = 1000;

export class Support {
  readonly imports: Imports;
  /** The declarations that are not hoisted, and so go beside the imports. */
  readonly early: string[] = [];
  readonly #source: Source;
  readonly #names: Names;
  readonly #file: string;
  readonly #format: Format;
  readonly #helpers = new Map<string, string>();
  readonly #sites: string[] = [];
  readonly #lines: string[] = [];

  constructor(source: Source, names: Names, options: CompileOptions, format: Format) {
    this.imports = new Imports(names, options, format);
    this.#source = source;
    this.#names = names;
    this.#file = options.publicName ?? options.filename;
    this.#format = format;
  }

  /**
   * An expression for the function that a literal calls. The call itself stands at the literal, so
   * V8's feedback and stack traces are the literal's own.
   */
  literal(
    binding: Binding,
    kind: LiteralKind,
    at: number,
    detail: string,
    repeats: boolean,
  ): string {
    const { line, column } = this.#source.position(at);
    const row = `${this.imports.add(binding).index}, "${kind}", ${line}, ${column}`;
    const index = this.#sites.push(detail ? `${row}, ${detail}` : row) - 1;
    return this.site(kind, this.lookUp("literal", "sites"), index, repeats);
  }

  /** An expression for the function that `lookUp` has for a row. */
  site(hint: string, lookUp: string, index: number, wantsHelper: boolean): string {
    if (!wantsHelper || this.#lines.length >= MAX_HELPERS) return `${lookUp}(${index})`;
    const name = this.#names.site(hint, index);
    this.#lines.push(remembering(name, `${lookUp}(${index})`));
    return `${name}()`;
  }

  /** The name of the function that swaps a receiver for a stand-in, where an extension applies. */
  swap(member: string, how: Use, extensions: readonly Binding[]): string {
    const use = isCalled(how) ? how : "read";
    const args = `"${member}", "${use}", ${this.imports.indexes(extensions)}, (object) => "${member}" in object`;
    return this.helper(args, `${use === "read" ? "read" : "call"}${capitalize(member)}`, (name) => {
      const choose = `${name}_ ??= ${this.imports.callRuntime("member", args)}`;
      return `var ${name}_; function ${name}(receiver) { return (${choose})(receiver)(receiver); }`;
    });
  }

  /** Writes a line that never runs, in which Node finds a CommonJS export's name. */
  hintExport(name: string): void {
    if (this.#format === "commonjs") this.#lines.push(`0 && (exports[${quoted(name)}] = 0);`);
  }

  /** The hoisted declarations, a line each. `fields` are more of the unit. */
  declarations(fields: string[]): string[] {
    if (!this.imports.usesRuntime) return this.#lines;
    const unit = this.imports.unit;
    return [
      ...this.#lines,
      `var ${unit}_; function ${unit}() { return ${unit}_ ??= {`,
      `  file: ${quoted(this.#file)},`,
      "  bindings: [",
      ...this.imports.describe(this.#source),
      "  ],",
      `  sites: [${this.#sites.length > 0 ? `[${this.#sites.join("], [")}]` : ""}],`,
      ...fields,
      "}; }",
    ];
  }

  /** The name of a function that has the runtime prepare a row of the unit once, and remembers the result. */
  lookUp(prepare: string, rows: string): string {
    return this.helper(prepare, prepare, (name) => {
      // In two parts, since V8 always inlines a function as short as the first.
      const first = `function ${name}(site) { return ${name}_?.[site] ?? ${name}_first(site); }`;
      const made = `(${name}_ ??= ${this.imports.unit}().${rows}.map(() => null))[site]`;
      return `var ${name}_; ${first} function ${name}_first(site) { return ${made} = ${this.imports.callRuntime(prepare, "site")}; }`;
    });
  }

  /** The name of a declaration, which is made once for each key. */
  helper(key: string, hint: string, declare: (name: string) => string, isEarly = false): string {
    let name = this.#helpers.get(key);
    if (name) return name;
    this.#helpers.set(key, (name = this.#names.fresh(hint)));
    (isEarly ? this.early : this.#lines).push(declare(name));
    return name;
  }
}

export const remembering = (name: string, value: string): string =>
  `var ${name}_; function ${name}() { return ${name}_ ??= ${value}; }`;
