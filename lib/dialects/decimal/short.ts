// Decimal arithmetic on doubles, as integers scaled by a power of ten. It rests on two facts:
// a decimal of up to 15 digits prints back from its double unchanged, and dividing two exact
// doubles rounds correctly. Each function returns undefined when the digits do not fit.
import type { RoundingMode } from "./long.js";

const LIMIT = 1e15;
/** Every power of ten that a double holds exactly. */
const POWERS = Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

const { abs, round, trunc } = Math;
const { isInteger, isSafeInteger } = Number;

/** How many places `x` prints with, or NaN if it is long. */
function placesOf(x: number): number {
  for (let places = 0; places < POWERS.length; places++) {
    const scaled = round(x * POWERS[places]);
    if (!(abs(scaled) < LIMIT)) break;
    if (scaled / POWERS[places] === x) return places;
  }
  return NaN;
}

/** The power of ten that makes both operands integers of up to 15 digits. */
function commonScale(a: number, b: number): number | undefined {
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

/** Only the default mode, which is the one that hot loops use. */
export function roundShort(x: number, places: number, mode: RoundingMode): number | undefined {
  const has = placesOf(x);
  if (mode !== "halfExpand" || !isInteger(places) || places < 0 || !(has >= 0)) return undefined;
  if (has <= places) return x;
  const unit = POWERS[has - places];
  const scaled = round(abs(x) * POWERS[has]);
  const whole = trunc(scaled / unit);
  return (
    (Math.sign(x) * (2 * (scaled - whole * unit) >= unit ? whole + 1 : whole)) / POWERS[places]
  );
}
