// Tests that hold for a value from another realm too, such as what Jest's sandbox gets from Node.
const tagOf = (value: unknown): unknown => (value as any)?.[Symbol.toStringTag];

export const isMap = (value: unknown): value is Map<unknown, unknown> =>
  value instanceof Map || tagOf(value) === "Map";

export const isSet = (value: unknown): value is Set<unknown> =>
  value instanceof Set || tagOf(value) === "Set";

export const isDate = (value: unknown): value is Date =>
  Object.prototype.toString.call(value) === "[object Date]";

/** A long number has a method under this key, which gives its order beside any other number. */
const ORDER = Symbol.for("overlit.number");

export const isLong = (value: unknown): boolean => typeof (value as any)?.[ORDER] === "function";

/** Negative, zero or positive, by their values. Undefined unless one is a long number and both are numbers. */
export const orderOfLong = (a: unknown, b: unknown): number | undefined =>
  isLong(a) ? (a as any)[ORDER](b) : isLong(b) ? negated((b as any)[ORDER](a)) : undefined;

const negated = (order: number | undefined): number | undefined =>
  order === undefined ? order : -order;
