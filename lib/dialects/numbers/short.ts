// Decimal arithmetic on doubles, as integers scaled by a power of ten. It rests on two facts:
// a decimal of up to 15 digits prints back from its double unchanged, and dividing two exact
// doubles rounds correctly. Each function returns undefined when the digits do not fit.
import { roundsAway, type RoundingMode } from "./modes.js";

const LIMIT = 1e15;
/** Every power of ten that a double holds exactly. */
export const POWERS = /* @__PURE__ */ Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

const { abs, round, trunc } = Math;
const { isInteger, isSafeInteger } = Number;

/** How many places `x` prints with, or NaN if it is long. */
export function placesOf(x: number): number {
  for (let places = 0; places < POWERS.length; places++) {
    const scaled = round(x * POWERS[places]);
    if (!(abs(scaled) < LIMIT)) break;
    if (scaled / POWERS[places] === x) return places;
  }
  return NaN;
}

/** The power of ten that makes both operands integers of up to 15 digits. */
export function commonScale(a: number, b: number): number | undefined {
  const places = Math.max(placesOf(a), placesOf(b));
  if (!(places >= 0)) return undefined;
  const scale = POWERS[places];
  return abs(a * scale) < LIMIT && abs(b * scale) < LIMIT ? scale : undefined;
}

export function unscale(scaled: number, scale: number): number | undefined {
  return abs(scaled) < LIMIT ? scaled / scale : undefined;
}

export function add(a: number, b: number): number | undefined {
  if (isSafeInteger(a) && isSafeInteger(b) && isSafeInteger(a + b)) return a + b;
  const scale = commonScale(a, b);
  return scale && unscale(round(a * scale) + round(b * scale), scale);
}

export function multiply(a: number, b: number): number | undefined {
  if (isSafeInteger(a) && isSafeInteger(b) && isSafeInteger(a * b)) return a * b;
  const left = placesOf(a);
  const right = placesOf(b);
  if (!(left + right < POWERS.length)) return undefined;
  return unscale(round(a * POWERS[left]) * round(b * POWERS[right]), POWERS[left + right]);
}

export function divide(a: number, b: number): number | undefined {
  const scale = commonScale(a, b);
  if (!scale) return undefined;
  const dividend = round(a * scale);
  const divisor = round(b * scale);
  // If the digits end within the room that there is, then they end there with zeros.
  let places = 0;
  while (places < 15 && abs(dividend) * POWERS[places + 1] < LIMIT) places++;
  const scaled = (dividend * POWERS[places]) / divisor;
  return isInteger(scaled) ? scaled / POWERS[places] : undefined;
}

export function remainder(a: number, b: number): number | undefined {
  if (isSafeInteger(a) && isSafeInteger(b)) return a % b;
  const scale = commonScale(a, b);
  return scale && (round(a * scale) % round(b * scale)) / scale;
}

export function power(base: number, exponent: number): number | undefined {
  if (!isInteger(exponent) || exponent < 0 || exponent > 64) return undefined;
  let result: number | undefined = 1;
  for (let i = 0; i < exponent && result !== undefined; i++) result = multiply(result, base);
  return result;
}

export function toPlaces(x: number, places: number, mode: RoundingMode): number | undefined {
  const has = placesOf(x);
  if (places < 0 || !(has >= 0)) return undefined;
  if (has <= places) return x;
  const scaled = round(x * POWERS[has]);
  const unit = POWERS[has - places];
  const whole = trunc(scaled / unit);
  return stepped(whole, x, 2 * abs(scaled - whole * unit) - unit, mode) / POWERS[places];
}

/**
 * Rounds a long value by a double that is right to 14 digits or so. That settles it, unless the
 * value is close to where some mode's result changes: at a whole or a half of the last place.
 */
export function nearToPlaces(near: number, places: number, mode: RoundingMode): number | undefined {
  const scaled = near * POWERS[places];
  const whole = trunc(scaled);
  const pastHalf = abs(scaled - whole) - 0.5;
  if (!(abs(scaled) < 1e10 && abs(pastHalf) > 0.001 && abs(pastHalf) < 0.499)) return undefined;
  return stepped(whole, near, pastHalf, mode) / POWERS[places];
}

/** The integer that `x` rounds to, given the one before it. `x` is not whole. */
function stepped(whole: number, x: number, pastHalf: number, mode: RoundingMode): number {
  return roundsAway(mode, x < 0, pastHalf, !isInteger(whole / 2)) ? whole + Math.sign(x) : whole;
}
