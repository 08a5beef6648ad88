import { check, checkClasses, checkOptions } from "./arguments.js";
import { casesIn, type Case, type Match } from "./cases.js";
import { anyOf, classTest, type Classes } from "./classes.js";
import type { IndexHandlers, IndexTable, Instance } from "./types/carried.js";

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
  has: "on(Grid, Number, (grid, i) => ...), with one key",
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
  check(
    typeof handlers === "object" && handlers,
    `Give handlers, such as { get: ${FORMS.get} }`,
    indexing,
  );
  checkOptions(options, ["conservative"], indexing);
  const cases: IndexParts["cases"] = { get: [], set: [], has: [], delete: [] };
  for (const [key, held] of Object.entries(handlers)) {
    check(
      Object.hasOwn(FORMS, key),
      `Unknown key "${key}". The keys are get, set, has and delete`,
      indexing,
    );
    const action = key as Action;
    const message = `The handler for "${key}" must be made by on, as in ${key}: ${FORMS[action]}`;
    check(
      [held].flat().every((each) => typeof each === "function"),
      message,
      indexing,
    );
    cases[action] = casesIn(held);
    for (const { operands } of cases[action]) {
      const keys = operands.length - (action === "set" ? 2 : 1);
      check(action === "has" ? keys === 1 : keys >= 1, message, indexing);
    }
  }
  return { [INDEXING]: { classes, covers: anyOf(classes.map(classTest)), cases, ...options } };
}
