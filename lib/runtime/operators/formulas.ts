// A formula is several operators on variables and constants, such as `x * x + 1`. One call works it out.
import type { Run } from "../core/hot.js";
import { isObject } from "../core/match.js";
import type { Application, Term } from "../core/unit.js";
import type { Handler } from "./keys.js";

/** JavaScript's own operators, for the parts of a formula that no table takes. */
export const NATIVES: Record<string, (a: any, b: any) => unknown> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "==": (a, b) => a == b,
  "!=": (a, b) => a != b,
  "-x": (a) => -a,
  "+x": (a) => +a,
  "~x": (a) => ~a,
};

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

/** Works a formula out. If all its operands are primitives it gives undefined, and the native code runs. */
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

export function operandCountOf(term: Term | undefined): number {
  if (typeof term === "number") return term + 1;
  return !term || term.length === 1
    ? 0
    : Math.max(operandCountOf(term[1]), operandCountOf(term[2]));
}
