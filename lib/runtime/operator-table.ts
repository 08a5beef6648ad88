import type { Match } from "./cases.js";
import { anyOf, classTest, type Class } from "./classes.js";
import type { unhandled } from "./guard.js";

export type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
export type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=";
export type Unary = "-x" | "+x" | "~x";

/** A handler declines by returning undefined. */
export type Handlers = {
  [key in Arithmetic | Comparison | "==="]?: (left: any, right: any) => unknown;
} & { [key in Unary]?: (operand: any) => unknown };

export type Handler = (left: unknown, right?: unknown) => unknown;

export interface TableParts extends Match {
  handlers: Partial<Record<string, Function | readonly Function[]>>;
  strict?: boolean;
  /** Whether it waits until every other table has declined. */
  fallback?: boolean;
  /** Whether it promises the native result wherever that is exact. */
  conservative?: boolean;
  /** Set by `guard`. */
  unhandled?: typeof unhandled;
}

export const TABLE: unique symbol = Symbol.for("overlit.operators");

/** What `use operators` and `use primitives` name. */
export interface OperatorTable {
  readonly [TABLE]: TableParts;
}

export function tableOf(
  classes: Class[],
  parts: Omit<TableParts, "classes" | "covers">,
): OperatorTable {
  return { [TABLE]: { classes, covers: anyOf(classes.map(classTest)), ...parts } };
}
