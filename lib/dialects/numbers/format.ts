// toFixed, toPrecision and toExponential on the true digits. Each rounds half away from zero.
import { refuse } from "../refuse.js";
import { abs } from "./integers.js";
import { toPlaces, toSignificant } from "./rounding.js";
import { digitsOf, exponential, positional, print, type Digits, type Ratio } from "./scaled.js";

export function fixed(ratio: Ratio, places: number): string {
  const text = abs(toPlaces(ratio, places, "halfExpand").coefficient).toString();
  const sign = ratio.numerator < 0n ? "-" : "";
  return positional({ sign, text, magnitude: text.length - places - 1 });
}

export const precise = (ratio: Ratio, count: number): string =>
  print(significant(ratio, count), count);

export const scientific = (ratio: Ratio, places: number): string =>
  exponential(significant(ratio, places + 1));

/** Exactly `count` digits, padded with zeros. */
function significant(ratio: Ratio, count: number): Digits {
  const digits = digitsOf(
    ratio.numerator === 0n
      ? { coefficient: 0n, exponent: 0 }
      : toSignificant(ratio, count, "halfExpand"),
  );
  return { ...digits, text: digits.text.padEnd(count, "0") };
}

/** Converts and checks a count of digits, as a number's methods do. */
export function countOf(given: unknown, least: number, most: number, callee: Function): number {
  const count = Math.trunc(given as number) || 0;
  if (count >= least && count <= most) return count;
  return refuse(new RangeError(`Ask for ${least} to ${most} digits, not ${count}`), callee);
}
