// Arithmetic on the values that `money` has rounded.
//
// Such a value remembers its error: how much the true value differs from it, with the sign. Rounding
// adds what it cut off, and each operation passes on the errors of its operands, so errors cancel
// here just when they really do. If a result plus its error is a round number, such as 0 or 19.99,
// the result "settles": it becomes that number, and is exact again.
import { bigintOf, tenTo } from "./integers.js";
import { toInteger, toSignificant } from "./rounding.js";
import { compareRatios, scaledOf, type Ratio, type Scaled } from "./scaled.js";
import { POWERS, placesOf } from "./short.js";

export const KEPT_DIGITS = 40;
export const MAX_EXACT_DIGITS = 100;

/** The true value is `(coefficient + error) × 10 ** exponent`. */
export interface Estimate extends Scaled {
  /** The coefficient as a double. Errors need only a double's 16 digits, so they are computed with this. */
  readonly near: number;
  /** It is 0 for an exact value. */
  readonly error: number;
  /** The coefficient modulo 10¹², with either sign. It answers questions about the last digits quickly. */
  readonly tail: number;
}

/** The value of a long number. It has an estimate if `money` has rounded it. */
export interface Value extends Ratio {
  readonly estimate?: Estimate;
}

const TAIL_DIGITS = 12;
const TAIL = 1e12;

/** In a chaotic loop an error grows without end. This keeps it from overflowing to NaN. */
const MAX_ERROR = 1e120;

const ONE: Estimate = { coefficient: 1n, exponent: 0, near: 1, error: 0, tail: 1 };

const powerOfTen = (power: number): number => POWERS[power] ?? 10 ** power;

const tailOf = (n: number): number => n - Math.floor(n * 1e-12 + 0.5) * TAIL;

/** A safe integer times a power of ten. */
export function ofInteger(n: number, exponent = 0, coefficient = bigintOf(n)): Estimate {
  return { coefficient, exponent, near: n, error: 0, tail: tailOf(n) };
}

const exactly = (coefficient: bigint, exponent: number): Estimate =>
  estimate(coefficient, exponent, Number(coefficient), 0);

export function ofNumber(x: number): Estimate {
  const places = placesOf(x);
  if (places >= 0) return ofInteger(Math.round(x * POWERS[places]), 0 - places);
  const { coefficient, exponent } = scaledOf(x);
  return exactly(coefficient, exponent);
}

export const negated = ({ coefficient, exponent, near, error, tail }: Estimate): Estimate => ({
  coefficient: -coefficient,
  exponent,
  near: -near,
  error: -error,
  tail: -tail,
});

/** Any value as an estimate, which for an exact one means rounding it. It must not be zero. */
export function ofValue(value: Value): Estimate {
  if (value.estimate) return value.estimate;
  const [top, bottom] = [exactly(value.numerator, 0), exactly(value.denominator, 0)];
  if (Math.abs(top.near) < 1e250 && bottom.near < 1e250) return scaled(top, ONE, bottom);
  return withError(toSignificant(value, 2 * KEPT_DIGITS, "halfEven"), 0, 0);
}

export const product = (a: Estimate, b: Estimate): Estimate => scaled(a, b, ONE);

export const quotient = (a: Estimate, b: Estimate): Estimate => scaled(a, ONE, b);

/** `x × times / over`, rounded once. In a product, the errors add as parts of their values. */
export function scaled(x: Estimate, times: Estimate, over: Estimate): Estimate {
  const a = x.error / x.near;
  const b = times.error / times.near;
  const c = over.error / over.near;
  return rounded(
    times === ONE ? x.coefficient : x.coefficient * times.coefficient,
    x.near * times.near,
    over,
    x.exponent + times.exponent,
    a + b - c,
    Math.abs(a) + Math.abs(b) + Math.abs(c),
  );
}

/** Rounds digits that are off by `error`. It and `gross` are parts of the value, as in `rounded`. */
export function withError(
  { coefficient, exponent }: Scaled,
  error: number,
  gross: number,
): Estimate {
  return rounded(coefficient, Number(coefficient), ONE, exponent, error, gross);
}

/**
 * `digits × 10 ** exponent / over`, to 40 digits. `error` is what the operands pass on, and `gross`
 * is what that would be if nothing in it cancelled. Here both are parts of the result: 0.01 is 1%.
 */
function rounded(
  digits: bigint,
  near: number,
  over: Estimate,
  exponent: number,
  error: number,
  gross: number,
): Estimate {
  const shift = missingDigits(Math.abs(near / over.near));
  const dividend = shift > 0 ? digits * tenTo(shift) : digits;
  const divisor = shift < 0 ? over.coefficient * tenTo(-shift) : over.coefficient;

  let kept = dividend / divisor;
  const unit = shift < 0 ? over.near * powerOfTen(-shift) : over.near;
  // Past 64 bits, V8 multiplies and subtracts in less time than it divides again.
  let cut =
    Number(Math.abs(unit) < 2 ** 64 ? dividend % divisor : dividend - kept * divisor) / unit;
  if (Math.abs(cut) > 0.5 || (Math.abs(cut) === 0.5 && kept % 2n !== 0n)) {
    kept += cut > 0 ? 1n : -1n;
    cut -= Math.sign(cut);
  }
  const value = Number(kept);
  const size = Math.abs(value);
  const result = estimate(kept, exponent - over.exponent - shift, value, value * error + cut);
  const round = roundValueOf(result, size, size * gross);
  // Neither operand is zero, so the result is not, however large its error.
  return round && round.near !== 0 ? round : result;
}

/** How many digits the whole part of `size` lacks to have 40. It is negative if there are more. */
function missingDigits(size: number): number {
  // Up to three digits too many stay, since they cost less than cutting them off.
  if (size > 1.1e39 && size < 1e43) return 0;
  // Next to a power of ten the logarithm may be off, so lean towards one digit more.
  return KEPT_DIGITS - 1 - Math.floor(Math.log10(size) - 1e-13);
}

function estimate(
  coefficient: bigint,
  exponent: number,
  near: number,
  error: number,
  tail = Number(coefficient % tenTo(TAIL_DIGITS)),
): Estimate {
  return {
    coefficient,
    exponent,
    near,
    error: Math.abs(error) < MAX_ERROR ? error : MAX_ERROR,
    tail,
  };
}

/** The tail of a coefficient once `shift` zeros follow it. */
function shiftedTail(tail: number, shift: number): number {
  if (shift === 0) return tail;
  if (shift >= TAIL_DIGITS) return 0;
  const kept = POWERS[TAIL_DIGITS - shift];
  return (tail - Math.floor(tail / kept) * kept) * POWERS[shift];
}

/** An operand that is shifted this far leaves nothing of the other in the digits of a sum. */
const MAX_SHIFT = 160;

/**
 * `a + b`, or `a - b` if `sign` is -1. It keeps up to 100 digits, which is quicker than rounding.
 * `leeway` is for `compareValues`.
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
  const unitB = powerOfTen(shiftB);
  const near = Number(total);
  const error = a.error * unitA + sign * b.error * unitB;
  const gross = Math.abs(a.error * unitA) + Math.abs(b.error * unitB);
  if (Math.abs(near) >= 1e100)
    return rounded(total, near, ONE, exponent, error / near, gross / Math.abs(near));
  const tail = tailOf(shiftedTail(a.tail, shiftA) + sign * shiftedTail(b.tail, shiftB));
  const result = estimate(total, exponent, near, error, tail);
  const size = Math.max(Math.abs(a.near * unitA), Math.abs(b.near * unitB));
  return roundValueOf(result, size * leeway, gross) ?? result;
}

/** `a % b`, which is `a` less a multiple of `b`. */
export function remainder(a: Estimate, b: Estimate): Estimate {
  const shift = a.exponent - b.exponent;
  if (shift < -MAX_SHIFT) return a;
  // The digits of `a` end far above `b`, so they say nothing of the remainder.
  if (shift > MAX_SHIFT) return ofInteger(0);
  const less = (times: bigint): Estimate => {
    const count = Number(times);
    return sum(a, estimate(b.coefficient * times, b.exponent, b.near * count, b.error * count), -1);
  };
  const times =
    (a.coefficient * tenTo(Math.max(shift, 0))) / (b.coefficient * tenTo(Math.max(-shift, 0)));
  // If only its error keeps `a` from the next multiple, nothing remains.
  const beyond = less(a.near * b.near > 0 ? times + 1n : times - 1n);
  return beyond.near === 0 ? beyond : less(times);
}

/**
 * The round value that a result settles to, if any. `size` is that of the largest number that took
 * part, and `gross` is what its error would be if nothing in it cancelled. Both count last digits.
 */
function roundValueOf(x: Estimate, size: number, gross: number): Estimate | undefined {
  const { coefficient, error } = x;
  const lastDigit = size * 1e-40;
  // A round value ends in at least 12 zeros, so its tail tells that most results are not near one.
  if (Math.abs(tailOf(x.tail + error)) > lastDigit + 1e-8 * (gross + Math.abs(error)))
    return undefined;

  const zeros = TAIL_DIGITS + Math.ceil(Math.log10(Math.max(Math.abs(error), lastDigit, 1)));
  const round = toInteger({ numerator: coefficient, denominator: tenTo(zeros) }, "halfEven");
  const gap = Number(round * tenTo(zeros) - coefficient);
  const unexplained = Math.abs(gap - error);
  // The error, which is itself good to 8 digits or more, explains the gap up to the 40th digit.
  const isExplained = unexplained <= lastDigit + 1e-8 * Math.abs(error);
  // Or it cannot tell: large errors cancelled, and beside them a double lost what explains a tiny gap.
  const isLost = unexplained <= 1e-13 * gross && Math.abs(gap) <= 1e4 * lastDigit;
  return isExplained || isLost ? exactly(round, x.exponent + zeros) : undefined;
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
