import { check, checkClasses, checkOptions } from "../core/errors.js";
import { matchOf, type Classes, type Match } from "../core/match.js";
import { casesIn, type Case } from "../core/on.js";
import type { IndexHandlers, IndexTable, Instance } from "../types/carried.js";

export type Action = "get" | "set" | "has" | "delete";

export interface IndexParts extends Match {
  cases: Record<Action, Case[]>;
  conservative?: boolean;
}

export const INDEXING: unique symbol = Symbol.for("overlit.indexing");

interface IndexOptions<IsConservative = boolean> {
  /**
   * It promises the native result for reading or writing an array, a typed array or a string, by a
   * number that is not negative or by a string with no colon. It need not be asked about those.
   */
  conservative?: IsConservative;
}

const FORMS: Record<Action, string> = {
  get: "on(Grid, Number, (grid, i) => ...)",
  set: "on(Grid, Number, Object, (grid, i, value) => ...)",
  has: "on(Grid, Number, (grid, i) => ...)",
  delete: "on(Grid, Number, (grid, i) => ...)",
};

/** Gives brackets, `in` and `delete` to a class. Each key holds a handler that `on` made, or a list of them. */
export function indexing<
  const C extends Classes,
  H extends IndexHandlers,
  IsConservative extends boolean = false,
>(
  type: C,
  handlers: H,
  options?: IndexOptions<IsConservative>,
): IndexTable<H, Instance<C>, IsConservative>;
export function indexing(
  type: Classes,
  handlers: IndexHandlers,
  options: IndexOptions = {},
): IndexTable {
  const classes = checkClasses(type, indexing);
  const must = (holds: unknown, message: string): void => check(holds, message, indexing);
  must(typeof handlers === "object" && handlers, `Give handlers, such as { get: ${FORMS.get} }`);
  checkOptions(options, ["conservative"], indexing);
  const cases: IndexParts["cases"] = { get: [], set: [], has: [], delete: [] };
  for (const [key, held] of Object.entries(handlers)) {
    must(Object.hasOwn(FORMS, key), `Unknown key "${key}". The keys are get, set, has and delete`);
    const action = key as Action;
    const message = `The handler for "${key}" must be made by on, as in ${key}: ${FORMS[action]}`;
    for (const handler of [held].flat()) must(typeof handler === "function", message);
    cases[action] = casesIn(held);
    for (const { operands } of cases[action])
      must(operands.length >= operandCount(action, 1), message);
  }
  return { [INDEXING]: { ...matchOf(classes), cases, ...options } };
}

/** A handler gets the receiver, the keys, and for `set` the value. */
export const operandCount = (action: string, keyCount: number): number =>
  keyCount + (action === "set" ? 2 : 1);
