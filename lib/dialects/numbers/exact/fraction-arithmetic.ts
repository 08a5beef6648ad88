// Arithmetic with no rounding.
import { refuse } from "../../refuse.js";
import { DecimalJs, PRECISION, toDecimalJs } from "../decimal-js.js";
import { foreignHandlers } from "../foreign.js";
import { ownHandlers, type Arithmetic } from "../handlers.js";
import { abs, log10 } from "../integers.js";
import { MAX_DIGITS, RATIO } from "../long-number.js";
import { compareRatios, readNumeral, scaledOf } from "../scaled.js";
import { POWERS, commonScale, placesOf } from "../short.js";
import { Fraction, fractionOf, fromRatio, fromScaled, refuseLength } from "./fraction.js";
import { gcdOfDoubles } from "./gcd.js";
import { roundedPower } from "./powers.js";
import * as ratios from "./ratios.js";

export type Numeric = number | Fraction;

const read = (text: string): Numeric => readNumeral(text, fromScaled) ?? Number(text);

export const isFinite = (x: Numeric): boolean => typeof x !== "number" || Number.isFinite(x);

/** Neither zero, NaN nor an infinity. */
export const isRegular = (x: Numeric): boolean => x !== 0 && isFinite(x);

/** A Fraction as 1 or -1. With a zero, NaN or an infinity as the other operand, only its sign matters. */
export const signOrNumber = (x: Numeric): number =>
  typeof x === "number" ? x : x.numerator < 0n ? -1 : 1;

/** A finite value, in lowest terms. */
export function toRatio(x: Numeric): ratios.Terms {
  if (typeof x !== "number") return x[RATIO]();
  const scale = POWERS[placesOf(x)];
  if (!Number.isSafeInteger(scale)) return ratios.lowestTerms(scaledOf(x));
  const scaled = Math.round(x * scale);
  const common = gcdOfDoubles(scaled, scale);
  return { numerator: BigInt(scaled / common), denominator: BigInt(scale / common) };
}

/** A quick path for a quotient such as 1 / 3: both have up to 15 digits, and its digits never end. */
export function endlessQuotient(a: number, b: number): Fraction | undefined {
  const scale = commonScale(a, b);
  if (!scale) return undefined;
  const dividend = Math.round(a * scale);
  const divisor = Math.round(b * scale);
  const common = gcdOfDoubles(dividend, divisor) * Math.sign(divisor);
  let rest = divisor / common;
  while (rest % 2 === 0) rest /= 2;
  while (rest % 5 === 0) rest /= 5;
  if (rest === 1) return undefined;
  return fractionOf({
    numerator: BigInt(dividend / common),
    denominator: BigInt(divisor / common),
  });
}

function wholePower(base: ratios.Terms, exponent: bigint): Numeric {
  const factor = exponent < 0n ? ratios.inverse(base) : base;
  const { numerator, denominator } = factor;
  const times = abs(exponent);
  const longer = abs(numerator) > denominator ? abs(numerator) : denominator;
  if (longer === 1n) return times % 2n === 0n ? 1 : Number(numerator);
  if (log10(longer) * Number(times) > MAX_DIGITS + 1) refuseLength();
  return fromRatio(ratios.raised(factor, times));
}

/** A power whose base or exponent is zero, NaN or an infinity. */
function irregularPower(a: Numeric, b: Numeric): Numeric {
  return b === 0 ? 1 : read(toDecimalJs(a).toPower(toDecimalJs(b)).valueOf());
}

/** Beyond the range of `decimal`, a rounded power is an infinity or zero. */
const inDecimalRange = (numeral: string): string => new DecimalJs(numeral).valueOf();

export const arithmetic: Arithmetic<Fraction> = {
  isLong: (value) => value instanceof Fraction,
  read,
  negate: (x) => fractionOf(ratios.negated(toRatio(x))),
  add(a, b) {
    if (!isFinite(a) || !isFinite(b)) return signOrNumber(a) + signOrNumber(b);
    return fromRatio(ratios.sum(toRatio(a), toRatio(b)));
  },
  subtract(a, b) {
    if (!isFinite(a) || !isFinite(b)) return signOrNumber(a) - signOrNumber(b);
    return fromRatio(ratios.sum(toRatio(a), ratios.negated(toRatio(b))));
  },
  multiply(a, b) {
    if (!isRegular(a) || !isRegular(b)) return signOrNumber(a) * signOrNumber(b);
    return fromRatio(ratios.product(toRatio(a), toRatio(b)));
  },
  divide(a, b) {
    if (!isRegular(a) || !isRegular(b)) return signOrNumber(a) / signOrNumber(b);
    const endless = typeof a === "number" && typeof b === "number" && endlessQuotient(a, b);
    return endless || fromRatio(ratios.product(toRatio(a), ratios.inverse(toRatio(b))));
  },
  remainder(a, b) {
    if (isFinite(a) && (b === Infinity || b === -Infinity)) return a;
    if (!isRegular(a) || !isRegular(b)) return signOrNumber(a) % signOrNumber(b);
    // As natively, a zero keeps the dividend's sign.
    return fromRatio(ratios.remainder(toRatio(a), toRatio(b))) || (signOrNumber(a) < 0 ? -0 : 0);
  },
  power(a, b) {
    if (!isRegular(a) || !isRegular(b)) return irregularPower(a, b);
    const exponent = toRatio(b);
    if (exponent.denominator === 1n) return wholePower(toRatio(a), exponent.numerator);
    return read(inDecimalRange(roundedPower(toRatio(a), exponent, PRECISION)));
  },
  compare(a, b) {
    if (!isFinite(a) || !isFinite(b)) return signOrNumber(a) - signOrNumber(b);
    return compareRatios(toRatio(a), toRatio(b));
  },
};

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
