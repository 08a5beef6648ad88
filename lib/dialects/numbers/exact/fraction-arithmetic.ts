// Arithmetic with no rounding.
import { refuse } from "../../refuse.js";
import { foreignHandlers } from "../foreign.js";
import { ownHandlers, type Arithmetic } from "../handlers.js";
import { abs, bigintOf, log10 } from "../integers.js";
import { MAX_DIGITS, RATIO } from "../long-number.js";
import { DIGITS_FOR_DECIMAL, irregularPower, longPower } from "../powers.js";
import { toSignificant } from "../rounding.js";
import {
  PRECISION,
  beyondRange,
  compareRatios,
  digitsOf,
  inverse,
  ratioOf,
  readNumeral,
  scaledOf,
} from "../scaled.js";
import {
  Fraction,
  fractionOf,
  fromRatio,
  fromScaled,
  fromSmall,
  refuseLength,
} from "./fraction.js";
import * as ratios from "./ratios.js";
import * as smalls from "./small.js";

export type Numeric = number | Fraction;

const read = (text: string): Numeric => readNumeral(text, fromScaled) ?? Number(text);

export const isFinite = (x: Numeric): boolean => typeof x !== "number" || Number.isFinite(x);

/** Neither zero, NaN nor an infinity. */
export const isRegular = (x: Numeric): boolean =>
  typeof x !== "number" || (x !== 0 && Number.isFinite(x));

/** A Fraction as 1 or -1. With a zero, NaN or an infinity as the other operand, only its sign matters. */
export const signOrNumber = (x: Numeric): number =>
  typeof x === "number" ? x : x.numerator < 0n ? -1 : 1;

/** A remainder of zero, which keeps the dividend's sign as it natively does. */
export const zeroLike = (dividend: Numeric): number => (signOrNumber(dividend) < 0 ? -0 : 0);

/** A finite value, in lowest terms. */
export function toRatio(x: Numeric): ratios.Terms {
  if (typeof x !== "number") return x[RATIO]();
  const small = smalls.smallOfNumber(x);
  if (!small) return ratios.lowestTerms(scaledOf(x));
  return ratios.termsOf(bigintOf(small.top), bigintOf(small.bottom));
}

const toSmall = (x: Numeric): smalls.Small | undefined =>
  typeof x === "number" ? smalls.smallOfNumber(x) : x[RATIO]().small;

/** The result of an operation in doubles, if both operands and the result fit in them. */
function inDoubles(
  operation: typeof smalls.sum,
  left: Numeric,
  right: Numeric,
): Numeric | undefined {
  const a = toSmall(left);
  const b = a && toSmall(right);
  const result = b && operation(a, b);
  return result && fromSmall(result);
}

function wholePower(base: ratios.Terms, exponent: bigint): Numeric {
  const factor = exponent < 0n ? inverse(base) : base;
  const { numerator, denominator } = factor;
  const times = abs(exponent);
  const longer = abs(numerator) > denominator ? abs(numerator) : denominator;
  if (longer === 1n) return times % 2n === 0n ? 1 : Number(numerator);
  if (log10(longer) * Number(times) > MAX_DIGITS + 1) refuseLength();
  return fromRatio(ratios.raised(factor, times));
}

function power(a: Numeric, b: Numeric): Numeric {
  const base = isRegular(a) ? toRatio(a) : (a as number);
  const exponent = isRegular(b) ? toRatio(b) : (b as number);
  if (typeof base === "number" || typeof exponent === "number")
    return irregularPower(base, exponent);
  if (exponent.denominator === 1n) return wholePower(base, exponent.numerator);
  // Any other power has the digits and the range that it has in `decimal`.
  const long = longPower(base, exponent, DIGITS_FOR_DECIMAL);
  if (typeof long === "number") return long;
  const rounded = toSignificant(ratioOf(long), PRECISION, "halfEven");
  return beyondRange(digitsOf(rounded)) ?? fromScaled(rounded);
}

/** `finish` makes a value of a result that is too long for doubles. That is where `money` rounds. */
export const arithmeticWith = (finish: (terms: ratios.Terms) => Numeric): Arithmetic<Fraction> => ({
  isLong: (value) => value instanceof Fraction,
  read,
  negate: (x) => fractionOf(ratios.negated(toRatio(x))),
  add(a, b) {
    if (!isFinite(a) || !isFinite(b)) return signOrNumber(a) + signOrNumber(b);
    return inDoubles(smalls.sum, a, b) ?? finish(ratios.sum(toRatio(a), toRatio(b)));
  },
  subtract(a, b) {
    if (!isFinite(a) || !isFinite(b)) return signOrNumber(a) - signOrNumber(b);
    return (
      inDoubles(smalls.difference, a, b) ??
      finish(ratios.sum(toRatio(a), ratios.negated(toRatio(b))))
    );
  },
  multiply(a, b) {
    if (!isRegular(a) || !isRegular(b)) return signOrNumber(a) * signOrNumber(b);
    return inDoubles(smalls.product, a, b) ?? finish(ratios.product(toRatio(a), toRatio(b)));
  },
  divide(a, b) {
    if (!isRegular(a) || !isRegular(b)) return signOrNumber(a) / signOrNumber(b);
    return (
      inDoubles(smalls.quotient, a, b) ?? finish(ratios.product(toRatio(a), inverse(toRatio(b))))
    );
  },
  remainder(a, b) {
    if (isFinite(a) && (b === Infinity || b === -Infinity)) return a;
    if (!isRegular(a) || !isRegular(b)) return signOrNumber(a) % signOrNumber(b);
    return finish(ratios.remainder(toRatio(a), toRatio(b))) || zeroLike(a);
  },
  power,
  compare(a, b) {
    if (!isFinite(a) || !isFinite(b)) return signOrNumber(a) - signOrNumber(b);
    return compareRatios(toRatio(a), toRatio(b));
  },
});

export const arithmetic = arithmeticWith(fromRatio);

/** Reads digits, or a quotient such as "1/3", exactly. */
export function exact(
  text: string | number | bigint | { toExponential(): string },
): number | Fraction {
  if (typeof text === "number" || text instanceof Fraction) return text;
  const whole = String(text as unknown);
  const parts = whole.split("/", 3).map((part) => readNumeral(part.trim(), fromScaled));
  const [dividend, divisor] = parts;
  if (dividend !== undefined && parts.length === 1) return dividend;
  if (dividend !== undefined && divisor && parts.length === 2) {
    return arithmetic.divide(dividend, divisor);
  }
  const message = `exact takes digits or a quotient, such as "-1234.50" or "1/3", not "${whole}"`;
  return refuse(new TypeError(message), exact);
}

export const onOwn = ownHandlers(arithmetic);
export const onForeign = foreignHandlers(arithmetic, onOwn);
