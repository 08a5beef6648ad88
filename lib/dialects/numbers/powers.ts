// Powers that need rounding, such as roots, for all three dialects.
//
// The work is in binary fixed point: with `bits` of 200, the bigint `x` stands for `x / 2 ** 200`, and
// the product of two such numbers is `(x * y) >> 200n`.
import { abs, bitCount, log2, order, tenTo } from "./integers.js";
import { toPlaces } from "./rounding.js";
import { inverse, timesTwoTo, type Ratio, type Scaled } from "./scaled.js";

/** Enough to round to 34 digits correctly, even for `(1 + 3e-33) ** 0.5`, which is 1e-66 from a tie. */
export const DIGITS_FOR_DECIMAL = 70;

/** Each step cuts off a bit or so. These spare bits keep that out of the digits. */
const GUARD_BITS = 48;

/** 2 ** 21,000 is past the range of every dialect. */
const MAX_TWOS = 21_000;

/** `mantissa × 2 ** twos` */
interface Binary {
  mantissa: bigint;
  twos: number;
}

/**
 * A power of two values that are not zero, to at least `digits` digits. One that has no more than that,
 * such as `1000 ** (1 / 3)`, is exact. NaN, an infinity or zero comes as a number.
 */
export function longPower(base: Ratio, exponent: Ratio, digits: number): Scaled | number {
  const whole = wholeOf(exponent);
  if (base.numerator < 0n && whole === undefined) return NaN;
  const sign = base.numerator < 0n && whole! % 2n !== 0n ? -1 : 1;

  const positive = { numerator: abs(base.numerator), denominator: base.denominator };
  const x = exponent.numerator < 0n ? inverse(positive) : positive;
  const y = { numerator: abs(exponent.numerator), denominator: exponent.denominator };
  const bits = Math.ceil(digits * Math.log2(10)) + GUARD_BITS;
  const { mantissa, twos } =
    whole !== undefined && abs(whole) < 1n << 20n
      ? bySquaring(x, Number(abs(whole)), bits)
      : byLogarithm(x, y, bits);
  if (Math.abs(twos + bits) > MAX_TWOS) return sign * (twos > 0 ? Infinity : 0);
  const { coefficient, exponent: tens } = toDecimal({ mantissa, twos }, bits, digits);
  return { coefficient: sign < 0 ? -coefficient : coefficient, exponent: tens };
}

/** Rounds to `count` digits, or to one or two more. The mantissa is between 1/2 and 2. */
function toDecimal({ mantissa, twos }: Binary, bits: number, count: number): Scaled {
  const places = count - 1 - Math.floor((twos + bits - 1) * Math.log10(2));
  if (places < 0 || twos >= 0)
    return toPlaces(timesTwoTo({ numerator: mantissa, denominator: 1n }, twos), places, "halfEven");
  // Shifting is much quicker than dividing. One bit is kept back to round by.
  const halves = (mantissa * tenTo(places)) >> BigInt(-twos - 1);
  return { coefficient: (halves + 1n) >> 1n, exponent: -places };
}

const wholeOf = ({ numerator, denominator }: Ratio): bigint | undefined =>
  numerator % denominator === 0n ? numerator / denominator : undefined;

const twosIn = (x: Ratio): number => log2(x.numerator) - log2(x.denominator);

/** `x ** 13` is `((x² × x)²)² × x`: square for each binary digit of 13, and multiply for each 1. */
function bySquaring(x: Ratio, times: number, bits: number): Binary {
  const shift = BigInt(bits);
  const two = 2n << shift;
  function product(a: Binary, b: Binary): Binary {
    const mantissa = (a.mantissa * b.mantissa) >> shift;
    const twos = a.twos + b.twos + bits;
    return mantissa < two ? { mantissa, twos } : { mantissa: mantissa >> 1n, twos: twos + 1 };
  }

  // A mantissa stays between 1 and 2, so it neither grows nor loses bits.
  const twos = Math.floor(twosIn(x)) - bits;
  const { numerator, denominator } = timesTwoTo(x, -twos);
  const factor = { mantissa: numerator / denominator, twos };
  let power = factor;
  for (let place = 30 - Math.clz32(times); place >= 0; place--) {
    power = product(power, power);
    if ((times >> place) & 1) power = product(power, factor);
  }
  return power;
}

/** `x ** y` is `exp(y × ln(x))`. */
function byLogarithm(x: Ratio, y: Ratio, bits: number): Binary {
  // ln(x) is at least `1 - 1 / x`. Testing that first spares `2 ** 1e9999` a very long logarithm.
  const [low, high] =
    x.numerator < x.denominator ? [x.numerator, x.denominator] : [x.denominator, x.numerator];
  if (y.numerator * (high - low) > BigInt(MAX_TWOS) * y.denominator * high)
    return { mantissa: 1n, twos: high === x.numerator ? Infinity : -Infinity };

  // A large exponent magnifies the logarithm's error, so the logarithm gets that many more bits.
  const more = bitCount(y.numerator / y.denominator + 1n);
  const product = (ln(x, BigInt(bits + more)) * y.numerator) / y.denominator;
  return exp(product >> BigInt(more), BigInt(bits));
}

/** Takes powers of two out of `x` until it is near 1, where the series is quick. */
function ln(x: Ratio, bits: bigint): bigint {
  const twos = Math.round(twosIn(x));
  const rest = lnBySeries(timesTwoTo(x, -twos), bits);
  return twos === 0 ? rest : rest + BigInt(twos) * lnOfTwo(bits);
}

/** `ln(x)` is `2 × (t + t³/3 + t⁵/5 + …)`, where `t` is `(x - 1) / (x + 1)`. */
function lnBySeries({ numerator, denominator }: Ratio, bits: bigint): bigint {
  const t = (abs(numerator - denominator) << bits) / (numerator + denominator);
  const square = (t * t) >> bits;
  let total = 0n;
  for (let power = t, n = 1n; power > 0n; power = (power * square) >> bits, n += 2n)
    total += power / n;
  return numerator < denominator ? -2n * total : 2n * total;
}

let longestLnOfTwo = { value: 0n, bits: 0n };

function lnOfTwo(bits: bigint): bigint {
  if (longestLnOfTwo.bits < bits)
    longestLnOfTwo = { value: lnBySeries({ numerator: 2n, denominator: 1n }, bits), bits };
  return longestLnOfTwo.value >> (longestLnOfTwo.bits - bits);
}

const HALVINGS = 8n;

/** Takes multiples of ln(2) out of `x` and halves the rest, to make `1 + x + x²/2! + …` quick. */
function exp(x: bigint, bits: bigint): Binary {
  const step = lnOfTwo(bits);
  const small = (x % step) >> HALVINGS;
  let total = 0n;
  for (let term = 1n << bits, n = 1n; term !== 0n; term = ((term * small) >> bits) / n++)
    total += term;
  for (let i = 0n; i < HALVINGS; i++) total = (total * total) >> bits;
  return { mantissa: total, twos: Number(x / step - bits) };
}

/**
 * A power in which one operand is zero, NaN or an infinity, and so comes as a number. JavaScript knows
 * the result, given any double that is like the other operand in the ways that matter.
 */
export function irregularPower(base: Ratio | number, exponent: Ratio | number): number {
  return (
    (typeof base === "number" ? base : likeBase(base)) **
    (typeof exponent === "number" ? exponent : likeExponent(exponent))
  );
}

/** What matters is whether its size is below, at or above 1. */
function likeBase({ numerator, denominator }: Ratio): number {
  return 2 ** order(abs(numerator), denominator);
}

/** What matters is its sign, and whether it is an odd integer. */
function likeExponent(exponent: Ratio): number {
  const size = (wholeOf(exponent) ?? 0n) % 2n === 0n ? 2 : 1;
  return exponent.numerator < 0n ? -size : size;
}
