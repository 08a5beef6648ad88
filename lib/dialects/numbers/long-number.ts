import { isLongNumber, longNumber } from "../../runtime/api.js";
import { compareValues } from "./estimate-arithmetic.js";
import { countOf, fixed, precise, scientific } from "./format.js";
import type { RoundingMode } from "./rounding.js";
import { digitsOf, exponential, parse, ratioOfNumber, type Ratio } from "./scaled.js";

/** The key of the method that gives a long number's true value. All copies of overlit share it. */
export const RATIO: unique symbol = Symbol.for("overlit.ratio");

/** The key of the method that gives the digits for Intl.NumberFormat. */
export const NUMERAL: unique symbol = Symbol.for("overlit.numeral");

/** The most digits that a Fraction's numerator or denominator may have. */
export const MAX_DIGITS = 100_000;

/** Not Intl.LocalesArgument, which a project with a `lib` before ES2020 does not have. */
type Locales = Parameters<number["toLocaleString"]>[0];

/**
 * What a Decimal and a Fraction share. Each keeps its whole value in own properties that are
 * primitives, so that it survives a copy, a Proxy and a deep comparison.
 */
export abstract class LongNumber {
  abstract [RATIO](): Ratio;

  abstract round(places?: number, mode?: RoundingMode): number | LongNumber;

  /** The digits to give Intl: all of them, or enough that it rounds correctly. */
  abstract [NUMERAL](): `${number}`;

  abstract toString(radix?: number): string;

  toLocaleString(locales?: Locales, options?: Intl.NumberFormatOptions): string {
    return new Intl.NumberFormat(locales, options).format(this[NUMERAL]());
  }

  /** The nearest double, which is what arithmetic gets outside the dialect. */
  abstract valueOf(): number;

  toFixed(places?: number): string {
    return fixed(this[RATIO](), countOf(places, 0, 100, this.toFixed));
  }

  toPrecision(digits?: number): string {
    if (digits === undefined) return this.toString();
    return precise(this[RATIO](), countOf(digits, 1, MAX_DIGITS, this.toPrecision));
  }

  toExponential(places?: number): string {
    if (places === undefined) return exponential(digitsOf(parse(this.toString())!));
    return scientific(this[RATIO](), countOf(places, 0, MAX_DIGITS, this.toExponential));
  }

  toJSON(): unknown {
    const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
    return rawJSON ? rawJSON(this.toString()) : this.valueOf();
  }

  /** Negative, zero or positive as this is below, equal to or above `other`. */
  [longNumber](other: unknown): number | undefined {
    if (typeof other === "number" && !Number.isFinite(other)) return -other;
    const theirs = trueValueOf(other);
    return theirs && compareValues(this[RATIO](), theirs);
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    { stylize }: { stylize: (text: string, style: string) => string },
  ): string {
    return stylize(this.toString(), "number");
  }
}

/**
 * Whether a value is a Fraction or a Decimal, from any copy of overlit. A user's class may have the
 * hook `longNumber` too, but its digits cannot be read.
 */
export const hasRatio = (value: unknown): value is LongNumber =>
  isLongNumber(value) && RATIO in value;

/** The exact value of a finite number, a bigint or a long number. */
export function trueValueOf(value: unknown): Ratio | undefined {
  if (typeof value === "number") return Number.isFinite(value) ? ratioOfNumber(value) : undefined;
  if (typeof value === "bigint") return { numerator: value, denominator: 1n };
  return hasRatio(value) ? value[RATIO]() : undefined;
}

/** `toString(radix)`: exact for a whole number, and of the nearest double for any other. */
export function inRadix(x: number | LongNumber, radix: number): string {
  const ratio = Number.isSafeInteger(x) ? undefined : trueValueOf(x);
  const isWhole = ratio && ratio.numerator % ratio.denominator === 0n;
  return isWhole ? (ratio.numerator / ratio.denominator).toString(radix) : (+x).toString(radix);
}

/** Gives a class its name, and the mark by which every copy of overlit knows its instances. */
export function label(type: Function, name: string, mark: symbol): void {
  // Bundlers rename classes.
  Object.defineProperty(type, "name", { value: name });
  Object.defineProperty(type.prototype, mark, { value: true });
}
