// Rounding to decimal places or to significant digits, in the modes of Intl.NumberFormat.
import { refuse } from "../refuse.js";
import { abs, log10, order, tenTo } from "./integers.js";
import { MAX_EXPONENT, ratioOfNumber, type Ratio, type Scaled } from "./scaled.js";
import { POWERS, placesOf } from "./short.js";

const MODES = [
  "ceil",
  "floor",
  "expand",
  "trunc",
  "halfCeil",
  "halfFloor",
  "halfExpand",
  "halfTrunc",
  "halfEven",
] as const;

export type RoundingMode = (typeof MODES)[number];

export function checkRounding(places: number, mode: RoundingMode, callee: Function): void {
  if (!Number.isInteger(places) || Math.abs(places) > MAX_EXPONENT) {
    const message = `Give a whole number of places, such as 2, not ${places}`;
    refuse(new RangeError(message), callee);
  }
  if (mode !== "halfExpand" && !MODES.includes(mode))
    refuse(new RangeError(`Unknown rounding mode "${mode}". Use ${MODES.join(", ")}`), callee);
}

/**
 * Whether a value between two integers rounds to the one further from zero. `pastHalf` is negative,
 * zero or positive as the value lies before, on or after their midpoint. `isOdd` describes the
 * integer that is nearer to zero.
 */
function roundsAway(
  mode: RoundingMode,
  isNegative: boolean,
  pastHalf: number,
  isOdd: boolean,
): boolean {
  if (pastHalf !== 0 && mode[0] === "h") return pastHalf > 0;
  switch (mode) {
    case "halfExpand":
    case "expand":
      return true;
    case "halfEven":
      return isOdd;
    case "halfCeil":
    case "ceil":
      return !isNegative;
    case "halfFloor":
    case "floor":
      return isNegative;
    default:
      return false;
  }
}

/** The integer that a ratio rounds to. */
export function toInteger({ numerator, denominator }: Ratio, mode: RoundingMode): bigint {
  const whole = numerator / denominator;
  const rest = abs(numerator - whole * denominator);
  if (rest === 0n) return whole;
  const isNegative = numerator < 0n;
  const pastHalf = order(rest + rest, denominator);
  if (!roundsAway(mode, isNegative, pastHalf, pastHalf === 0 && whole % 2n !== 0n)) return whole;
  return isNegative ? whole - 1n : whole + 1n;
}

export function toPlaces(ratio: Ratio, places: number, mode: RoundingMode): Scaled {
  return { coefficient: toInteger(shifted(ratio, places), mode), exponent: 0 - places };
}

/** Rounds to `count` significant digits. The ratio must not be zero. */
export function toSignificant(ratio: Ratio, count: number, mode: RoundingMode): Scaled {
  return toPlaces(ratio, count - 1 - magnitudeOf(ratio), mode);
}

/** The power of ten of the first digit: 2 for 123, and -2 for 0.05. The ratio must not be zero. */
export function magnitudeOf(ratio: Ratio): number {
  const log = log10(abs(ratio.numerator)) - log10(ratio.denominator);
  const nearest = Math.round(log);
  if (Math.abs(log - nearest) > 1e-6) return Math.floor(log);
  const { numerator, denominator } = shifted(ratio, -nearest);
  return abs(numerator) < denominator ? nearest - 1 : nearest;
}

/** `ratio × 10 ** power` */
export function shifted({ numerator, denominator }: Ratio, power: number): Ratio {
  return power < 0
    ? { numerator, denominator: denominator * tenTo(-power) }
    : { numerator: numerator * tenTo(power), denominator };
}

/** Turns digits into an ordinary number, or into the dialect's long number `T`. */
type Make<T> = (scaled: Scaled) => number | T;

export function roundNumber<T>(
  x: number,
  places: number,
  mode: RoundingMode,
  make: Make<T>,
): number | T {
  if (!Number.isFinite(x)) return x;
  return roundShort(x, places, mode) ?? (x && roundRatio(ratioOfNumber(x), places, mode, make));
}

export function roundRatio<T>(
  ratio: Ratio,
  places: number,
  mode: RoundingMode,
  make: Make<T>,
): number | T {
  const rounded = toPlaces(ratio, places, mode);
  return rounded.coefficient === 0n && ratio.numerator < 0n ? -0 : make(rounded);
}

/** Rounds without bigints. Gives undefined if `x` has over 15 digits. */
function roundShort(x: number, places: number, mode: RoundingMode): number | undefined {
  const has = placesOf(x);
  if (places < 0 || !(has >= 0)) return undefined;
  if (has <= places) return x;
  const scaled = Math.round(x * POWERS[has]);
  const unit = POWERS[has - places];
  const whole = Math.trunc(scaled / unit);
  return stepped(whole, x, 2 * Math.abs(scaled - whole * unit) - unit, mode) / POWERS[places];
}

/**
 * Rounds a long number quickly, using a double `near` that has its first 14 digits or so. Gives
 * undefined if later digits could change the result, as in rounding 1.00499… or 1.00999… to cents.
 */
export function roundNear(near: number, places: number, mode: RoundingMode): number | undefined {
  const scaled = near * POWERS[places];
  const whole = Math.trunc(scaled);
  const pastHalf = Math.abs(scaled - whole) - 0.5;
  const isClear = Math.abs(pastHalf) > 0.001 && Math.abs(pastHalf) < 0.499;
  if (!(isClear && Math.abs(scaled) < 1e10)) return undefined;
  return stepped(whole, near, pastHalf, mode) / POWERS[places];
}

/** `whole` is `x` with its fraction cut off. Gives that, or the next integer away from zero. */
function stepped(whole: number, x: number, pastHalf: number, mode: RoundingMode): number {
  return roundsAway(mode, x < 0, pastHalf, whole % 2 !== 0) ? whole + Math.sign(x) : whole;
}
