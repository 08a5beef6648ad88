// The helpers and the rows of the unit that operators need.
import { OPERATOR_NAMES } from "../analyze/operator-keys.js";
import type { Environment } from "../directives/environment.js";
import { needsOwnDispatcher } from "../shortcuts.js";
import { remembering, type Support } from "./support.js";

/** One list of tables that is in scope somewhere. */
interface TableScope {
  index: number;
  flag?: string;
}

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
    if (repeats && needsOwnDispatcher(environment)) return this.#operation(`"${key}"`, environment);
    const args = `"${key}", ${this.#tablesIn(environment)}`;
    const make = (): string => this.#support.imports.callRuntime("operator", args);
    const hint = OPERATOR_NAMES.get(key)!;
    if (needsOwnDispatcher(environment))
      return `${this.#support.helper(args, hint, (name) => remembering(name, make()))}()`;
    return this.#inPlace(args, hint, "a, b", make);
  }

  /** The same for a formula. `term` is its code, and `count` the number of its variables. */
  formula(term: string, count: number, environment: Environment): string {
    if (needsOwnDispatcher(environment)) return this.#operation(term, environment);
    const args = `${term}, ${this.#tablesIn(environment)}`;
    const parameters = Array.from({ length: count }, (_, i) => `x${i}`).join(", ");
    const make = (): string => this.#support.imports.callRuntime("formula", args);
    return this.#inPlace(args, "formula", parameters, make);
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

  /** A dispatcher for one site. `term` is the code of an operator's key, or of a whole formula. */
  #operation(term: string, environment: Environment): string {
    const index = this.#operations.push(`[${this.#scopeOf(environment).index}, ${term}]`) - 1;
    return `${this.#support.lookUp("operation", "operations")}(${index})`;
  }

  /**
   * A helper that replaces itself. That spares each site a call, so V8 inlines longer functions, but a
   * first error has one more frame, which would hide the user's line from a guard's message.
   */
  #inPlace(key: string, hint: string, parameters: string, make: () => string): string {
    const declare = (name: string): string =>
      `function ${name}(${parameters}) { return (${name} = ${make()})(${parameters}); }`;
    return this.#support.helper(`${key} in place`, hint, declare);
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
