// Fractions whose numerator and denominator have at most 52 bits, as most do. Doubles compute with them
// several times as fast as bigints. Each function gives undefined if a part would not fit.
import { bigintOf } from "../integers.js";
import { POWERS, placesOf } from "../short.js";
import { SHORT, gcdOfDoubles } from "./gcd.js";

/** `top / bottom`, in lowest terms. `bottom` is positive. */
export interface Small {
  readonly top: number;
  readonly bottom: number;
}

const fits = (n: number): boolean => Math.abs(n) < SHORT;

export const smallOf = (top: number, bottom: number): Small | undefined =>
  fits(top) && fits(bottom) ? { top, bottom } : undefined;

export function smallOfNumber(x: number): Small | undefined {
  if (Number.isInteger(x) && fits(x)) return { top: x, bottom: 1 };
  const scale = POWERS[placesOf(x)];
  if (!fits(scale)) return undefined;
  const scaled = Math.round(x * scale);
  const common = gcdOfDoubles(scaled, scale);
  return { top: scaled / common, bottom: scale / common };
}

export function sum(a: Small, b: Small): Small | undefined {
  const shared = gcdOfDoubles(a.bottom, b.bottom);
  const restOfA = a.bottom / shared;
  const restOfB = b.bottom / shared;
  // The total can only have a factor in common with what the denominators share.
  const total = a.top * restOfB + b.top * restOfA;
  if (fits(a.top * restOfB) && fits(b.top * restOfA) && fits(total)) {
    const common = gcdOfDoubles(total, shared);
    return smallOf(total / common, restOfA * (b.bottom / common));
  }
  // It is too long, but may fit once that factor is out.
  const long = bigintOf(a.top) * bigintOf(restOfB) + bigintOf(b.top) * bigintOf(restOfA);
  const common = gcdOfDoubles(shared, Number(long % bigintOf(shared)));
  return smallOf(Number(long / bigintOf(common)), restOfA * (b.bottom / common));
}

export const difference = (a: Small, b: Small): Small | undefined =>
  sum(a, { top: -b.top, bottom: b.bottom });

export function product(a: Small, b: Small): Small | undefined {
  const left = gcdOfDoubles(a.top, b.bottom);
  const right = gcdOfDoubles(b.top, a.bottom);
  return smallOf((a.top / left) * (b.top / right), (a.bottom / right) * (b.bottom / left));
}

export const quotient = (a: Small, b: Small): Small | undefined =>
  product(a, { top: Math.sign(b.top) * b.bottom, bottom: Math.abs(b.top) });

/** Whether its decimal digits end, as those of 3 / 8 do and those of 1 / 3 do not. */
export function ends({ bottom }: Small): boolean {
  let odd = bottom;
  while ((odd & 1) === 0) odd /= 2;
  return Number.isInteger(5 ** 22 / odd);
}
