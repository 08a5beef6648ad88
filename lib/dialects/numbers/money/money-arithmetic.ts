// The arithmetic of `money`. It is that of `exact` until a result passes 100 digits. That result is
// rounded, and whatever is computed from it is an estimate: see estimates.ts.
import * as estimates from "../estimate-arithmetic.js";
import { ofInteger, ofNumber, type Estimate } from "../estimates.js";
import { fractionOf, fromRatio, fromScaled, type Fraction } from "../exact/fraction.js";
import {
  arithmetic as exact,
  arithmeticWith,
  isFinite,
  isRegular,
  toRatio,
  zeroLike,
  type Numeric,
} from "../exact/fraction-arithmetic.js";
import { nearestDouble, raised, termsOfEstimate, type Terms } from "../exact/ratios.js";
import { foreignHandlers } from "../foreign.js";
import { ownHandlers, type Arithmetic } from "../handlers.js";
import { abs, log10 } from "../integers.js";
import { RATIO } from "../long-number.js";
import { longPower } from "../powers.js";
import { inverse, ratioOf } from "../scaled.js";

const MAX_EXACT_DIGITS = 100;
const TOO_LONG = 10n ** BigInt(MAX_EXACT_DIGITS);

const isShort = ({ numerator, denominator }: Terms): boolean =>
  denominator < TOO_LONG && abs(numerator) < TOO_LONG;

/** The result of an operation on exact values. */
const fromTerms = (terms: Terms): Numeric =>
  isShort(terms) ? fromRatio(terms) : fromEstimate(estimates.ofValue(terms));

/** For operands that were never rounded, and for zeros, NaN and the infinities. */
const unrounded = arithmeticWith(fromTerms);

function fromEstimate(estimate: Estimate): Numeric {
  if (estimate.near === 0) return 0;
  // With at most 100 digits, only such an exponent can take a value out of a double's range.
  if (estimate.exponent > 200 || estimate.exponent < -300) {
    const nearest = nearestDouble(ratioOf(estimate));
    if (nearest === 0 || !Number.isFinite(nearest)) return nearest;
  }
  return estimate.error === 0 ? fromScaled(estimate) : fractionOf(termsOfEstimate(estimate));
}

export const isRounded = (x: Numeric): boolean =>
  typeof x !== "number" && x[RATIO]().estimate !== undefined;

/** Whether either operand has been rounded, and both pass `test`. */
const needsEstimates = (a: Numeric, b: Numeric, test: (x: Numeric) => boolean): boolean =>
  isRounded(a) ? test(b) : isRounded(b) && test(a);

function toEstimate(x: Numeric): Estimate {
  return typeof x === "number" ? ofNumber(x) : estimates.ofValue(x[RATIO]());
}

function add(a: Numeric, b: Numeric): Numeric {
  if (!needsEstimates(a, b, isFinite)) return unrounded.add(a, b);
  return fromEstimate(estimates.sum(toEstimate(a), toEstimate(b), 1));
}

function subtract(a: Numeric, b: Numeric): Numeric {
  if (!needsEstimates(a, b, isFinite)) return unrounded.subtract(a, b);
  return fromEstimate(estimates.sum(toEstimate(a), toEstimate(b), -1));
}

function multiply(a: Numeric, b: Numeric): Numeric {
  if (!needsEstimates(a, b, isRegular)) return unrounded.multiply(a, b);
  if (!isRounded(a)) return multiply(b, a);
  // A rate such as 107 / 24000 is quicker to apply by its two parts than by its 40 digits.
  const small = typeof b !== "number" && b[RATIO]().small;
  if (!small) return fromEstimate(estimates.product(toEstimate(a), toEstimate(b)));
  const times = ofInteger(small.top, 0, b.numerator);
  const over = ofInteger(small.bottom, 0, b.denominator);
  return fromEstimate(estimates.timesOver(toEstimate(a), times, over));
}

function divide(a: Numeric, b: Numeric): Numeric {
  if (!needsEstimates(a, b, isRegular)) return unrounded.divide(a, b);
  return fromEstimate(estimates.quotient(toEstimate(a), toEstimate(b)));
}

function remainder(a: Numeric, b: Numeric): Numeric {
  if (!needsEstimates(a, b, isRegular)) return unrounded.remainder(a, b);
  return fromEstimate(estimates.remainder(toEstimate(a), toEstimate(b))) || zeroLike(a);
}

function power(a: Numeric, b: Numeric): Numeric {
  if (!isRegular(a) || !isRegular(b)) return exact.power(a, b);
  const [base, exponent] = [toRatio(a), toRatio(b)];
  if (!base.estimate && !exponent.estimate && exponent.denominator === 1n) {
    const times = abs(exponent.numerator);
    const digits = Math.max(log10(abs(base.numerator)), log10(base.denominator));
    if (digits > 0 && digits * Number(times) <= MAX_EXACT_DIGITS + 1)
      return fromTerms(raised(exponent.numerator < 0n ? inverse(base) : base, times));
  }

  // The 17 further digits become the error.
  const result = longPower(base, exponent, estimates.KEPT_DIGITS + 17);
  if (typeof result === "number") return result;
  // A base that is off by 1% puts the power off by `exponent` percent, and an exponent that is off
  // by 1% puts it off by `ln(power)` percent.
  const lnOfPower = (log10(abs(result.coefficient)) + result.exponent) * Math.LN10;
  const fromBase = base.estimate ? estimates.relativeError(base.estimate) * Number(b) : 0;
  const fromExponent = exponent.estimate
    ? estimates.relativeError(exponent.estimate) * lnOfPower
    : 0;
  const gross = Math.abs(fromBase) + Math.abs(fromExponent);
  return fromEstimate(estimates.ofDigits(result, fromBase + fromExponent, gross));
}

function compare(a: Numeric, b: Numeric): number {
  if (!isFinite(a) || !isFinite(b)) return exact.compare(a, b);
  return estimates.compareValues(toRatio(a), toRatio(b));
}

export const arithmetic: Arithmetic<Fraction> = {
  ...exact,
  add,
  subtract,
  multiply,
  divide,
  remainder,
  power,
  compare,
};

export const onOwn = ownHandlers(arithmetic);
export const onForeign = foreignHandlers(arithmetic, onOwn);
