// Plain functions, for files in any dialect or none. Their results are typed as `number`, as a long
// number is in scope.
import { isLongNumber } from "../../../runtime/api.js";
import { deepCopy } from "../../collections/deep-copy.js";
import { refuse } from "../../refuse.js";
import { fromScaled } from "../exact/fraction.js";
import {
  arithmetic as exact,
  isFinite,
  toRatio,
  type Numeric,
} from "../exact/fraction-arithmetic.js";
import { gcd } from "../exact/gcd.js";
import { adopt } from "../foreign.js";
import { abs, order } from "../integers.js";
import { hasRatio, type LongNumber } from "../long-number.js";
import { checkRounding, roundNumber, shifted, type RoundingMode } from "../rounding.js";
import { arithmetic as money, isRounded } from "./money-arithmetic.js";

/** An ordinary number, a Fraction or a Decimal. */
type Amount = number | LongNumber;

/** Refuses what is not a number. `what` starts the message. */
function toNumeric(value: unknown, what: string, callee: Function): Numeric {
  if (typeof value === "number") return value;
  if (hasRatio(value)) return adopt(value, exact) as Numeric;
  if (isLongNumber(value) || value instanceof Number) return Number(value);
  const message = `${what} must be a number, not ${describe(value)}. Read text or a library's decimal with exact(x)`;
  return refuse(new TypeError(message), callee);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === undefined || value === null) return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

/** -0 would print as -$0.00. */
export const withoutMinusZero = <T>(x: T): T | number => (x === 0 ? 0 : x);

export function round(x: Amount, places: number = 0, mode: RoundingMode = "halfExpand"): number {
  const amount = hasRatio(x) ? x : toNumeric(x, "The amount to round", round);
  checkRounding(places, mode, round);
  const rounded =
    typeof amount === "number"
      ? roundNumber(amount, places, mode, fromScaled)
      : amount.round(places, mode);
  return withoutMinusZero(rounded) as number;
}

/** The exact sum of an iterable: `sum([0.1, 0.2])` is 0.3. */
export function sum(values: Iterable<Amount>): number {
  if (typeof values?.[Symbol.iterator] !== "function")
    refuse(new TypeError(`sum takes an iterable, such as [1, 2], not ${describe(values)}`), sum);
  // What `money` has rounded is added in `money`, so that the sum can settle.
  let [ofExact, ofRounded]: Numeric[] = [0, 0];
  for (const value of values) {
    const x = toNumeric(value, "Each item to sum", sum);
    if (isRounded(x)) ofRounded = money.add(ofRounded, x);
    else ofExact = exact.add(ofExact, x);
  }
  return (ofRounded === 0 ? ofExact : money.add(ofExact, ofRounded)) as number;
}

/**
 * Splits `total` into parts that add up to it: `allocate(100, 3)` is `[33.34, 33.33, 33.33]`.
 * `shares` is a count, or an array of weights. The parts have `places` decimals.
 */
export function allocate(
  total: Amount,
  shares: number | readonly Amount[],
  places: number = 2,
): number[] {
  const amount = toNumeric(total, "The total to allocate", allocate);
  const weights = Array.isArray(shares) ? wholeWeights(shares) : equalWeights(shares);
  checkRounding(places, "trunc", allocate);
  const units = unitsOf(amount, places);
  if (units === undefined)
    refuseRange(
      `allocate cannot split ${String(amount)} into parts of ${places} decimals. Round it first`,
    );

  // Each part is rounded down. The units that are left go to the parts that lost the most.
  const whole = weights.reduce((a, b) => a + b);
  const parts = weights.map((weight) => ({
    count: (abs(units) * weight) / whole,
    lost: (abs(units) * weight) % whole,
  }));
  const left = parts.reduce((rest, { count }) => rest - count, abs(units));
  const neediest = [...parts].sort((a, b) => order(b.lost, a.lost));
  for (const part of neediest.slice(0, Number(left))) part.count++;
  return parts.map(
    ({ count }) =>
      fromScaled({ coefficient: units < 0n ? -count : count, exponent: 0 - places }) as number,
  );
}

function refuseRange(message: string): never {
  return refuse(new RangeError(message), allocate);
}

/** An amount in units of its last place, such as cents, if it is a whole number of them. */
function unitsOf(amount: Numeric, places: number): bigint | undefined {
  if (!isFinite(amount)) return undefined;
  const { numerator, denominator } = shifted(toRatio(amount), places);
  return numerator % denominator === 0n ? numerator / denominator : undefined;
}

function equalWeights(shares: unknown): bigint[] {
  const count = toNumeric(shares, "The count of shares, if it is no array of weights,", allocate);
  if (typeof count !== "number" || !Number.isInteger(count) || count < 1 || count >= 2 ** 32)
    refuseRange(`The count of shares must be a positive integer, not ${String(count)}`);
  return Array.from({ length: count }, () => 1n);
}

/** Integers in the same proportions: 3 and 2 for 1/2 and 1/3. */
function wholeWeights(shares: readonly unknown[]): bigint[] {
  const ratios = Array.from(shares, (share) => {
    const weight = toNumeric(share, "A weight", allocate);
    if (!isFinite(weight) || exact.compare(weight, 0) < 0)
      refuseRange(`A weight must be finite and not negative, unlike ${String(weight)}`);
    return toRatio(weight);
  });
  if (ratios.every(({ numerator }) => numerator === 0n))
    refuseRange("At least one weight must be above zero");
  const common = ratios.reduce(
    (all, { denominator }) => (all / gcd(all, denominator)) * denominator,
    1n,
  );
  return ratios.map(({ numerator, denominator }) => numerator * (common / denominator));
}

/**
 * A deep copy of arrays, plain objects, Maps and Sets, with each long number as its nearest double.
 * Instances of other classes stay as they are.
 */
export function toNumbers<T>(value: T): T extends LongNumber ? number : T {
  return deepCopy(value, {
    copiesArray: () => true,
    convert: (item) => (isLongNumber(item) ? Number(item) : item),
  }) as never;
}
