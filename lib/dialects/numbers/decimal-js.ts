// decimal.js does what is rare or hard: roots and other powers, and the corners of `decimal`.
import { Decimal } from "decimal.js";

/** The digits and range of IEEE decimal128. */
export const PRECISION = 34;
export const MIN_EXPONENT = -6176;
export const MAX_EXPONENT = 6144;

/** A clone, so that these settings do not affect the program's own use of decimal.js, or the reverse. */
export const DecimalJs = Decimal.clone({
  defaults: true,
  precision: PRECISION,
  rounding: Decimal.ROUND_HALF_EVEN,
  modulo: Decimal.ROUND_DOWN,
  minE: MIN_EXPONENT,
  maxE: MAX_EXPONENT,
  toExpPos: PRECISION,
});
export type DecimalJs = Decimal;

export const toDecimalJs = (x: number | { toString(): string }): DecimalJs =>
  new DecimalJs(typeof x === "number" ? x : x.toString());
