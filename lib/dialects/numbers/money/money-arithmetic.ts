// The arithmetic of `exact`, with each result settled. Zeros, NaN and the infinities are left to `exact`.
import type { Fraction } from "../exact/fraction.js";
import {
  arithmetic as exact,
  endlessQuotient,
  isFinite,
  isRegular,
  signOrNumber,
  toRatio,
  type Numeric,
} from "../exact/fraction-arithmetic.js";
import { roundedPower } from "../exact/powers.js";
import * as ratios from "../exact/ratios.js";
import { foreignHandlers } from "../foreign.js";
import { ownHandlers, type Arithmetic } from "../handlers.js";
import { abs, log10 } from "../integers.js";
import { compareEstimates, errorOf, isNoise, sizeOf } from "../noise.js";
import { parse } from "../scaled.js";
import { KEPT_DIGITS, MAX_EXACT_DIGITS, settle } from "./settle.js";

type Terms = ratios.Terms;

/**
 * An estimate cannot tell that errors cancel, so in a loop such as `x = 2 * x - x` it would grow until
 * the value itself passed for noise. A product passes on an error of at most 10⁻²⁴ of its size.
 */
const MAX_RELATIVE_ERROR = -24;

const relativeError = (x: Terms): number =>
  x.error === undefined ? -Infinity : x.error - sizeOf(x);

function settleProduct(result: Terms, relative: number): Numeric {
  if (relative === -Infinity) return settle(result, relative);
  const size = sizeOf(result);
  return settle(result, size + relative, size + MAX_RELATIVE_ERROR);
}

const sum = (a: Terms, b: Terms): Numeric =>
  settle(ratios.sum(a, b), Math.max(errorOf(a), errorOf(b)));

function multiply(left: Numeric, right: Numeric): Numeric {
  if (!isRegular(left) || !isRegular(right)) return exact.multiply(left, right);
  const [a, b] = [toRatio(left), toRatio(right)];
  return settleProduct(ratios.product(a, b), Math.max(relativeError(a), relativeError(b)));
}

function divide(left: Numeric, right: Numeric): Numeric {
  if (!isRegular(left) || !isRegular(right)) return exact.divide(left, right);
  const endless =
    typeof left === "number" && typeof right === "number" && endlessQuotient(left, right);
  if (endless) return endless;
  const [a, b] = [toRatio(left), toRatio(right)];
  return settleProduct(
    ratios.product(a, ratios.inverse(b)),
    Math.max(relativeError(a), relativeError(b)),
  );
}

function remainder(left: Numeric, right: Numeric): Numeric {
  if (!isRegular(left) || !isRegular(right)) return exact.remainder(left, right);
  const [a, b] = [toRatio(left), toRatio(right)];
  const times = (a.numerator * b.denominator) / (a.denominator * b.numerator);
  const error = Math.max(errorOf(a), errorOf(b) + log10(abs(times) + 1n));
  const rest = ratios.remainder(a, b);
  // A rest that falls short of the divisor by noise alone is none.
  const shortfall = ratios.sum(magnitude(rest), ratios.negated(magnitude(b)));
  const isWhole = error > -Infinity && isNoise(shortfall, error);
  return (!isWhole && settle(rest, error)) || (signOrNumber(left) < 0 ? -0 : 0);
}

const magnitude = (x: Terms): Terms => (x.numerator < 0n ? ratios.negated(x) : x);

function power(left: Numeric, right: Numeric): Numeric {
  if (!isRegular(left) || !isRegular(right)) return exact.power(left, right);
  const [base, exponent] = [toRatio(left), toRatio(right)];
  const relative = Math.max(
    relativeError(base) + sizeOf(exponent),
    errorOf(exponent) + Math.log10(Math.abs(sizeOf(base)) * Math.LN10),
  );
  const times = abs(exponent.numerator);
  const digits = Math.max(log10(abs(base.numerator)), log10(base.denominator));
  if (digits === 0 && exponent.denominator === 1n) return exact.power(left, right);
  // A few times the limit is still quick, and tells whether 40 digits hold a power such as 10 ** 200.
  if (exponent.denominator === 1n && digits * Number(times) <= 4 * MAX_EXACT_DIGITS) {
    const factor = exponent.numerator < 0n ? ratios.inverse(base) : base;
    return settleProduct(ratios.raised(factor, times), relative);
  }

  const numeral = roundedPower(base, exponent, KEPT_DIGITS);
  const nearest = Number(numeral);
  if (nearest === 0 || !Number.isFinite(nearest)) return nearest;
  return settleProduct(ratios.lowestTerms(parse(numeral)!), Math.max(relative, -KEPT_DIGITS));
}

function compare(left: Numeric, right: Numeric): number {
  if (!isFinite(left) || !isFinite(right)) return exact.compare(left, right);
  return compareEstimates(toRatio(left), toRatio(right));
}

const arithmetic: Arithmetic<Fraction> = {
  ...exact,
  add: (a, b) => (isFinite(a) && isFinite(b) ? sum(toRatio(a), toRatio(b)) : exact.add(a, b)),
  subtract: (a, b) =>
    isFinite(a) && isFinite(b) ? sum(toRatio(a), ratios.negated(toRatio(b))) : exact.subtract(a, b),
  multiply,
  divide,
  remainder,
  power,
  compare,
};

export const onOwn = ownHandlers(arithmetic);
export const onForeign = foreignHandlers(arithmetic, onOwn);
