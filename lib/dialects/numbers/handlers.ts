// The operators of `decimal`, `exact` and `money`. All three compute in doubles while the digits fit,
// so a dialect supplies only the arithmetic for what does not.
import { trueValueOf } from "./long-number.js";
import * as short from "./short.js";

type Operation<T, R> = (a: number | T, b: number | T) => R;

/** A dialect's arithmetic on its own long numbers `T`. If both operands are ordinary, both are finite. */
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
  /** Has the sign of `a - b`, and is NaN if either is NaN. */
  compare: Operation<T, number>;
}

type Binary<R> = (a: unknown, b: unknown) => R | undefined;

type BitHandlers = Record<"&" | "|" | "^" | "<<" | ">>" | ">>>", Binary<number>> & {
  "~x": (a: unknown) => number | undefined;
};

export type NumberHandlers<T> = Record<"-" | "*" | "/" | "%" | "**", Binary<number | T>> &
  BitHandlers &
  Record<"<" | "<=" | ">" | ">=" | "==", Binary<boolean>> &
  Record<"-x" | "+x", (a: unknown) => number | T | undefined> & {
    "+": Binary<number | T | string>;
    "==="?: Binary<boolean>;
  };

/** The handlers for primitives and for the dialect's own long numbers. */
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

  /**
   * Reads every digit of a bigint or a numeric string. A blank string is 0, and one such as "1e99999"
   * is too long to read, so those two go by `Number`.
   */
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

/**
 * Whether `b` rounds to the double `a`, as "0.10000000000000000001" does to 0.1. Only then can the
 * native comparison be wrong.
 */
const mayHideDigits = (a: unknown, b: unknown): boolean =>
  typeof a === "number" && (typeof b === "bigint" || typeof b === "string") && Number(b) === a;

export const join = (a: unknown, b: unknown): string => `${a as string}${b as string}`;

/**
 * What a bit operator takes of `x`: the last 32 bits of its whole part. Past 2⁵³ they must come from
 * the digits, because the nearest double has other bits there.
 */
function lastBits(x: unknown): number {
  const ratio = typeof x === "number" && Math.abs(x) <= 2 ** 53 ? undefined : trueValueOf(x);
  return ratio ? Number(BigInt.asIntN(32, ratio.numerator / ratio.denominator)) : (x as number);
}

/** `toNumeric` gives a number, a long number, or undefined for what is left to JavaScript. */
export function bitHandlers(toNumeric: (value: unknown) => unknown): BitHandlers {
  const onBits =
    (native: (a: number, b: number) => number): Binary<number> =>
    (left, right) => {
      const a = toNumeric(left);
      const b = toNumeric(right);
      return a === undefined || b === undefined ? undefined : native(lastBits(a), lastBits(b));
    };
  const xor = onBits((a, b) => a ^ b);
  return {
    "&": onBits((a, b) => a & b),
    "|": onBits((a, b) => a | b),
    "^": xor,
    "<<": onBits((a, b) => a << b),
    ">>": onBits((a, b) => a >> b),
    ">>>": onBits((a, b) => a >>> b),
    "~x": (a) => xor(a, -1),
  };
}
