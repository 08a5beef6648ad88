// What `on` makes: a handler that says which classes it takes.
import { anyOf, classTest, isLongNumber, type Class, type Test } from "./classes.js";

/** The values that are of any of some classes. */
export interface Match {
  classes: Class[];
  covers: Test;
}

export interface Case {
  /** One for each operand. A handler that `on` did not make has none. */
  operands: Match[];
  run: (...operands: any[]) => unknown;
}

const CASE = Symbol.for("overlit.on");

/** Called by hand, it gives undefined for other operands. */
export function handlerOf(classLists: Class[][], run: Case["run"]): Case["run"] {
  const operands = classLists.map((classes) => {
    const tests = classes.map(classTest);
    return { classes, covers: anyOf(classes.includes(Number) ? [...tests, isLongNumber] : tests) };
  });
  const handler: Case["run"] = (...values) =>
    operands.every(({ covers }, i) => covers(values[i])) ? run(...values) : undefined;
  return Object.defineProperty(handler, CASE, { value: { operands, run } });
}

/** What a key of a table holds, which is a handler, a list of them, or nothing. */
export const casesIn = (held: Function | readonly Function[] = []): Case[] =>
  [held].flat().map((run) => Reflect.get(run, CASE) ?? { operands: [], run });
