// Decimal arithmetic on doubles, as integers scaled by a power of ten. It rests on two facts:
// a decimal of up to 15 digits prints back from its double unchanged, and dividing two exact
// doubles rounds correctly. Each function returns undefined when the digits do not fit.

const LIMIT = 1e15;
/** Every power of ten that a double holds exactly. */
export const POWERS = /* @__PURE__ */ Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));

const { abs, round } = Math;
const { isInteger, isSafeInteger } = Number;

/** How many decimal places `x` prints with, or NaN if it has over 15 digits. */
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
  // Scale up as far as 15 digits allow. If the quotient is then whole, its digits end.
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
