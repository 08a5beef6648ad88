// The code that gets a dispatcher from the runtime, for an operator or an index, and the rows of the
// unit that describe them.
import { OPERATOR_NAMES, isEquality, type Role } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import type { Environment } from "../directives/environment.js";
import { obtain } from "../maps.js";
import { hasOpenTable, needsOwnDispatcher } from "../shortcuts.js";
import { remembering, type Support } from "./support.js";

export type IndexUse =
  | "get"
  | "set"
  | "has"
  | "optional"
  | "call"
  | "delete"
  | "write"
  | "sloppyWrite";

/** One list of tables that is in scope somewhere. The runtime sets `flag` if they allow an inline path. */
interface TableList {
  index: number;
  flag?: string;
}

export class Dispatchers {
  readonly #support: Support;
  readonly #operations: string[] = [];
  readonly #indexes: string[] = [];
  /** The lists, by their code. */
  readonly #operatorLists = new Map<string, TableList>();
  readonly #indexLists = new Map<string, TableList>();
  readonly #codeOfTables = new Map<Environment["tables"], string>();
  #equalities = 0;

  constructor(support: Support) {
    this.#support = support;
  }

  /** An expression for the function that offers operands to the tables in scope. */
  operator(key: string, { environment, repeats }: Scope, role: Role): string {
    const { imports } = this.#support;
    const hint = OPERATOR_NAMES.get(key)!;
    if (!needsOwnDispatcher(environment)) {
      const args = `"${key}", ${imports.indexes(environment.tables)}`;
      if (!repeats || !isEquality(key))
        return this.#selfReplacing(hint, "a, b", imports.callRuntime("plainOperator", args));
      const made = imports.callRuntime("hotPlainOperator", args);
      return this.#selfReplacing(hint, "a, b", made, `equality ${this.#equalities++}`);
    }
    if (repeats) return this.#operation(`"${key}"`, environment, role);
    const args = `"${key}", ${this.#tablesIn(environment)}${role ? `, "${role}"` : ""}`;
    const made = imports.callRuntime("operator", args);
    return `${this.#support.helper(args, hint, (name) => remembering(name, made))}()`;
  }

  /** The same for a formula. `term` is its code, and `count` the number of its variables. */
  formula(term: string, count: number, environment: Environment, role: Role): string {
    if (needsOwnDispatcher(environment)) return this.#operation(term, environment, role);
    const made = this.#support.imports.callRuntime(
      "formula",
      `${term}, ${this.#tablesIn(environment)}`,
    );
    const parameters = Array.from({ length: count }, (_, i) => `x${i}`).join(", ");
    return this.#selfReplacing("formula", parameters, made);
  }

  /** An expression for the function that picks an index's handler. */
  index(use: IndexUse, keyCount: number, { environment, repeats }: Scope): string {
    const row = `[${this.#indexListOf(environment).index}, "${use}", ${keyCount}]`;
    const lookUp = this.#support.lookUp("index", "indexes");
    return this.#support.site("index", lookUp, this.#indexes.push(row) - 1, repeats);
  }

  /** The name of a variable that turns true once the tables in scope are known to be conservative. */
  agreement(environment: Environment): string {
    return this.#flagOf(this.#operatorListOf(environment), "conservative");
  }

  /** The name of a variable that holds Array, once the tables in scope are known to leave arrays alone. */
  plainArray(environment: Environment): string {
    return this.#flagOf(this.#indexListOf(environment), "plainArray");
  }

  /** The unit's fields for them. */
  describe(): string[] {
    const rowsOf = (lists: Map<string, TableList>, setter: (flag: string) => string): string[] =>
      [...lists].map(([tables, { flag }]) => `[${tables}${flag ? `, ${setter(flag)}` : ""}]`);
    const fields = {
      scopes: rowsOf(this.#operatorLists, (flag) => `() => ${flag} = true`),
      operations: this.#operations,
      indexScopes: rowsOf(this.#indexLists, (flag) => `(type) => ${flag} = type`),
      indexes: this.#indexes,
    };
    return Object.entries(fields).flatMap(([name, rows]) =>
      rows.length > 0 ? `  ${name}: [${rows.join(", ")}],` : [],
    );
  }

  /** A dispatcher for one site. `term` is the code of an operator's key, or of a whole formula. */
  #operation(term: string, environment: Environment, role: Role): string {
    const row = `[${this.#operatorListOf(environment).index}, ${term}${role ? `, "${role}"` : ""}]`;
    const index = this.#operations.push(row) - 1;
    const lookUp = this.#support.lookUp("operation", "operations");
    return this.#support.site("operation", lookUp, index, hasOpenTable(environment));
  }

  /**
   * A helper that becomes the dispatcher at its first call. That spares each site a call. But the
   * first call has one more frame, so this is only for tables that throw no error of their own.
   * The sites with one `key` share it.
   */
  #selfReplacing(hint: string, parameters: string, made: string, key = made): string {
    const declare = (name: string): string =>
      `function ${name}(${parameters}) { return (${name} = ${made})(${parameters}); }`;
    return this.#support.helper(key, hint, declare);
  }

  #flagOf(list: TableList, hint: string): string {
    const declare = (name: string): string => `var ${name};`;
    return (list.flag ??= this.#support.helper(`${hint} ${list.index}`, hint, declare));
  }

  #operatorListOf(environment: Environment): TableList {
    const lists = this.#operatorLists;
    return obtain(lists, this.#tablesIn(environment), () => ({ index: lists.size }));
  }

  #indexListOf({ indexing }: Environment): TableList {
    const lists = this.#indexLists;
    return obtain(lists, this.#support.imports.indexes(indexing), () => ({ index: lists.size }));
  }

  /** The code for all the tables, and then for those of `use primitives`. */
  #tablesIn({ tables }: Environment): string {
    return obtain(this.#codeOfTables, tables, () =>
      [tables, tables.filter(({ keyword }) => keyword === "primitives")]
        .map((list) => this.#support.imports.indexes(list))
        .join(", "),
    );
  }
}
