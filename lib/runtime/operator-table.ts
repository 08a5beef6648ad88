import { classTest, type Class, type Test } from "./classes.js";
import type { unhandled } from "./guard.js";

type Arithmetic = "+" | "-" | "*" | "/" | "%" | "**" | "&" | "|" | "^" | "<<" | ">>" | ">>>";
type Comparison = "<" | "<=" | ">" | ">=" | "==" | "!=" | "===";

/** A handler declines by returning undefined. */
export type Handlers = {
  [key in Arithmetic | Comparison]?: (left: any, right: any) => unknown;
} & { [key in "-x" | "+x" | "~x"]?: (operand: any) => unknown };

export type Handler = (left: unknown, right?: unknown) => unknown;

export interface TableParts {
  classes: Class[];
  covers: Test;
  handlers: Partial<Record<string, Handler>>;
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
  const covers = classes.map(classTest).reduce((a, b) => (value) => a(value) || b(value));
  return { [TABLE]: { classes, covers, ...parts } };
}
