// Math's functions, exact on Fractions. An ordinary number can use the native ones, except for `pow`,
// since a double and the digits that it prints as lie on the same side of every integer and every half.
import { toPrimitive } from "../conversions.js";
import { adopt } from "../foreign.js";
import type { NumberHandlers } from "../handlers.js";
import { roundRatio, type RoundingMode } from "../rounding.js";
import { Fraction, fromScaled } from "./fraction.js";
import { arithmetic, signOrNumber, type Numeric } from "./fraction-arithmetic.js";

/** Any other value becomes a number as it does for Math. */
function toNumeric(value: unknown): Numeric {
  if (typeof value === "number") return value;
  const adopted = adopt(toPrimitive(value, "number"), arithmetic);
  return adopted instanceof Fraction ? adopted : +(adopted as number);
}

export function abs(value: Numeric): Numeric {
  const x = toNumeric(value);
  if (typeof x === "number") return Math.abs(x);
  return x.numerator < 0n ? arithmetic.negate(x) : x;
}

export const sign = (value: Numeric): number => Math.sign(signOrNumber(toNumeric(value)));

export const floor = (value: Numeric): Numeric => whole(value, Math.floor, "floor");
export const ceil = (value: Numeric): Numeric => whole(value, Math.ceil, "ceil");
export const round = (value: Numeric): Numeric => whole(value, Math.round, "halfCeil");
export const trunc = (value: Numeric): Numeric => whole(value, Math.trunc, "trunc");

function whole(value: unknown, native: (x: number) => number, mode: RoundingMode): Numeric {
  const x = toNumeric(value);
  return typeof x === "number" ? native(x) : roundRatio(x, 0, mode, fromScaled);
}

export const min = (...values: Numeric[]): Numeric => extreme(values, Math.min, -1);
export const max = (...values: Numeric[]): Numeric => extreme(values, Math.max, 1);

function extreme(
  values: unknown[],
  native: (a: number, b: number) => number,
  direction: number,
): Numeric {
  let best: Numeric = -direction * Infinity;
  for (const value of values) {
    const x = toNumeric(value);
    if (typeof x === "number" && typeof best === "number") best = native(best, x);
    else if (Number.isNaN(x) || arithmetic.compare(x, best) * direction > 0) best = x;
  }
  return best;
}

export function powerIn(
  handlers: NumberHandlers<Fraction>,
): (base: Numeric, exponent: Numeric) => Numeric {
  return (base, exponent) => {
    const a = toNumeric(base);
    const b = toNumeric(exponent);
    return handlers["**"](a, b) ?? (a as number) ** (b as number);
  };
}
