// Several operators on variables and constants, such as `x * x + 1`, worked out in one call.
import { isObject } from "./classes.js";
import { lenientOperator } from "./dispatch.js";
import { NATIVES } from "./natives.js";
import type { Handler } from "./operator-table.js";
import type { Application, Term, Unit } from "./unit.js";

export type Run = (...operands: unknown[]) => unknown;

/** What to make of each part of a formula: its value, or the code for it. */
export interface Reading<T> {
  constant(value: unknown): T;
  apply(part: Application, left: T, right: T | undefined): T;
}

/** Goes through a formula in JavaScript's order. */
export function fold<T>(term: Term, operands: T[], reading: Reading<T>): T {
  if (typeof term === "number") return operands[term];
  if (term.length === 1) return reading.constant(term[0]);
  const left = fold(term[1], operands, reading);
  const right = term[2] === undefined ? undefined : fold(term[2], operands, reading);
  return reading.apply(term, left, right);
}

/** Works a formula out. One of primitives alone gives undefined, and is left to the code as written. */
export function evaluator(term: Term, dispatcherOf: (part: Application) => Handler): Run {
  const values: Reading<unknown> = {
    constant: (value) => value,
    apply(part, left, right) {
      const result = dispatcherOf(part)(left, right);
      return result === undefined ? NATIVES[part[0]](left, right) : result;
    },
  };
  return (...operands) => (operands.some(isObject) ? fold(term, operands, values) : undefined);
}

/** A formula on the dispatchers that sites share, where no table is strict. */
export function formula(unit: Unit, term: Term, tables: number[], primitives: number[]): Run {
  const dispatchers: Record<string, Handler> = Object.create(null);
  return evaluator(
    term,
    ({ 0: key }) => (dispatchers[key] ??= lenientOperator(unit, key, tables, primitives)),
  );
}
