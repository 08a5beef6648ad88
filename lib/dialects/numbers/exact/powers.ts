import { DecimalJs } from "../decimal-js.js";
import { magnitudeOf, toSignificant } from "../rounding.js";
import type { Ratio } from "../scaled.js";

const GUARD_DIGITS = 20;

/** decimal.js knows the logarithm of ten to about a thousand digits. */
const MAX_EXPONENT_DIGITS = 400;

/**
 * The true power, rounded to so many digits, as a numeral. Neither operand is zero. The operands keep
 * more digits than the result, and more still if the exponent is large, since it magnifies their error.
 */
export function roundedPower(base: Ratio, exponent: Ratio, digits: number): string {
  const isNegative = base.numerator < 0n;
  if (isNegative && exponent.denominator !== 1n) return "NaN";
  const precision =
    digits + GUARD_DIGITS + Math.min(Math.max(magnitudeOf(exponent), 0), MAX_EXPONENT_DIGITS);
  const Working = workingAt(precision);
  const [x, y] = [base, exponent].map((ratio) => {
    const scaled = toSignificant(ratio, precision, "halfEven");
    return new Working(`${scaled.coefficient}e${scaled.exponent}`);
  });
  const sign = isNegative && exponent.numerator % 2n !== 0n ? "-" : "";
  return sign + x.abs().toPower(y).toSignificantDigits(digits).toString();
}

let working: typeof DecimalJs | undefined;

/** It has room for any Fraction. */
function workingAt(precision: number): typeof DecimalJs {
  return (working ??= DecimalJs.clone({ minE: -200_000, maxE: 200_000 })).set({ precision });
}
