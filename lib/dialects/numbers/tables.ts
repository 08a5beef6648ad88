// The two operator tables that each number dialect has.
import { on, operators, type OperatorTable } from "../../runtime/api.js";
import { toPrimitive } from "./conversions.js";
import { AnyDecimal } from "./foreign.js";
import type { NumberHandlers } from "./handlers.js";

/** For `use primitives`. A long number matches Number. */
export function ownTable<T>(handlers: NumberHandlers<T>): OperatorTable {
  // With `on`, a hot site calls the handler at once, and does not first test for foreign numbers.
  const quick = (["+", "-", "*", "/"] as const).map((key) => [
    key,
    [on(Number, Number, handlers[key]), handlers[key]],
  ]);
  const all = { ...handlers, ...Object.fromEntries(quick) };
  return operators([Number, String, Boolean], all, { conservative: true, toPrimitive });
}

/** For `use operators`. It is a fallback, so that a user's own table for such a class wins. */
export function foreignTable<T>(handlers: NumberHandlers<T>): OperatorTable {
  return operators(AnyDecimal, handlers, { fallback: true });
}
