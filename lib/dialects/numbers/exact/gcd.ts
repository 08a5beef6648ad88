// Euclid's algorithm takes one long division for every two bits or so, which is too slow for
// thousands of digits. Lehmer's runs it on the leading bits alone, in doubles, for as long as they
// determine each quotient, and then applies all those steps to the long numbers at once.
import { abs, bigintOf, log2 } from "../integers.js";

const LEADING_BITS = 50;
/** `gcdOfDoubles` is exact below this. */
export const SHORT = 2 ** 52;
const SHORT_BIGINT = 1n << 52n;
/** Up to 64 bits, a plain division costs less than finding the leading bits. */
const ONE_WORD = 1n << 64n;
/** From here on, it pays to know a number's prime factors. */
export const LONG = 1n << 192n;

export function gcdOfDoubles(left: number, right: number): number {
  let a = Math.abs(left);
  let b = Math.abs(right);
  // `%` is slow on doubles, so take the distance to the nearest multiple until both fit in 31 bits.
  while (a >= 2 ** 31 || b >= 2 ** 31) {
    if (b === 0) return a;
    const rest = Math.abs(a - Math.floor(a / b + 0.5) * b);
    a = b;
    b = rest;
  }
  let x = a | 0;
  let y = b | 0;
  while (y !== 0) {
    const rest = (x % y) | 0;
    x = y;
    y = rest;
  }
  return x;
}

export function gcd(left: bigint, right: bigint): bigint {
  let a = abs(left);
  let b = abs(right);
  if (a === 1n || b === 1n) return 1n;
  if (a < b) [a, b] = [b, a];
  let shift = 0;
  while (b >= SHORT_BIGINT) {
    let steps: Steps | undefined;
    if (b >= ONE_WORD) {
      shift = leadingShift(a, shift);
      steps = stepsFor(Number(a >> BigInt(shift)), Number(b >> BigInt(shift)));
    }
    const next = steps ? steps[2] * a + steps[3] * b : a % b;
    a = steps ? steps[0] * a + steps[1] * b : b;
    b = next;
  }
  if (b === 0n) return a;
  const common = gcdOfDoubles(Number(b), Number(a % b));
  return common === 1 ? 1n : BigInt(common);
}

/**
 * `gcd(a, b)`, where every prime factor of `b` is known to divide the short number `primes`. No other
 * prime can be shared, so this takes a few passes over the digits, however many there are.
 */
export function gcdAmong(primes: bigint | undefined, a: bigint, b: bigint): bigint {
  if (primes === undefined || b < LONG) return gcd(a, b);
  let common = gcd(gcd(a, primes), b);
  for (let last = 1n; common !== last; common = gcd(gcd(common * common, a), b)) last = common;
  return common;
}

/** How far to shift `n` to leave its leading bits. Starting from the last shift saves counting them all. */
function leadingShift(n: bigint, earlier: number): number {
  const rest = n >> BigInt(earlier);
  const bits = rest === 0n ? log2(n) : earlier + log2(rest);
  return Math.ceil(bits) - LEADING_BITS;
}

/** Several of Euclid's steps, as one 2 × 2 matrix to multiply the pair by. */
type Steps = [bigint, bigint, bigint, bigint];

function stepsFor(first: number, second: number): Steps | undefined {
  let [x, y, a, b, c, d] = [first, second, 1, 0, 0, 1];
  while (y + c !== 0 && y + d !== 0) {
    // The true quotient lies between these two.
    const quotient = Math.floor((x + a) / (y + c));
    if (quotient !== Math.floor((x + b) / (y + d))) break;
    const nextC = a - quotient * c;
    const nextD = b - quotient * d;
    const nextY = x - quotient * y;
    a = c;
    b = d;
    x = y;
    c = nextC;
    d = nextD;
    y = nextY;
  }
  return b === 0 ? undefined : [bigintOf(a), bigintOf(b), bigintOf(c), bigintOf(d)];
}
