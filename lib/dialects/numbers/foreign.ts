// Foreign numbers: the long numbers of another dialect, and the values of decimal.js, big.js and
// bignumber.js.
import { bitHandlers, join, type Arithmetic, type NumberHandlers } from "./handlers.js";
import { hasRatio, trueValueOf } from "./long-number.js";
import { parse, ratioOf, type Ratio } from "./scaled.js";
import { POWERS } from "./short.js";

/**
 * `instanceof AnyDecimal` finds a Fraction, a Decimal and the libraries' values. Database drivers
 * bundle their own copies of those libraries, so their values are known by shape: a sign, an
 * exponent, a coefficient, and two methods that all three have.
 */
export class AnyDecimal {
  static [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    if (!("s" in value && "e" in value && ("c" in value || "d" in value))) return hasRatio(value);
    const { plus, toExponential } = value as Record<string, unknown>;
    return typeof plus === "function" && typeof toExponential === "function";
  }

  /** With no argument it gives every digit, whatever the library's settings. */
  declare toExponential: () => string;
}

/** The true value of a finite number or decimal, of any class. */
export function ratioOfAny(value: unknown): Ratio | undefined {
  if (hasRatio(value) || !(value instanceof AnyDecimal)) return trueValueOf(value);
  const scaled = parse(value.toExponential());
  return scaled && ratioOf(scaled);
}

/**
 * A value of big.js as a number, if it has at most 15 digits. Writing them out as text would take
 * several times as long. Only big.js has a setting `DP`, and it keeps one digit in each item of `c`.
 */
function shortBig(value: object): number | undefined {
  if (typeof Object(value.constructor).DP !== "number") return undefined;
  const { c: digits, e: magnitude, s: sign } = value as { c: number[]; e: number; s: number };
  if (!Array.isArray(digits) || digits.length > 15 || !(value instanceof AnyDecimal))
    return undefined;
  const places = digits.length - 1 - magnitude;
  if (!(magnitude < 15 && places < POWERS.length)) return undefined;
  let whole = 0;
  for (let i = 0; i < digits.length; i++) whole = whole * 10 + digits[i];
  return places < 0 ? sign * whole * POWERS[-places] : (sign * whole) / POWERS[places];
}

/** Converts a foreign number to this dialect's own kind. Any other value stays as it is. */
export function adopt<T>(value: unknown, { isLong, read }: Arithmetic<T>): unknown {
  if (typeof value !== "object" || value === null) return value;
  return (
    shortBig(value) ??
    (isLong(value) || !(value instanceof AnyDecimal) ? value : read(value.toExponential()))
  );
}

type Binary = (a: any, b: any) => any;

/**
 * Each handler converts its operands with `adopt`, and calls the dialect's own. If that declines, the
 * native operator gets the converted operands, since a library's `valueOf` would give it a string.
 */
export function foreignHandlers<T>(
  arithmetic: Arithmetic<T>,
  own: NumberHandlers<T>,
): NumberHandlers<T> {
  function adopting(handle: Binary, native: Binary): Binary {
    return (left, right) => {
      const a = adopt(left, arithmetic);
      const b = adopt(right, arithmetic);
      if (a === left && b === right) return undefined;
      return handle(a, b) ?? (isObject(a) || isObject(b) ? undefined : native(a, b));
    };
  }

  const sum = adopting(own["+"], (a, b) => a + b);
  const negate = adopting(own["-x"], (a) => -a);
  const plus = adopting(own["+x"], (a) => a);
  return {
    "+": (a, b) => (typeof a === "string" || typeof b === "string" ? join(a, b) : sum(a, b)),
    "-": adopting(own["-"], (a, b) => a - b),
    "*": adopting(own["*"], (a, b) => a * b),
    "/": adopting(own["/"], (a, b) => a / b),
    "%": adopting(own["%"], (a, b) => a % b),
    "**": adopting(own["**"], (a, b) => a ** b),
    "<": adopting(own["<"], (a, b) => a < b),
    "<=": adopting(own["<="], (a, b) => a <= b),
    ">": adopting(own[">"], (a, b) => a > b),
    ">=": adopting(own[">="], (a, b) => a >= b),
    "==": adopting(own["=="], (a, b) => a == b),
    ...bitHandlers((value) => {
      const x = adopt(value, arithmetic);
      return arithmetic.isLong(x) || typeof x === "number" ? x : undefined;
    }),
    "-x": (a) => negate(a, undefined),
    "+x": (a) => plus(a, undefined),
  };
}

export const isObject = (value: unknown): boolean => Object(value) === value;
