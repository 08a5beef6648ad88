// Rounds a result that has grown too long, and replaces one that is nearly round with the round value.
//
// An error is kept as its logarithm, so a product adds to it. That of an exact value is -Infinity.
import { fractionOf, fromRatio, fromScaled } from "../exact/fraction.js";
import type { Numeric } from "../exact/fraction-arithmetic.js";
import { lowestTerms, nearestDouble, type Terms } from "../exact/ratios.js";
import { abs, tenTo } from "../integers.js";
import { isNoise, sizeOf } from "../noise.js";
import { toPlaces, toSignificant } from "../rounding.js";
import { compareRatios, ratioOf, type Ratio, type Scaled } from "../scaled.js";

export const KEPT_DIGITS = 40;
export const MAX_EXACT_DIGITS = 100;
const TOO_LONG = 10n ** BigInt(MAX_EXACT_DIGITS);

/** A value settles only to one whose last digit is at least this many powers of ten above the error. */
const ROUNDER = 15;

/**
 * A result as `money` gives it. `error` is what it has from its operands, and `maxError` is the most
 * that it passes on.
 */
export function settle(result: Terms, error: number, maxError = error): Numeric {
  const { numerator, denominator } = result;
  if (numerator === 0n) return 0;
  const isLong = denominator >= TOO_LONG || abs(numerator) >= TOO_LONG;
  if (!isLong && error === -Infinity) return fromRatio(result);

  let kept = result;
  let rounding = -Infinity;
  if (isLong) {
    const nearest = Math.abs(sizeOf(result)) > 300 ? nearestDouble(result) : 1;
    if (nearest === 0 || !Number.isFinite(nearest)) return nearest;
    const scaled = toSignificant(result, KEPT_DIGITS, "halfEven");
    if (compareRatios(ratioOf(scaled), result) !== 0) rounding = scaled.exponent;
    else if (error === -Infinity) return fromScaled(scaled);
    kept = lowestTerms(scaled);
  }
  const round = roundValueNear(kept, Math.max(error, rounding));
  if (round) return fromScaled(round);
  return fractionOf({
    numerator: kept.numerator,
    denominator: kept.denominator,
    primes: kept.primes,
    error: Math.max(Math.min(error, maxError), rounding),
  });
}

/** A value with far fewer digits that differs from the ratio by no more than its error, if there is one. */
function roundValueNear({ numerator, denominator }: Ratio, error: number): Scaled | undefined {
  const places = -(Math.ceil(error) + ROUNDER);
  const unit = places < 0 ? denominator * tenTo(-places) : denominator;
  const rest =
    Number(abs(places < 0 ? numerator : numerator * tenTo(places)) % unit) / Number(unit);
  // Past a double's range that quotient is NaN or zero, and the check below decides.
  if (rest > 1e-9 && rest < 1 - 1e-9) return undefined;

  const round = toPlaces({ numerator, denominator }, places, "halfEven");
  const { numerator: n, denominator: d } = ratioOf(round);
  const gap = { numerator: numerator * d - n * denominator, denominator: denominator * d };
  return isNoise(gap, error) ? round : undefined;
}
