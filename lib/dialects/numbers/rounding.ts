// Every rounding of a long value is one division of integers.
import { abs, log10, order, tenTo } from "./integers.js";
import { roundsAway, type RoundingMode } from "./modes.js";
import type { Ratio, Scaled } from "./scaled.js";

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

/** To so many significant digits. The ratio is not zero. */
export function toSignificant(ratio: Ratio, count: number, mode: RoundingMode): Scaled {
  return toPlaces(ratio, count - 1 - magnitudeOf(ratio), mode);
}

/** The power of ten of the first digit. The ratio is not zero. */
export function magnitudeOf(ratio: Ratio): number {
  const log = log10(abs(ratio.numerator)) - log10(ratio.denominator);
  const nearest = Math.round(log);
  if (Math.abs(log - nearest) > 1e-6) return Math.floor(log);
  const { numerator, denominator } = shifted(ratio, -nearest);
  return abs(numerator) < denominator ? nearest - 1 : nearest;
}

/** Times a power of ten. */
function shifted({ numerator, denominator }: Ratio, power: number): Ratio {
  return power < 0
    ? { numerator, denominator: denominator * tenTo(-power) }
    : { numerator: numerator * tenTo(power), denominator };
}
