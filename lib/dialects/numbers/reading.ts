import { isLongNumber, trueValueOf } from "./long-number.js";
import { parse, ratioOf, type Ratio, type Scaled } from "./scaled.js";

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
    if (isLongNumber(value)) return true;
    if (!("s" in value && "e" in value && ("c" in value || "d" in value))) return false;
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
