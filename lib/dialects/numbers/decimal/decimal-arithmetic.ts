// Arithmetic to 34 digits, half to even.
import { foreignHandlers } from "../foreign.js";
import { ownHandlers, type Arithmetic } from "../handlers.js";
import { abs, order, tenTo } from "../integers.js";
import { DIGITS_FOR_DECIMAL, irregularPower, longPower } from "../powers.js";
import { toInteger, toSignificant } from "../rounding.js";
import { PRECISION, ratioOf, readNumeral, type Scaled } from "../scaled.js";
import { Decimal, fromScaled } from "./decimal.js";

type Numeric = number | Decimal;

const { toScaled } = Decimal;

const read = (text: string): Numeric => readNumeral(text, fromScaled) ?? Number(text);

const isFinite = (x: Numeric): boolean => typeof x !== "number" || Number.isFinite(x);

/** A Decimal as 1, 0 or -1. With a zero, NaN or an infinity as the other operand, only its sign matters. */
const signOrNumber = (x: Numeric): number =>
  typeof x === "number" ? x : order(toScaled(x).coefficient, 0n);

/** Neither zero, NaN nor an infinity. */
const isRegular = (x: Numeric): boolean => isFinite(x) && signOrNumber(x) !== 0;

/** Uses `onDigits` if both operands pass `test`. For the others, JavaScript knows the result. */
function operation(
  test: (x: Numeric) => boolean,
  native: (a: number, b: number) => number,
  onDigits: (a: Scaled, b: Scaled) => Numeric,
): (a: Numeric, b: Numeric) => Numeric {
  return (a, b) =>
    test(a) && test(b)
      ? onDigits(toScaled(a), toScaled(b))
      : native(signOrNumber(a), signOrNumber(b));
}

/** `numerator / denominator × 10 ** exponent`, rounded. */
function quotient(numerator: bigint, denominator: bigint, exponent: number): Numeric {
  const scaled = toSignificant({ numerator, denominator }, PRECISION, "halfEven");
  return fromScaled({ coefficient: scaled.coefficient, exponent: scaled.exponent + exponent });
}

function rounded(coefficient: bigint, exponent: number): Numeric {
  const size = abs(coefficient);
  if (size < tenTo(PRECISION)) return fromScaled({ coefficient, exponent });
  // There are usually only a few digits too many, and counting them is quicker than a logarithm.
  for (let over = 1; over <= 8; over++) {
    if (size >= tenTo(PRECISION + over)) continue;
    const kept = toInteger({ numerator: coefficient, denominator: tenTo(over) }, "halfEven");
    return fromScaled({ coefficient: kept, exponent: exponent + over });
  }
  return quotient(coefficient, 1n, exponent);
}

/** The coefficient of `x`, scaled to the lower of the two exponents. */
function aligned(x: Scaled, other: Scaled): bigint {
  const gap = x.exponent - other.exponent;
  return gap > 0 ? x.coefficient * tenTo(gap) : x.coefficient;
}

function remainder(left: Numeric, right: Numeric): Numeric {
  const isEndless = right === Infinity || right === -Infinity;
  if (!isRegular(left) || !(isEndless || isRegular(right)))
    return signOrNumber(left) % signOrNumber(right);
  const a = toScaled(left);
  if (isEndless) return rounded(a.coefficient, a.exponent);
  const b = toScaled(right);
  const rest = aligned(a, b) % aligned(b, a);
  // As natively, a zero keeps the dividend's sign.
  if (rest === 0n) return a.coefficient < 0n ? -0 : 0;
  return rounded(rest, Math.min(a.exponent, b.exponent));
}

function power(a: Numeric, b: Numeric): Numeric {
  const [base, exponent] = [a, b].map((x) =>
    isRegular(x) ? ratioOf(toScaled(x)) : signOrNumber(x),
  );
  if (typeof base === "number" || typeof exponent === "number")
    return irregularPower(base, exponent);
  const long = longPower(base, exponent, DIGITS_FOR_DECIMAL);
  return typeof long === "number" ? long : rounded(long.coefficient, long.exponent);
}

const arithmetic: Arithmetic<Decimal> = {
  isLong: (value) => value instanceof Decimal,
  read,
  negate(x) {
    const { coefficient, exponent } = toScaled(x);
    return coefficient === 0n ? -0 : fromScaled({ coefficient: -coefficient, exponent });
  },
  add: operation(
    isFinite,
    (a, b) => a + b,
    (a, b) => rounded(aligned(a, b) + aligned(b, a), Math.min(a.exponent, b.exponent)),
  ),
  subtract: operation(
    isFinite,
    (a, b) => a - b,
    (a, b) => rounded(aligned(a, b) - aligned(b, a), Math.min(a.exponent, b.exponent)),
  ),
  multiply: operation(
    isRegular,
    (a, b) => a * b,
    (a, b) => rounded(a.coefficient * b.coefficient, a.exponent + b.exponent),
  ),
  divide: operation(
    isRegular,
    (a, b) => a / b,
    (a, b) =>
      quotient(
        b.coefficient < 0n ? -a.coefficient : a.coefficient,
        abs(b.coefficient),
        a.exponent - b.exponent,
      ),
  ),
  remainder,
  power,
  compare(a, b) {
    if (typeof a === "number" && !Number.isFinite(a)) return a;
    if (typeof b === "number" && !Number.isFinite(b)) return -b;
    const left = toScaled(a);
    const right = toScaled(b);
    return order(aligned(left, right), aligned(right, left));
  },
};

export const onOwn = ownHandlers(arithmetic);
export const onForeign = foreignHandlers(arithmetic, onOwn);
