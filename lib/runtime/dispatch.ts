// A dispatcher returns undefined when every handler declines. Its caller then runs the native
// operator in place, with its own errors and type feedback.
import { isObject } from "./classes.js";
import type { Handler } from "./operator-table.js";
import { planFor, type Attempt, type Check, type TableScope } from "./plan.js";
import { strictRules } from "./strict.js";
import type { Role, Unit } from "./unit.js";

/** The dispatcher that all the sites of one operator in one scope can share. */
export const operator = (
  unit: Unit,
  key: string,
  tables: number[],
  primitives: number[],
  role?: Role,
): Handler => dispatcherFor({ unit, tables, primitives, strictRules }, key, role);

/** The same where no table is strict. */
export const lenientOperator = (
  unit: Unit,
  key: string,
  tables: number[],
  primitives: number[],
): Handler => dispatcherFor({ unit, tables, primitives }, key);

function dispatcherFor(scope: TableScope, key: string, role?: Role): Handler {
  const hasPrimitives = scope.primitives.length > 0;
  let plan: Attempt[] | undefined;
  // Small enough for V8 to inline, so that two strings pay for no call.
  return function dispatch(left, right) {
    if (!isObject(left) && !isObject(right) && !hasPrimitives) return undefined;
    return offer((plan ??= planFor(scope, key, dispatch, role)), left, right);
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
