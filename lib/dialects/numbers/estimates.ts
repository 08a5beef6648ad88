// The values that `money` has rounded, and how they become exact again.
//
// Such a value remembers its error: how much the true value differs from it, with the sign. Rounding
// adds what it cut off, and each operation passes on the errors of its operands, so errors cancel
// here just when they really do. If a result plus its error is a round number, such as 0 or 19.99,
// the result "settles": it becomes that number, and is exact again.
import { bigintOf, tenTo } from "./integers.js";
import { toInteger } from "./rounding.js";
import { scaledOf, type Ratio, type Scaled } from "./scaled.js";
import { POWERS, placesOf } from "./short.js";

/** The true value is `(coefficient + error) × 10 ** exponent`. */
export interface Estimate extends Scaled {
  /** The coefficient as a double. Errors need only a double's digits, so they are computed with this. */
  readonly near: number;
  /** It is 0 for an exact value. */
  readonly error: number;
  /** The coefficient modulo 10¹², with either sign. It tells about the last digits with no bigint. */
  readonly tail: number;
}

/** The value of a long number. It has an estimate if `money` has rounded it. */
export interface Value extends Ratio {
  readonly estimate?: Estimate;
}

const TAIL_DIGITS = 12;

/** In a chaotic loop an error grows without end. This keeps it from overflowing to NaN. */
const MAX_ERROR = 1e120;

export function estimate(
  coefficient: bigint,
  exponent: number,
  error = 0,
  near = Number(coefficient),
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

/** A safe integer times a power of ten. */
export const ofInteger = (n: number, exponent = 0, coefficient = bigintOf(n)): Estimate =>
  estimate(coefficient, exponent, 0, n, tailOf(n));

export function ofNumber(x: number): Estimate {
  const places = placesOf(x);
  if (places >= 0) return ofInteger(Math.round(x * POWERS[places]), 0 - places);
  const { coefficient, exponent } = scaledOf(x);
  return estimate(coefficient, exponent);
}

export const negated = ({ coefficient, exponent, error, near, tail }: Estimate): Estimate =>
  estimate(-coefficient, exponent, -error, -near, -tail);

/** How far `n` is from the nearest multiple of 10¹². */
export function tailOf(n: number): number {
  return n - Math.floor(n * 1e-12 + 0.5) * 1e12;
}

/** The tail of a coefficient once `shift` zeros follow it. */
export function shiftedTail(tail: number, shift: number): number {
  if (shift === 0) return tail;
  if (shift >= TAIL_DIGITS) return 0;
  const kept = POWERS[TAIL_DIGITS - shift];
  return (tail - Math.floor(tail / kept) * kept) * POWERS[shift];
}

/**
 * The round value that a result settles to, or else the result. `size` is that of the largest number
 * that took part, and `gross` is what the error would be if nothing in it had cancelled. Like the
 * error, both are in units of the coefficient's last digit.
 */
export function settled(result: Estimate, size: number, gross: number): Estimate {
  const { coefficient, exponent, error, tail } = result;
  const fortiethDigit = size * 1e-40;
  // A round value ends in at least 12 zeros, so the tail shows that most results are not near one.
  if (Math.abs(tailOf(tail + error)) > fortiethDigit + 1e-8 * (gross + Math.abs(error)))
    return result;

  const zeros = TAIL_DIGITS + Math.ceil(Math.log10(Math.max(Math.abs(error), fortiethDigit, 1)));
  const round = toInteger({ numerator: coefficient, denominator: tenTo(zeros) }, "halfEven");
  const gap = Number(round * tenTo(zeros) - coefficient);
  const unexplained = Math.abs(gap - error);
  // The error must explain the gap, but for the 40th digit. It is itself good to at least 8 digits.
  const isExplained = unexplained <= fortiethDigit + 1e-8 * Math.abs(error);
  // In `x / 7 * 7 / x`, a large error in x cancels. Beside it, a double had no room for what the
  // division cut off, so nothing explains the tiny gap that is left.
  const wasDrowned = unexplained <= 1e-13 * gross && Math.abs(gap) <= 1e4 * fortiethDigit;
  return isExplained || wasDrowned ? estimate(round, exponent + zeros) : result;
}
