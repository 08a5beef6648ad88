// Arithmetic to 34 digits, half to even.
import { PRECISION, toDecimalJs, type DecimalJs } from "../decimal-js.js";
import { foreignHandlers } from "../foreign.js";
import { ownHandlers, type Arithmetic } from "../handlers.js";
import { abs, order, tenTo } from "../integers.js";
import { toInteger, toSignificant } from "../rounding.js";
import { readNumeral, type Scaled } from "../scaled.js";
import { Decimal, fromScaled } from "./decimal.js";

type Numeric = number | Decimal;

const { toScaled } = Decimal;

const read = (text: string): Numeric => readNumeral(text, fromScaled) ?? Number(text);

/** `valueOf` is the one method that keeps the sign of a zero. */
const fromDecimalJs = (x: DecimalJs): Numeric => read(x.valueOf());

/** Zeros, NaN and the infinities have rules of their own, which decimal.js knows. */
const isRegular = (x: Numeric): boolean =>
  typeof x === "number" ? x !== 0 && Number.isFinite(x) : x.digits !== "0";

function operation(
  name: "plus" | "minus" | "times" | "dividedBy",
  onRegular: (a: Scaled, b: Scaled) => Numeric,
): (a: Numeric, b: Numeric) => Numeric {
  return (a, b) =>
    isRegular(a) && isRegular(b)
      ? onRegular(toScaled(a), toScaled(b))
      : fromDecimalJs(toDecimalJs(a)[name](toDecimalJs(b)));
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

const arithmetic: Arithmetic<Decimal> = {
  isLong: (value) => value instanceof Decimal,
  read,
  negate(x) {
    const { coefficient, exponent } = toScaled(x);
    return coefficient === 0n ? -0 : fromScaled({ coefficient: -coefficient, exponent });
  },
  add: operation("plus", (a, b) =>
    rounded(aligned(a, b) + aligned(b, a), Math.min(a.exponent, b.exponent)),
  ),
  subtract: operation("minus", (a, b) =>
    rounded(aligned(a, b) - aligned(b, a), Math.min(a.exponent, b.exponent)),
  ),
  multiply: operation("times", (a, b) =>
    rounded(a.coefficient * b.coefficient, a.exponent + b.exponent),
  ),
  divide: operation("dividedBy", (a, b) =>
    quotient(
      b.coefficient < 0n ? -a.coefficient : a.coefficient,
      abs(b.coefficient),
      a.exponent - b.exponent,
    ),
  ),
  remainder(a, b) {
    const dividend = toDecimalJs(a);
    const rest = dividend.modulo(toDecimalJs(b));
    // As natively, a zero keeps the dividend's sign.
    return fromDecimalJs(rest.isZero() ? dividend.times(0) : rest);
  },
  power: (a, b) => fromDecimalJs(toDecimalJs(a).toPower(toDecimalJs(b))),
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
