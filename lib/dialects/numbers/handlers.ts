// The operators of `decimal`, `exact` and `money`. Short operands take the same path in all, and a
// dialect says only what happens to long ones.
import { bitHandlers, type BitHandlers } from "./bits.js";
import { AnyDecimal, shortBig } from "./reading.js";
import * as short from "./short.js";

type Operation<T, R> = (a: number | T, b: number | T) => R;

/** A dialect's arithmetic on its own long numbers `T`. It never gets two numbers, unless finite. */
export interface Arithmetic<T> {
  isLong: (value: unknown) => value is T;
  /** Takes a numeral, "NaN" or an infinity. */
  read: (text: string) => number | T;
  negate: (x: T) => number | T;
  add: Operation<T, number | T>;
  subtract: Operation<T, number | T>;
  multiply: Operation<T, number | T>;
  divide: Operation<T, number | T>;
  remainder: Operation<T, number | T>;
  power: Operation<T, number | T>;
  /** Negative, zero, positive, or NaN if they have no order. */
  compare: Operation<T, number>;
}

type Binary<R> = (a: unknown, b: unknown) => R | undefined;

export type NumberHandlers<T> = Record<"-" | "*" | "/" | "%" | "**", Binary<number | T>> &
  BitHandlers &
  Record<"<" | "<=" | ">" | ">=" | "==", Binary<boolean>> &
  Record<"-x" | "+x", (a: unknown) => number | T | undefined> & {
    "+": Binary<number | T | string>;
    "==="?: Binary<boolean>;
  };

/** For primitives and the dialect's own long numbers. */
export function ownHandlers<T>(arithmetic: Arithmetic<T>): NumberHandlers<T> {
  const { isLong, read, negate, compare } = arithmetic;

  /** A primitive becomes a number as it natively would. Anything else is left to JavaScript. */
  function toNumeric(value: unknown): number | T | undefined {
    if (typeof value === "number" || isLong(value)) return value;
    const coerces = typeof value === "string" || typeof value === "boolean" || value === null;
    return coerces ? Number(value) : undefined;
  }

  function compute(
    onShort: (a: number, b: number) => number | undefined,
    onLong: Operation<T, number | T>,
  ): Binary<number | T> {
    return (left, right) => {
      const a = toNumeric(left);
      const b = toNumeric(right);
      if (a === undefined || b === undefined) return undefined;
      if (typeof a !== "number" || typeof b !== "number") return onLong(a, b);
      if (!Number.isFinite(a) || !Number.isFinite(b)) return undefined;
      return onShort(a, b) ?? onLong(a, b);
    };
  }

  /** Text is read by its digits, unless its exponent is too far out to write them down. */
  function toCompared(side: unknown): number | T | undefined {
    if (typeof side === "bigint") return read(String(side));
    const nearest = toNumeric(side);
    if (typeof side !== "string" || Number.isNaN(nearest) || /e[-+]?\d{5}|^\s*$/i.test(side))
      return nearest;
    return read(/^\s*0[box]/i.test(side) ? String(BigInt(side)) : side.trim());
  }

  function comparison(holds: (order: number) => boolean): Binary<boolean> {
    return (left, right) => {
      if (
        !isLong(left) &&
        !isLong(right) &&
        !mayHideDigits(left, right) &&
        !mayHideDigits(right, left)
      )
        return undefined;
      const a = toCompared(left);
      const b = toCompared(right);
      return a === undefined || b === undefined ? undefined : holds(a === b ? 0 : compare(a, b));
    };
  }

  const sum = compute(short.add, arithmetic.add);
  const equals = comparison((order) => order === 0);
  const isNumeric = (value: unknown): boolean => typeof value === "number" || isLong(value);
  return {
    "+": (a, b) => {
      if (typeof a !== "string" && typeof b !== "string") return sum(a, b);
      return isLong(a) || isLong(b) ? join(a, b) : undefined;
    },
    "-": compute((a, b) => short.add(a, -b), arithmetic.subtract),
    "*": compute(short.multiply, arithmetic.multiply),
    "/": compute(short.divide, arithmetic.divide),
    "%": compute(short.remainder, arithmetic.remainder),
    "**": compute(short.power, arithmetic.power),
    "<": comparison((order) => order < 0),
    "<=": comparison((order) => order <= 0),
    ">": comparison((order) => order > 0),
    ">=": comparison((order) => order >= 0),
    "==": equals,
    "===": (a, b) => (isNumeric(a) && isNumeric(b) ? equals(a, b) : undefined),
    ...bitHandlers(toNumeric),
    "-x": (a) => (isLong(a) ? negate(a) : undefined),
    "+x": (a) => (isLong(a) ? a : undefined),
  };
}

/** Two doubles are in the same order as their digits. So are a double and another numeral, unless it is that one's nearest. */
const mayHideDigits = (a: unknown, b: unknown): boolean =>
  typeof a === "number" && (typeof b === "bigint" || typeof b === "string") && Number(b) === a;

export const join = (a: unknown, b: unknown): string => `${a as string}${b as string}`;

/** A decimal of another class as one of this dialect. Any other value stays as it is. */
export function adopt<T>(value: unknown, { isLong, read }: Arithmetic<T>): unknown {
  if (typeof value !== "object" || value === null) return value;
  return (
    shortBig(value) ??
    (isLong(value) || !(value instanceof AnyDecimal) ? value : read(value.toExponential()))
  );
}
