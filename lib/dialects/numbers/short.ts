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

function unscale(scaled: number, scale: number): number | undefined {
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
  const divisor = round(b * scale);
  for (const shift of POWERS) {
    const dividend = round(a * scale) * shift;
    if (abs(dividend) >= LIMIT) break;
    if (isInteger(dividend / divisor)) return dividend / divisor / shift;
  }
  return undefined;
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
  return toInteger(round(x * POWERS[has]), POWERS[has - places], mode) / POWERS[places];
}

export function ratioToPlaces(
  numerator: number,
  denominator: number,
  places: number,
  mode: RoundingMode,
): number | undefined {
  const scale = POWERS[places];
  if (!(abs(numerator * scale) < LIMIT && denominator < LIMIT)) return undefined;
  return toInteger(numerator * scale, denominator, mode) / scale;
}

/** The integer that a quotient rounds to. The divisor is positive. */
function toInteger(dividend: number, divisor: number, mode: RoundingMode): number {
  const whole = trunc(dividend / divisor);
  const rest = abs(dividend - whole * divisor);
  const isAway =
    rest > 0 && roundsAway(mode, dividend < 0, 2 * rest - divisor, !isInteger(whole / 2));
  return isAway ? whole + Math.sign(dividend) : whole;
}
