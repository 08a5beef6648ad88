// Arithmetic on estimates. Each operation works out the digits in bigints, and the error in doubles.
import {
  estimate,
  negated,
  ofInteger,
  settled,
  shiftedTail,
  tailOf,
  type Estimate,
  type Value,
} from "./estimates.js";
import { tenTo } from "./integers.js";
import { toSignificant } from "./rounding.js";
import { compareRatios, type Scaled } from "./scaled.js";
import { POWERS } from "./short.js";

export const KEPT_DIGITS = 40;

const ONE = /* @__PURE__ */ ofInteger(1);

const powerOfTen = (power: number): number => POWERS[power] ?? 10 ** power;

/** 0.01 if the true value is 1% larger. */
export const relativeError = ({ error, near }: Estimate): number => error / near;

/** Any value as an estimate, which for an exact one means rounding it. It must not be zero. */
export function ofValue(value: Value): Estimate {
  if (value.estimate) return value.estimate;
  const top = estimate(value.numerator, 0);
  const bottom = estimate(value.denominator, 0);
  const fitsDoubles = Math.abs(top.near) < 1e250 && bottom.near < 1e250;
  if (fitsDoubles) return quotient(top, bottom);
  return ofDigits(toSignificant(value, 2 * KEPT_DIGITS, "halfEven"), 0, 0);
}

/** Rounds digits to 40. `error` and `gross` are relative, as in `rounded`. */
export const ofDigits = (
  { coefficient, exponent }: Scaled,
  error: number,
  gross: number,
): Estimate => rounded(coefficient, Number(coefficient), exponent, ONE, error, gross);

export const product = (a: Estimate, b: Estimate): Estimate => timesOver(a, b, ONE);

export const quotient = (a: Estimate, b: Estimate): Estimate => timesOver(a, ONE, b);

/** `x × times / over`, rounded once. The factors' relative errors add, and the divisor's subtracts. */
export function timesOver(x: Estimate, times: Estimate, over: Estimate): Estimate {
  const a = relativeError(x);
  const b = relativeError(times);
  const c = relativeError(over);
  return rounded(
    times === ONE ? x.coefficient : x.coefficient * times.coefficient,
    x.near * times.near,
    x.exponent + times.exponent,
    over,
    a + b - c,
    Math.abs(a) + Math.abs(b) + Math.abs(c),
  );
}

/**
 * `digits × 10 ** exponent / over`, to 40 digits. `near` is `digits` as a double. `error` is the
 * relative error that the operands pass on, and `gross` is that with nothing cancelled.
 */
function rounded(
  digits: bigint,
  near: number,
  exponent: number,
  over: Estimate,
  error: number,
  gross: number,
): Estimate {
  // Shift so that the whole part of the quotient has 40 digits.
  const shift = missingDigits(Math.abs(near / over.near));
  const dividend = shift > 0 ? digits * tenTo(shift) : digits;
  const divisor = shift < 0 ? over.coefficient * tenTo(-shift) : over.coefficient;
  const nearDivisor = shift < 0 ? over.near * powerOfTen(-shift) : over.near;

  let kept = dividend / divisor;
  // Past 64 bits, V8 multiplies and subtracts in less time than it divides again.
  const rest = Math.abs(nearDivisor) < 2 ** 64 ? dividend % divisor : dividend - kept * divisor;
  let cut = Number(rest) / nearDivisor;
  if (Math.abs(cut) > 0.5 || (Math.abs(cut) === 0.5 && kept % 2n !== 0n)) {
    kept += cut > 0 ? 1n : -1n;
    cut -= Math.sign(cut);
  }

  const value = shift === 0 ? near / over.near : Number(kept);
  const result = estimate(kept, exponent - over.exponent - shift, value * error + cut, value);
  // Rounding may have moved the value by half a unit, so settling may too.
  const size = Math.max(Math.abs(value), 5e39);
  const round = settled(result, size, Math.abs(value) * gross);
  // Neither operand is zero, so the result is not, however large its error.
  return round.near === 0 ? result : round;
}

/** How many digits the whole part of `size` lacks to have 40. It is negative if there are more. */
function missingDigits(size: number): number {
  // Up to three digits too many stay, since they cost less than cutting them off.
  if (size > 1.1e39 && size < 1e43) return 0;
  // Next to a power of ten the logarithm may be off, so lean towards one digit more.
  return KEPT_DIGITS - 1 - Math.floor(Math.log10(size) - 1e-13);
}

/** If two exponents are this far apart, the lesser operand would leave no trace in a sum. */
const MAX_SHIFT = 160;

/**
 * `a + b`, or `a - b` if `sign` is -1. The errors add. It keeps up to 100 digits, which is quicker
 * than rounding. With a `leeway` of 10, a gap ten times as wide settles.
 */
export function sum(a: Estimate, b: Estimate, sign: 1 | -1, leeway = 1): Estimate {
  const exponent = Math.min(a.exponent, b.exponent);
  const shiftA = a.exponent - exponent;
  const shiftB = b.exponent - exponent;
  if (b.near === 0 || (shiftA > MAX_SHIFT && a.near !== 0)) return a;
  if (a.near === 0 || shiftB > MAX_SHIFT) return sign > 0 ? b : negated(b);
  const left = shiftA > 0 ? a.coefficient * tenTo(shiftA) : a.coefficient;
  const right = shiftB > 0 ? b.coefficient * tenTo(shiftB) : b.coefficient;
  const total = sign > 0 ? left + right : left - right;

  const unitA = powerOfTen(shiftA);
  const unitB = powerOfTen(shiftB) * sign;
  const size = Math.max(Math.abs(a.near * unitA), Math.abs(b.near * unitB));
  const error = a.error * unitA + b.error * unitB;
  const gross = Math.abs(a.error * unitA) + Math.abs(b.error * unitB);
  // Doubles add well enough unless digits cancel.
  const rough = a.near * unitA + b.near * unitB;
  const near = Math.abs(rough) >= size ? rough : Number(total);
  if (Math.abs(near) >= 1e100)
    return rounded(total, near, exponent, ONE, error / near, gross / Math.abs(near));
  const tail = tailOf(shiftedTail(a.tail, shiftA) + sign * shiftedTail(b.tail, shiftB));
  return settled(estimate(total, exponent, error, near, tail), size * leeway, gross);
}

/** `a % b`, which is `a` less a multiple of `b`. */
export function remainder(a: Estimate, b: Estimate): Estimate {
  const shift = a.exponent - b.exponent;
  if (shift < -MAX_SHIFT) return a;
  // The digits of `a` end far above `b`, so they say nothing of the remainder.
  if (shift > MAX_SHIFT) return ofInteger(0);
  const less = (times: bigint): Estimate =>
    sum(a, estimate(b.coefficient * times, b.exponent, b.error * Number(times)), -1);
  const times =
    (a.coefficient * tenTo(Math.max(shift, 0))) / (b.coefficient * tenTo(Math.max(-shift, 0)));
  // If only its error keeps `a` from the next multiple, nothing remains.
  const beyond = less(a.near * b.near > 0 ? times + 1n : times - 1n);
  return beyond.near === 0 ? beyond : less(times);
}

/** Has the sign of `a - b`, so two values are equal if their difference settles to 0. */
export function compareValues(a: Value, b: Value): number {
  const isExact = !a.estimate && !b.estimate;
  if (isExact || a.numerator === 0n || b.numerator === 0n) return compareRatios(a, b);
  // Each part of a total may have settled, and so moved by a 40th digit. The total should still
  // equal the exact amount, so against such an amount 38 digits are enough.
  const leeway = a.estimate && b.estimate ? 1 : 100;
  return Math.sign(sum(ofValue(a), ofValue(b), -1, leeway).near);
}
