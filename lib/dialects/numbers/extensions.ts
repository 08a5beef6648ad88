// JavaScript's own functions on numbers, as every number dialect replaces them. They go by the digits
// that a number prints as, and not by its binary value.
import { getter, method, staticMethod, type Extension } from "../../runtime/api.js";
import { refuse } from "../refuse.js";
import { toPrimitive } from "./conversions.js";
import { AnyDecimal, ratioOfAny } from "./foreign.js";
import { countOf, fixed, precise, scientific } from "./format.js";
import { NUMERAL, hasRatio, inRadix } from "./long-number.js";
import { ratioOfNumber } from "./scaled.js";

export { stringify, toNumber } from "./conversions.js";

function numberToFixed(x: number, places?: number): string {
  const count = countOf(places, 0, 100, numberToFixed);
  return Number.isFinite(+x) ? fixed(ratioOfNumber(+x), count) : String(x);
}

function numberToPrecision(x: number, digits?: number): string {
  if (digits === undefined || !Number.isFinite(+x)) return String(x);
  return precise(ratioOfNumber(+x), countOf(digits, 1, 100, numberToPrecision));
}

function numberToExponential(x: number, places?: number): string {
  if (places === undefined || !Number.isFinite(+x)) return x.toExponential();
  return scientific(ratioOfNumber(+x), countOf(places, 0, 100, numberToExponential));
}

export const toFixed = /* @__PURE__ */ method(Number, numberToFixed);
export const toPrecision = /* @__PURE__ */ method(Number, numberToPrecision);
export const toExponential = /* @__PURE__ */ method(Number, numberToExponential);

/** Replaces `BigInt(value)`. */
export function toBigInt(
  given: bigint | boolean | number | string | { toExponential(): string },
): bigint {
  const value = toPrimitive(given, "number");
  const ratio = Number.isSafeInteger(value) ? undefined : ratioOfAny(value);
  if (!ratio) return BigInt(value as number);
  if (ratio.numerator % ratio.denominator === 0n) return ratio.numerator / ratio.denominator;
  const message = `The number ${value as number} cannot be converted to a BigInt because it is not an integer`;
  return refuse(new RangeError(message), toBigInt);
}

export const toString = /* @__PURE__ */ method(Number, (x: number, radix?: number): string =>
  radix === undefined || Math.trunc(radix) === 10 ? String(+x) : inRadix(+x, radix),
);

/**
 * Extends a test such as Number.isInteger to long and foreign numbers. `holds` answers for a finite
 * one. It gets the value as a bigint, or undefined if the value is not an integer.
 */
function byValue(
  native: (x: unknown) => boolean,
  holds: (whole: bigint | undefined) => boolean,
): (value: unknown) => boolean {
  return (value) => {
    if (!(value instanceof AnyDecimal)) return native(value);
    const ratio = ratioOfAny(value);
    if (!ratio) return native(Number(value.toExponential()));
    const { numerator, denominator } = ratio;
    return holds(numerator % denominator === 0n ? numerator / denominator : undefined);
  };
}

export const isFinite = /* @__PURE__ */ staticMethod(
  Number,
  byValue(Number.isFinite, () => true),
);
export const isNaN = /* @__PURE__ */ staticMethod(
  Number,
  byValue(Number.isNaN, () => false),
);
export const isInteger = /* @__PURE__ */ staticMethod(
  Number,
  byValue(Number.isInteger, (whole) => whole !== undefined),
);
export const isSafeInteger = /* @__PURE__ */ staticMethod(
  Number,
  byValue(Number.isSafeInteger, (whole) => Number.isSafeInteger(Number(whole))),
);

type Format = Intl.NumberFormat;

/** Intl.NumberFormat reads every digit of a string, but only the nearest double of an object. */
function numeralOf(value: unknown): any {
  if (hasRatio(value)) return value[NUMERAL]();
  return value instanceof AnyDecimal ? value.toExponential() : value;
}

const bound = new WeakMap<Format, (value: unknown) => string>();

/** Like the native getter, this gives the same bound function each time. */
export const format = /* @__PURE__ */ getter(Intl.NumberFormat, (self: Format) => {
  if (!bound.has(self)) bound.set(self, (value) => self.format(numeralOf(value)));
  return bound.get(self)!;
});

const onDigits = (
  name: "formatToParts" | "formatRange" | "formatRangeToParts",
): Extension<Function> =>
  method(Intl.NumberFormat, (self: Format, ...values: unknown[]) =>
    Reflect.apply(self[name], self, values.map(numeralOf)),
  );

export const formatToParts = /* @__PURE__ */ onDigits("formatToParts");
export const formatRange = /* @__PURE__ */ onDigits("formatRange");
export const formatRangeToParts = /* @__PURE__ */ onDigits("formatRangeToParts");
