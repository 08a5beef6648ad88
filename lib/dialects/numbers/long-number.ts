import { countOf, fixed, precise, scientific } from "./format.js";
import type { RoundingMode } from "./modes.js";
import { digitsOf, exponential, parse, type Ratio } from "./scaled.js";

/** The key of the method that gives a long number's true value. */
export const RATIO: unique symbol = Symbol("ratio");

export const MAX_DIGITS = 100_000;

/**
 * What a Decimal and a Fraction share. Each keeps its whole value in own properties that are
 * primitives, so that it survives a copy, a Proxy and a deep comparison.
 */
export abstract class LongNumber {
  // By this mark it matches Number in `on`.
  static {
    Object.defineProperty(this.prototype, Symbol.for("overlit.number"), { value: true });
  }

  abstract [RATIO](): Ratio;

  abstract round(places?: number, mode?: RoundingMode): number | LongNumber;

  abstract toString(radix?: number): string;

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

  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    { stylize }: { stylize: (text: string, style: string) => string },
  ): string {
    return stylize(this.toString(), "number");
  }
}
