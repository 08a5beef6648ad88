// Tests that hold for a value from another realm too, such as what Jest's sandbox gets from Node.
import { isLongNumber, longNumber } from "../../runtime/api.js";

export const tagOf = (value: unknown): unknown => (value as any)?.[Symbol.toStringTag];

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  value instanceof Map || tagOf(value) === "Map";

export const isSet = (value: unknown): value is Set<unknown> =>
  value instanceof Set || tagOf(value) === "Set";

export const isDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === "[object Date]";

/** Negative, zero or positive, by their values. Undefined unless one is a long number and both are numbers. */
export function orderOfLong(a: unknown, b: unknown): number | undefined {
  if (isLongNumber(a)) return a[longNumber](b);
  const reversed = isLongNumber(b) ? b[longNumber](a) : undefined;
  return reversed === undefined ? undefined : -reversed;
}
