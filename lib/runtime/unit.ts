import { IMPORT_CYCLE, NOT_READY, misuse } from "./errors.js";
import type { Site } from "./per-site.js";

/** An export that a directive named, and where it did. */
export interface Binding {
  /** A function, since in an import cycle the export may not exist yet. */
  read: () => unknown;
  name: string;
  /** Empty for a variable of the file itself. */
  from: string;
  line?: number;
  column?: number;
  excerpt?: string;
}

/**
 * `detail` is the site's `raw`, `keys` or `size`, or true for an object that names `__proto__`.
 * `hint` is an array's `unpacked`, or an object's `data`.
 */
export type SiteRow = [
  binding: number,
  kind: Site["kind"],
  line: number,
  column: number,
  detail?: string | string[] | number | true,
  hint?: true,
];

/** Part of a formula: the index of an operand, a constant, or an operator on other parts. */
export type Term = number | [constant: unknown] | Application;

export type Application = [key: string, left: Term, right?: Term];

/** That an operator, or a formula's last one, stands as a condition, or is that of `a += b` or of `a++`. */
export type Role = "test" | "assign" | "increment";

/** The first three call a handler. The others go through a stand-in: `x?.[k]`, `x[k]()`, `[x[k]] = …` */
export type IndexUse =
  | "get"
  | "set"
  | "has"
  | "optional"
  | "call"
  | "delete"
  | "write"
  | "sloppyWrite";

/** What a compiled file tells the runtime about itself. */
export interface Unit {
  file: string;
  bindings: Binding[];
  sites: SiteRow[];
  /** Each list of tables that is in scope somewhere. `agree` turns on its operators' inline paths. */
  scopes?: [tables: number[], primitives: number[], agree?: () => void][];
  /** The operators and formulas that have a dispatcher of their own. */
  operations?: [scope: number, term: string | Term, role?: Role][];
  /** Each list of tables for indexing. `agree` is given Array, to turn on the inline path for arrays. */
  indexScopes?: [tables: number[], agree?: (plain: Function) => void][];
  indexes?: [scope: number, use: IndexUse, keyCount: number][];
}

export function readBinding(unit: Unit, index: number): unknown {
  const { read, from } = unit.bindings[index];
  try {
    const value = read();
    // A `var` is undefined until its line has run.
    if (from || value !== undefined) return value;
  } catch {
    // Reported below.
  }
  throw misuse(from ? IMPORT_CYCLE : NOT_READY, unit, index);
}
