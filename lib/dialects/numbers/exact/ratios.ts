// Arithmetic on ratios in lowest terms. Each operation cancels before it multiplies, so that a gcd
// sees the operands' parts and not their products, and is quick when one operand is short.
import { negated as negatedEstimate, type Estimate, type Value } from "../estimates.js";
import { abs, bitCount, tenTo } from "../integers.js";
import { toInteger } from "../rounding.js";
import { ratioOf, timesTwoTo, type Ratio, type Scaled } from "../scaled.js";
import { LONG, gcd, gcdAmong } from "./gcd.js";
import type { Small } from "./small.js";

/** A value in lowest terms, with what is known of it that makes arithmetic quicker. */
export interface Terms extends Value {
  /**
   * A short multiple of all the denominator's prime factors, such as 1200 for 1200 ** 360. Compound
   * interest makes such denominators, and `x + x * rate` would otherwise need a long gcd at each step.
   */
  readonly primes?: bigint;
  /** The same value in doubles, if it fits and was never rounded. */
  readonly small?: Small;
}

/** All Terms are made here. They then have one shape, which V8 reads much faster than several. */
export const termsOf = (
  numerator: bigint,
  denominator: bigint,
  primes?: bigint,
  small?: Small,
  estimate?: Estimate,
): Terms => ({ numerator, denominator, primes, small, estimate });

const MANY_PRIMES = 1n << 2048n;

const primesOf = ({ denominator, primes }: Terms): bigint | undefined =>
  denominator < LONG ? denominator : primes;

/** Builds the result of an operation on `a` and `b`, whose denominators have all of its prime factors. */
function result(numerator: bigint, denominator: bigint, a: Terms, b: Terms): Terms {
  const left = denominator < LONG ? undefined : primesOf(a);
  const right = left && primesOf(b);
  const both = right && (left / gcd(left, right)) * right;
  return termsOf(numerator, denominator, both && both < MANY_PRIMES ? both : undefined);
}

const over = (n: bigint, divisor: bigint): bigint => (divisor === 1n ? n : n / divisor);

export function lowestTerms(scaled: Scaled, estimate?: Estimate): Terms {
  const { numerator, denominator } = ratioOf(scaled);
  const common = gcdAmong(10n, numerator, denominator);
  return termsOf(over(numerator, common), over(denominator, common), 10n, undefined, estimate);
}

/** `lowestTerms` with no gcd. Only twos and fives can cancel, and the tail shows up to 12 of each. */
export function termsOfEstimate(estimate: Estimate): Terms {
  const { coefficient, exponent, tail } = estimate;
  // `n & -n` is the lowest bit of n. It is 0 if the last 32 bits all are.
  const twos = tail & -tail;
  if (twos <= 0 || twos >= 2 ** 12 || exponent > -12) return lowestTerms(estimate, estimate);
  let fives = 1;
  while (Number.isInteger(tail / (fives * 5))) fives *= 5;
  if (fives >= 5 ** 12) return lowestTerms(estimate, estimate);
  const { common, denominator } = cancelled(-exponent, twos * fives);
  return termsOf(over(coefficient, common), denominator, 10n, undefined, estimate);
}

interface Cancelled {
  common: bigint;
  denominator: bigint;
}

const CANCELLED: Map<number, Cancelled>[] = [];

/** `10 ** places / factor`. A loop meets the same few again and again, so they are kept. */
function cancelled(places: number, factor: number): Cancelled {
  const known = (CANCELLED[places] ??= new Map());
  const found = known.get(factor);
  if (found) return found;
  const made = { common: BigInt(factor), denominator: tenTo(places) / BigInt(factor) };
  known.set(factor, made);
  return made;
}

export const negated = ({ numerator, denominator, primes, small, estimate }: Terms): Terms =>
  termsOf(
    -numerator,
    denominator,
    primes,
    small && { top: -small.top, bottom: small.bottom },
    estimate && negatedEstimate(estimate),
  );

export function sum(a: Terms, b: Terms): Terms {
  const shared = gcd(a.denominator, b.denominator);
  const rest = over(a.denominator, shared);
  const total = a.numerator * over(b.denominator, shared) + b.numerator * rest;
  const common = gcdAmong(a.primes ?? b.primes, total, shared);
  return result(over(total, common), rest * over(b.denominator, common), a, b);
}

export function product(a: Terms, b: Terms): Terms {
  // A square has nothing to cancel.
  const isSquare = a.numerator === b.numerator && a.denominator === b.denominator;
  const left = isSquare ? 1n : gcdAmong(b.primes, a.numerator, b.denominator);
  const right = isSquare ? 1n : gcdAmong(a.primes, b.numerator, a.denominator);
  const numerator = over(a.numerator, left) * over(b.numerator, right);
  return result(numerator, over(a.denominator, right) * over(b.denominator, left), a, b);
}

export const raised = (base: Terms, times: bigint): Terms =>
  result(base.numerator ** times, base.denominator ** times, base, base);

/** It has the sign of `a`, as `%` does. */
export function remainder(a: Terms, b: Terms): Terms {
  const times = (a.numerator * b.denominator) / (a.denominator * b.numerator);
  return sum(a, product(termsOf(-times, 1n), b));
}

/** All the decimal digits, if they end within `places`. */
export function ending({ numerator, denominator }: Ratio, places: number): Scaled | undefined {
  const scale = tenTo(places);
  if (scale % denominator !== 0n) return undefined;
  return { coefficient: numerator * (scale / denominator), exponent: -places };
}

export function nearestDouble(ratio: Ratio): number {
  const top = Number(ratio.numerator);
  const bottom = Number(ratio.denominator);
  if (Number.isSafeInteger(top) && Number.isSafeInteger(bottom)) return top / bottom;

  const size = { numerator: abs(ratio.numerator), denominator: ratio.denominator };
  const most = bitCount(size.numerator) - bitCount(size.denominator);
  const firstBit = toInteger(timesTwoTo(size, -most), "trunc") === 0n ? most - 1 : most;
  // A double has 52 bits after its first, and none below 2 ** -1074.
  const lastBit = Math.max(firstBit - 52, -1074);
  return Math.sign(top) * Number(toInteger(timesTwoTo(size, -lastBit), "halfEven")) * 2 ** lastBit;
}
