// A dispatcher returns undefined when every handler declines. Its caller then runs the native
// operator in place, with its own errors and type feedback.
import { isObject } from "./classes.js";
import type { Handler } from "./operator-table.js";
import { planFor, type Attempt, type Check } from "./plan.js";
import type { Unit } from "./unit.js";

/** The dispatcher that all the sites of one operator in one scope can share. */
export function operator(unit: Unit, key: string, tables: number[], primitives: number[]): Handler {
  let plan: Attempt[] | undefined;
  // Small enough for V8 to inline, so that two strings pay for no call.
  return function dispatch(left, right) {
    if (!isObject(left) && !isObject(right) && primitives.length === 0) return undefined;
    return offer((plan ??= planFor({ unit, tables, primitives }, key, dispatch)), left, right);
  };
}

export const passes = (
  { isLeft, covers, expected }: Check,
  left: unknown,
  right: unknown,
): boolean => covers(isLeft ? left : right) === expected;

// Index loops: this runs amid user code, which may have replaced the array iterator.
export function offer(plan: Attempt[], left: unknown, right: unknown): unknown {
  for (let i = 0; i < plan.length; i++) {
    const { admits, checks, handle } = plan[i];
    let applies = admits(left, right);
    for (let j = 0; applies && j < checks.length; j++) applies = passes(checks[j], left, right);
    const result = applies ? handle(left, right) : undefined;
    if (result !== undefined) return result;
  }
  return undefined;
}
