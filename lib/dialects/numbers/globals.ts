// What JavaScript's own functions do with a number's digits, alike in every number dialect.
import { method, staticMethod } from "../../runtime/api.js";
import { refuse } from "../refuse.js";
import { inRadix } from "./long-number.js";
import { AnyDecimal, ratioOfAny } from "./reading.js";

/** A call of BigInt, by the digits. */
export function toBigInt(
  value: bigint | boolean | number | string | { toExponential(): string },
): bigint {
  const ratio = Number.isSafeInteger(value) ? undefined : ratioOfAny(value);
  if (!ratio) return BigInt(value as number);
  if (ratio.numerator % ratio.denominator === 0n) return ratio.numerator / ratio.denominator;
  const message = `The number ${value as number} cannot be converted to a BigInt because it is not an integer`;
  return refuse(new RangeError(message), toBigInt);
}

export const toString = /* @__PURE__ */ method(Number, (x: number, radix?: number): string =>
  radix === undefined || Math.trunc(radix) === 10 ? String(+x) : inRadix(+x, radix),
);

/** One of Number's tests. `holds` is asked about a finite decimal, and is given it if it is whole. */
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
