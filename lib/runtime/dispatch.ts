// A dispatcher returns undefined when every handler declines. Its caller then runs the native
// operator in place, with its own errors and type feedback.
import { isObject } from "./classes.js";
import type { Handler } from "./operator-table.js";
import { offer, planFor, type Attempt, type TableScope } from "./plan.js";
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
