// The helpers and the rows of the unit that operators need.
import { OPERATOR_NAMES, type Role } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import type { Environment } from "../directives/environment.js";
import { hasOpenTable, needsOwnDispatcher } from "../shortcuts.js";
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
  operator(key: string, { environment, repeats }: Scope, role: Role): string {
    if (repeats && needsOwnDispatcher(environment))
      return this.#operation(`"${key}"`, environment, role);
    const args = `"${key}", ${this.#tablesIn(environment)}${role ? `, "${role}"` : ""}`;
    const make = (): string =>
      this.#support.imports.callRuntime(
        needsOwnDispatcher(environment) ? "operator" : "lenientOperator",
        args,
      );
    const hint = OPERATOR_NAMES.get(key)!;
    if (needsOwnDispatcher(environment))
      return `${this.#support.helper(args, hint, (name) => remembering(name, make()))}()`;
    return this.#selfReplacing(args, hint, "a, b", make);
  }

  /** The same for a formula. `term` is its code, and `count` the number of its variables. */
  formula(term: string, count: number, environment: Environment, role: Role): string {
    if (needsOwnDispatcher(environment)) return this.#operation(term, environment, role);
    const args = `${term}, ${this.#tablesIn(environment)}`;
    const parameters = Array.from({ length: count }, (_, i) => `x${i}`).join(", ");
    const make = (): string => this.#support.imports.callRuntime("formula", args);
    return this.#selfReplacing(args, "formula", parameters, make);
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
  #operation(term: string, environment: Environment, role: Role): string {
    const row = `[${this.#scopeOf(environment).index}, ${term}${role ? `, "${role}"` : ""}]`;
    const index = this.#operations.push(row) - 1;
    const lookUp = this.#support.lookUp("operation", "operations");
    return this.#support.site("operation", lookUp, index, hasOpenTable(environment));
  }

  /**
   * A helper that replaces itself. That spares each site a call, so V8 inlines longer functions, but a
   * first error has one more frame, which would hide the user's line from a guard's message.
   */
  #selfReplacing(key: string, hint: string, parameters: string, make: () => string): string {
    const declare = (name: string): string =>
      `function ${name}(${parameters}) { return (${name} = ${make()})(${parameters}); }`;
    return this.#support.helper(`${key} self-replacing`, hint, declare);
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
