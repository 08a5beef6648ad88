// A value that `money` has rounded carries the logarithm of its error. An exact one's is -Infinity.
import { abs, log10 } from "./integers.js";
import { compareRatios, type Ratio } from "./scaled.js";

export interface Estimate extends Ratio {
  readonly error?: number;
}

/** Errors add up and the estimate ignores that, so allow this many powers of ten more. */
const SLACK = 4;

export const errorOf = ({ error }: Estimate): number => error ?? -Infinity;

/** The logarithm of a value's size. */
export const sizeOf = ({ numerator, denominator }: Ratio): number =>
  log10(abs(numerator)) - log10(denominator);

export const isNoise = (difference: Ratio, error: number): boolean =>
  sizeOf(difference) <= Math.ceil(error) + SLACK;

/** Two values are equal if their errors explain their difference. */
export function compareEstimates(a: Estimate, b: Estimate): number {
  const error = Math.max(errorOf(a), errorOf(b));
  if (error === -Infinity) return compareRatios(a, b);
  const numerator = a.numerator * b.denominator - b.numerator * a.denominator;
  if (isNoise({ numerator, denominator: a.denominator * b.denominator }, error)) return 0;
  return numerator < 0n ? -1 : 1;
}
