// The helpers and the rows of the unit that indexes need.
import type { Scope } from "../analyze/scopes.js";
import type { Support } from "./support.js";

export type IndexUse =
  | "get"
  | "set"
  | "has"
  | "optional"
  | "call"
  | "delete"
  | "write"
  | "sloppyWrite";

export class Choosers {
  readonly #support: Support;
  readonly #rows: string[] = [];
  /** Each list of tables that is in scope somewhere, by its code. */
  readonly #scopes = new Map<string, { index: number; plain?: string }>();

  constructor(support: Support) {
    this.#support = support;
  }

  /** An expression for the function that picks one site's handler. */
  chooser(use: IndexUse, keyCount: number, scope: Scope): string {
    const index = this.#rows.push(`[${this.#scopeOf(scope).index}, "${use}", ${keyCount}]`) - 1;
    return this.#support.site(
      "index",
      this.#support.lookUp("index", "indexes"),
      index,
      scope.repeats,
    );
  }

  /** The name of a variable that holds Array, once the tables in scope are known to leave arrays alone. */
  plainArray(scope: Scope): string {
    const known = this.#scopeOf(scope);
    return (known.plain ??= this.#support.helper(
      `plain ${known.index}`,
      "plainArray",
      (name) => `var ${name};`,
    ));
  }

  /** The unit's fields for them. */
  describe(): string[] {
    if (this.#rows.length === 0) return [];
    const scopes = [...this.#scopes].map(
      ([tables, { plain }]) => `[${tables}${plain ? `, (type) => ${plain} = type` : ""}]`,
    );
    return [`  indexScopes: [${scopes.join(", ")}],`, `  indexes: [${this.#rows.join(", ")}],`];
  }

  #scopeOf({ environment }: Scope): { index: number; plain?: string } {
    const tables = this.#support.imports.indexes(environment.indexing);
    if (!this.#scopes.has(tables)) this.#scopes.set(tables, { index: this.#scopes.size });
    return this.#scopes.get(tables)!;
  }
}
