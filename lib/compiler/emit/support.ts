// The code around the user's own. Imports go before the first statement, on its line, so that they
// run first and no line moves. The rest goes after the last line, as function declarations and
// bare `var`s: those are hoisted, and so work in an import cycle before the file has run.
import { OPERATOR_NAMES } from "../analyze/primitives.js";
import { quoted } from "../ast.js";
import type { Binding, Span } from "../directives/expand.js";
import { isIdentifierName } from "../directives/syntax.js";
import type { Environment, LiteralKind } from "../directives/environment.js";
import type { Names } from "./names.js";
import type { Source } from "../source.js";
import type { CompileOptions, Format } from "../types.js";

/** How a member is about to be used. */
export type Use = "read" | "call" | "optionalCall" | "write";

/** A literal that runs again is a tenth faster with a helper of its own, but a file of data would drown in them. */
const MAX_HELPERS = 1000;

interface Import {
  binding: Binding;
  index: number;
  local: string;
}

/** One list of tables that is in scope somewhere. */
interface TableScope {
  index: number;
  flag?: string;
}

/** The tables of `dict` and `collections` take any object, so there a site has no choice to speed up. */
export const needsOwnDispatcher = ({ tables, hasPrimitives }: Environment): boolean =>
  hasPrimitives || tables.some(({ isBuiltIn }) => !isBuiltIn);

export class Support {
  readonly #source: Source;
  readonly #names: Names;
  readonly #options: CompileOptions;
  readonly #format: Format;
  readonly #imports = new Map<string, Import>();
  readonly #importOf = new Map<Binding, Import>();
  readonly #runtime = new Map<string, string>();
  readonly #helpers = new Map<string, string>();
  readonly #sites: string[] = [];
  readonly #operations: string[] = [];
  readonly #scopes = new Map<string, TableScope>();
  readonly #scopeOfTables = new Map<Environment["tables"], TableScope>();
  readonly #lines: string[] = [];
  readonly #unit: string;

  constructor(source: Source, names: Names, options: CompileOptions, format: Format) {
    this.#source = source;
    this.#names = names;
    this.#options = options;
    this.#format = format;
    this.#unit = names.fresh("unit");
  }

  /** Imports a binding's export, once. */
  import(binding: Binding): Import {
    let known = this.#importOf.get(binding);
    if (known) return known;
    const key = `${binding.from}\0${binding.name}`;
    known = this.#imports.get(key);
    known ??= { binding, index: this.#imports.size, local: this.#names.fresh(binding.name) };
    this.#imports.set(key, known);
    this.#importOf.set(binding, known);
    return known;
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
    const row = `${this.import(binding).index}, "${kind}", ${line}, ${column}`;
    const lookUp = this.#helpers.get("literal") ?? this.#lookUp("literal", "sites");
    const index = this.#sites.push(detail ? `${row}, ${detail}` : row) - 1;
    if (!repeats || this.#lines.length >= MAX_HELPERS) return `${lookUp}(${index})`;
    const name = this.#names.site(kind, index);
    this.#lines.push(remembering(name, `${lookUp}(${index})`));
    return `${name}()`;
  }

  /** An expression for the function that offers operands to the tables in scope. */
  dispatcher(key: string, environment: Environment, repeats: boolean): string {
    if (repeats && needsOwnDispatcher(environment)) return this.operation(`"${key}"`, environment);
    const args = `"${key}", ${this.#tablesIn(environment)}`;
    const helper = this.#helper(args, OPERATOR_NAMES.get(key)!, (name) =>
      remembering(name, this.#callRuntime("operator", args)),
    );
    return `${helper}()`;
  }

  /** The same for one site. `term` is the code of an operator's key, or of a whole formula. */
  operation(term: string, environment: Environment): string {
    const index = this.#operations.push(`[${this.#scopeOf(environment).index}, ${term}]`) - 1;
    return `${this.#lookUp("operation", "operations")}(${index})`;
  }

  /** The name of a function with this body. Formulas of one shape share it. */
  formula(parameters: string[], body: string): string {
    return this.#helper(
      body,
      "formula",
      (name) => `function ${name}(${parameters.join(", ")}) { ${body} }`,
    );
  }

  /** The name of a variable that turns true once the tables in scope are known to be conservative. */
  agreement(environment: Environment): string {
    const scope = this.#scopeOf(environment);
    if (!scope.flag) this.#lines.push(`var ${(scope.flag = this.#names.fresh("conservative"))};`);
    return scope.flag;
  }

  /** The name of the function that swaps a receiver for a stand-in, where an extension applies. */
  swap(member: string, use: Use, extensions: readonly Binding[]): string {
    const args = `"${member}", "${use}", ${this.#indexes(extensions)}, (object) => "${member}" in object`;
    return this.#helper(
      args,
      `${use === "read" ? "read" : "call"}${capitalize(member)}`,
      (name) => {
        const choose = `${name}_ ??= ${this.#callRuntime("member", args)}`;
        return `var ${name}_; function ${name}(receiver) { return (${choose})(receiver)(receiver); }`;
      },
    );
  }

  /** Node finds a CommonJS file's export names by their look, which a rewrite can spoil. */
  hintExport(name: string): void {
    if (this.#format === "commonjs") this.#lines.push(`0 && (exports[${quoted(name)}] = 0);`);
  }

  /** The runtime's import, which comes first. */
  runtimeImport(): string {
    if (this.#format === "commonjs" && this.#imports.size > 0) this.#runtimeName("take");
    if (this.#runtime.size === 0) return "";
    const from = this.#specifier("overlit/runtime");
    const pairs = (between: string): string =>
      [...this.#runtime].map((pair) => pair.join(between)).join(", ");
    if (this.#format === "module") return `import { ${pairs(" as ")} } from ${from}; `;
    return `const { ${pairs(": ")} } = ${this.#names.require}(${from}); `;
  }

  /** The imports that one directive brought, or with none, that the starting clauses did. */
  importsFor(directive: Span | undefined): string {
    const own = [...this.#imports.values()].filter(
      ({ binding }) => binding.directive === directive,
    );
    if (this.#format === "commonjs") {
      const take = ({ binding, index, local }: Import): string => {
        const load = `() => ${this.#names.require}(${this.#specifier(binding.from)})`;
        return `const ${local} = ${this.#callRuntime("take", `${index}, ${load}`)}; `;
      };
      return own.map(take).join("");
    }
    const modules = [...new Set(own.map(({ binding }) => binding.from))];
    const statement = (from: string): string => {
      const names = own
        .filter(({ binding }) => binding.from === from)
        .map(
          ({ binding: { name }, local }) =>
            `${isIdentifierName(name) ? name : quoted(name)} as ${local}`,
        );
      return `import { ${names.join(", ")} } from ${this.#specifier(from)}; `;
    };
    return modules.map(statement).join("");
  }

  /** The hoisted declarations, a line each. */
  declarations(): string[] {
    if (this.#runtime.size === 0) return this.#lines;
    const unit = this.#unit;
    return [
      ...this.#lines,
      `var ${unit}_; function ${unit}() { return ${unit}_ ??= {`,
      `  file: ${quoted(this.#options.publicName ?? this.#options.filename)},`,
      "  bindings: [",
      ...[...this.#imports.values()].map((each) => `    { ${this.#describe(each)} },`),
      "  ],",
      `  sites: [${this.#sites.length > 0 ? `[${this.#sites.join("], [")}]` : ""}],`,
      ...this.#describeOperations(),
      "}; }",
    ];
  }

  get bindings(): Binding[] {
    return [...this.#imports.values()].map(({ binding }) => binding);
  }

  #describe({ binding, local }: Import): string {
    const { name, from, directive, isBuiltIn } = binding;
    const written = isBuiltIn ? from : (this.#options.mapSpecifier?.(from, this.#format) ?? from);
    const fields = `read: () => ${local}, name: ${quoted(name)}, from: ${quoted(written)}`;
    if (isBuiltIn || !directive) return fields;
    const { line, column, excerpt } = this.#source.place(directive.start);
    return `${fields}, line: ${line}, column: ${column}, excerpt: ${quoted(excerpt)}`;
  }

  #describeOperations(): string[] {
    if (this.#operations.length === 0) return [];
    const scopes = [...this.#scopes].map(
      ([tables, { flag }]) => `[${tables}${flag ? `, () => ${flag} = true` : ""}]`,
    );
    return [`  scopes: [${scopes.join(", ")}],`, `  operations: [${this.#operations.join(", ")}],`];
  }

  /** The name of a function that has the runtime prepare a row of the unit once, and remembers the result. */
  #lookUp(prepare: string, rows: string): string {
    return this.#helper(prepare, prepare, (name) => {
      // In two parts, since V8 always inlines a function as short as the first.
      const first = `function ${name}(site) { return ${name}_?.[site] ?? ${name}_first(site); }`;
      const made = `(${name}_ ??= ${this.#unit}().${rows}.map(() => null))[site]`;
      return `var ${name}_; ${first} function ${name}_first(site) { return ${made} = ${this.#callRuntime(prepare, "site")}; }`;
    });
  }

  #scopeOf(environment: Environment): TableScope {
    let scope = this.#scopeOfTables.get(environment.tables);
    if (scope) return scope;
    const tables = this.#tablesIn(environment);
    scope = this.#scopes.get(tables) ?? { index: this.#scopes.size };
    this.#scopes.set(tables, scope);
    this.#scopeOfTables.set(environment.tables, scope);
    return scope;
  }

  /** All the tables, and then those of `use primitives`. */
  #tablesIn({ tables }: Environment): string {
    return `${this.#indexes(tables)}, ${this.#indexes(tables.filter(({ keyword }) => keyword === "primitives"))}`;
  }

  #helper(key: string, hint: string, declare: (name: string) => string): string {
    let name = this.#helpers.get(key);
    if (name) return name;
    this.#helpers.set(key, (name = this.#names.fresh(hint)));
    this.#lines.push(declare(name));
    return name;
  }

  #indexes(bindings: readonly Binding[]): string {
    return `[${[...new Set(bindings.map((binding) => this.import(binding).index))].join(", ")}]`;
  }

  #runtimeName(name: string): string {
    if (!this.#runtime.has(name))
      this.#runtime.set(name, this.#names.fresh(`runtime${capitalize(name)}`));
    return this.#runtime.get(name)!;
  }

  #callRuntime(name: string, args: string): string {
    return `${this.#runtimeName(name)}(${this.#unit}(), ${args})`;
  }

  #specifier(specifier: string): string {
    return quoted(this.#options.mapSpecifier?.(specifier, this.#format) ?? specifier);
  }
}

const capitalize = (word: string): string => word[0].toUpperCase() + word.slice(1);

const remembering = (name: string, value: string): string =>
  `var ${name}_; function ${name}() { return ${name}_ ??= ${value}; }`;
