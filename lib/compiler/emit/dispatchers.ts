// The helpers and the rows of the unit that operators need.
import { OPERATOR_NAMES } from "../analyze/primitives.js";
import type { Environment } from "../directives/environment.js";
import { remembering, type Support } from "./support.js";

/** One list of tables that is in scope somewhere. */
interface TableScope {
  index: number;
  flag?: string;
}

/** The tables of `dict` and `collections` take any object, so there a site has no choice to speed up. */
export const needsOwnDispatcher = ({ tables, hasPrimitives }: Environment): boolean =>
  hasPrimitives || tables.some(({ isBuiltIn }) => !isBuiltIn);

export class Dispatchers {
  readonly #support: Support;
  readonly #operations: string[] = [];
  readonly #scopes = new Map<string, TableScope>();
  readonly #scopeOfTables = new Map<Environment["tables"], TableScope>();

  constructor(support: Support) {
    this.#support = support;
  }

  /** An expression for the function that offers operands to the tables in scope. */
  operator(key: string, environment: Environment, repeats: boolean): string {
    if (repeats && needsOwnDispatcher(environment)) return this.operation(`"${key}"`, environment);
    const args = `"${key}", ${this.#tablesIn(environment)}`;
    const make = (): string => this.#support.imports.callRuntime("operator", args);
    const hint = OPERATOR_NAMES.get(key)!;
    if (needsOwnDispatcher(environment))
      return `${this.#support.helper(args, hint, (name) => remembering(name, make()))}()`;
    // This one replaces itself. That spares each site a call, so V8 inlines longer functions, but a
    // first error has one more frame, which would hide the user's line from a guard's message.
    return this.#support.helper(
      `${args} in place`,
      hint,
      (name) => `function ${name}(a, b) { return (${name} = ${make()})(a, b); }`,
    );
  }

  /** The same for one site. `term` is the code of an operator's key, or of a whole formula. */
  operation(term: string, environment: Environment): string {
    const index = this.#operations.push(`[${this.#scopeOf(environment).index}, ${term}]`) - 1;
    return `${this.#support.lookUp("operation", "operations")}(${index})`;
  }

  /** The name of a function with this body. Formulas of one shape share it. */
  formula(parameters: string[], body: string): string {
    return this.#support.helper(
      body,
      "formula",
      (name) => `function ${name}(${parameters.join(", ")}) { ${body} }`,
    );
  }

  /** The name of a variable that turns true once the tables in scope are known to be conservative. */
  agreement(environment: Environment): string {
    const scope = this.#scopeOf(environment);
    return (scope.flag ??= this.#support.helper(
      `scope ${scope.index}`,
      "conservative",
      (name) => `var ${name};`,
    ));
  }

  /** The unit's fields for them. */
  describe(): string[] {
    if (this.#operations.length === 0) return [];
    const scopes = [...this.#scopes].map(
      ([tables, { flag }]) => `[${tables}${flag ? `, () => ${flag} = true` : ""}]`,
    );
    return [`  scopes: [${scopes.join(", ")}],`, `  operations: [${this.#operations.join(", ")}],`];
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
    return `${this.#support.imports.indexes(tables)}, ${this.#support.imports.indexes(tables.filter(({ keyword }) => keyword === "primitives"))}`;
  }
}
