// Intl.NumberFormat reads every digit of a string, and of an object only its nearest double.
import { getter, method, type Extension } from "../../runtime/api.js";
import { NUMERAL, isLongNumber } from "./long-number.js";
import { AnyDecimal } from "./reading.js";

type Format = Intl.NumberFormat;

function numeralOf(value: unknown): any {
  if (isLongNumber(value)) return value[NUMERAL]();
  return value instanceof AnyDecimal ? value.toExponential() : value;
}

const bound = new WeakMap<Format, (value: unknown) => string>();

/** As natively, it is bound, and the same function each time. */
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
