import { isLongNumber, trueValueOf } from "./long-number.js";
import { parse, ratioOf, type Ratio, type Scaled } from "./scaled.js";
import { POWERS } from "./short.js";

/** Reads a numeral exactly. It gives undefined for any other text. */
export function readNumeral<T>(text: string, make: (scaled: Scaled) => T): number | T | undefined {
  const scaled = parse(text);
  // A zero has a sign, which a bigint lacks.
  return scaled && (scaled.coefficient === 0n ? Number(text) : make(scaled));
}

/** The factory for one number literal, which keeps every digit of its source text. */
export function literalFactory<T>(
  raw: string,
  read: (text: string) => number | T,
): (value: number) => number | T {
  let known: number | T | undefined;
  return (value) => (known ??= raw === String(value) ? value : read(numeralOf(raw)));
}

function numeralOf(raw: string): string {
  const sign = raw.startsWith("-") ? "-" : "";
  const digits = raw
    .slice(sign.length)
    .replaceAll("_", "")
    .replace(/^0(?=[0-7]+$)/, "0o");
  return sign + (/^0[box]/i.test(digits) ? BigInt(digits) : digits);
}

/**
 * `instanceof` finds the values that keep their digits in an object: those of both dialects, and
 * of decimal.js, big.js and bignumber.js. Drivers bundle their own copies of these, so they are
 * known by their shape: a sign, an exponent, a coefficient, and two methods that all three have.
 */
export class AnyDecimal {
  static [Symbol.hasInstance](value: unknown): boolean {
    if (typeof value !== "object" || value === null) return false;
    if (!("s" in value && "e" in value && ("c" in value || "d" in value)))
      return isLongNumber(value);
    const { plus, toExponential } = value as Record<string, unknown>;
    return typeof plus === "function" && typeof toExponential === "function";
  }

  /** With no argument it gives every digit, whatever the library's settings. */
  declare toExponential: () => string;
}

/** The true value of a finite number or decimal, of any class. */
export function ratioOfAny(value: unknown): Ratio | undefined {
  if (isLongNumber(value) || !(value instanceof AnyDecimal)) return trueValueOf(value);
  const scaled = parse(value.toExponential());
  return scaled && ratioOf(scaled);
}

/**
 * A value of big.js as a number, if it has at most 15 digits. Writing them out as text would take
 * several times as long. Only big.js has a setting `DP`, and it keeps one digit in each item of `c`.
 */
export function shortBig(value: object): number | undefined {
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
