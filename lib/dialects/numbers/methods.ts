// The methods that an ordinary number has in scope. They go by the digits that it prints as.
import { refuse } from "../refuse.js";
import { MAX_EXPONENT } from "./decimal-js.js";
import { countOf, fixed, precise, scientific } from "./format.js";
import { problemWithMode, type RoundingMode } from "./modes.js";
import { toPlaces } from "./rounding.js";
import { ratioOf, scaledOf, type Ratio, type Scaled } from "./scaled.js";
import * as short from "./short.js";

type Make<T> = (scaled: Scaled) => number | T;

const valueOf = (x: number): Ratio => ratioOf(scaledOf(+x));

export function numberToFixed(x: number, places?: number): string {
  const count = countOf(places, 0, 100, numberToFixed);
  return Number.isFinite(+x) ? fixed(valueOf(x), count) : String(x);
}

export function numberToPrecision(x: number, digits?: number): string {
  if (digits === undefined || !Number.isFinite(+x)) return String(x);
  return precise(valueOf(x), countOf(digits, 1, 100, numberToPrecision));
}

export function numberToExponential(x: number, places?: number): string {
  if (places === undefined || !Number.isFinite(+x)) return x.toExponential();
  return scientific(valueOf(x), countOf(places, 0, 100, numberToExponential));
}

export function checkRounding(places: number, mode: RoundingMode, callee: Function): void {
  const problem =
    Number.isInteger(places) && Math.abs(places) <= MAX_EXPONENT
      ? problemWithMode(mode)
      : `round takes a whole number of places, such as 2, not ${places}`;
  if (problem) refuse(new RangeError(problem), callee);
}

export function roundNumber<T>(
  x: number,
  places: number,
  mode: RoundingMode,
  make: Make<T>,
): number | T {
  if (!Number.isFinite(x)) return x;
  return short.toPlaces(x, places, mode) ?? (x && roundRatio(valueOf(x), places, mode, make));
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
