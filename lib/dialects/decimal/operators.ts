import { operators } from "../../runtime/api.js";
import { Decimal, decimal } from "./decimal.js";
import type { Long } from "./long.js";
import * as short from "./short.js";

type Numeric = number | Decimal;
type Handler = (a: unknown, b: unknown) => unknown;

const sum = arithmetic(short.add, (a, b) => a.plus(b));
const equals = comparison((a, b) => a.equals(b));

/** Decimal arithmetic for `use primitives`. */
export const decimals = operators([Number, Decimal, String, Boolean], {
  "+": (a, b) => {
    if (typeof a !== "string" && typeof b !== "string") return sum(a, b);
    return a instanceof Decimal || b instanceof Decimal ? `${a}${b}` : undefined;
  },
  "-": arithmetic(
    (a, b) => short.add(a, -b),
    (a, b) => a.minus(b),
  ),
  "*": arithmetic(short.multiply, (a, b) => a.times(b)),
  "/": arithmetic(short.divide, (a, b) => a.dividedBy(b)),
  "%": arithmetic(short.remainder, (a, b) => {
    const rest = a.modulo(b);
    // As natively, a zero keeps the dividend's sign.
    return rest.isZero() ? a.times(0) : rest;
  }),
  "**": arithmetic(short.power, (a, b) => a.toPower(b)),
  "<": comparison((a, b) => a.lessThan(b)),
  "<=": comparison((a, b) => a.lessThanOrEqualTo(b)),
  ">": comparison((a, b) => a.greaterThan(b)),
  ">=": comparison((a, b) => a.greaterThanOrEqualTo(b)),
  "==": equals,
  "===": (a, b) => (isNumeric(a) && isNumeric(b) ? equals(a, b) : undefined),
  "-x": (a) => (a instanceof Decimal ? Decimal.from(Decimal.toLong(a).negated()) : undefined),
  "+x": (a) => (a instanceof Decimal ? a : undefined),
});

function isNumeric(value: unknown): value is Numeric {
  return typeof value === "number" || value instanceof Decimal;
}

/** A primitive becomes a number as it natively would. Anything else is left to JavaScript. */
function toNumeric(value: unknown): Numeric | undefined {
  if (isNumeric(value)) return value;
  const coerces = typeof value === "string" || typeof value === "boolean" || value === null;
  return coerces ? Number(value) : undefined;
}

function arithmetic(
  onShort: (a: number, b: number) => number | undefined,
  onLong: (a: Long, b: Long) => Long,
): Handler {
  return (left, right) => {
    const a = toNumeric(left);
    const b = toNumeric(right);
    if (a === undefined || b === undefined) return undefined;
    if (typeof a === "number" && typeof b === "number") {
      if (!Number.isFinite(a) || !Number.isFinite(b)) return undefined;
      const result = onShort(a, b);
      if (result !== undefined) return result;
    }
    return Decimal.from(onLong(Decimal.toLong(a), Decimal.toLong(b)));
  };
}

/** Two doubles are in the same order as their digits, so only a Decimal needs this. */
function comparison(compare: (a: Long, b: Long) => boolean): Handler {
  return (left, right) => {
    if (!(left instanceof Decimal || right instanceof Decimal)) return undefined;
    const [a, b] = [left, right].map((side) =>
      typeof side === "bigint" ? decimal(side) : toNumeric(side),
    );
    if (a === undefined || b === undefined) return undefined;
    return compare(Decimal.toLong(a), Decimal.toLong(b));
  };
}
