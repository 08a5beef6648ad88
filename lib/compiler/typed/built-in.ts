// What the text can leave out for the built-in dialects. A call around a literal or an operator
// costs time, and a little of TypeScript's precision, so none is written where it changes no type.
import type { Binding } from "../directives/expand.js";

/** The exports that give what JavaScript would, as far as types go. */
const NATIVE_TYPES: Record<string, RegExp> = {
  "overlit/bare": /^object$/,
  "overlit/dict": /^(object|array)$/,
  "overlit/decimal": /^(?!(round|decimal)$)/,
  "overlit/exact": /^(?!(round|exact)$)/,
};

export function keepsNativeType({ from, name }: Binding): boolean {
  return Object.hasOwn(NATIVE_TYPES, from) && NATIVE_TYPES[from].test(name);
}

const isCollections = ({ from }: Binding): boolean =>
  from === "overlit/dict" || from === "overlit/collections";

/** Whether a table may change an operator's type, given whether an operand is surely a primitive. */
export function mayHandle(table: Binding, key: string, hasPrimitive: boolean): boolean {
  if (isCollections(table)) return key === "+" ? !hasPrimitive : /^[<>]=?$/.test(key);
  return !keepsNativeType(table);
}

/** Whether an extension is known to be reached by calls alone. */
export const isMethod = (extension: Binding): boolean =>
  isCollections(extension) || Object.hasOwn(NATIVE_TYPES, extension.from);

/** In scope a Decimal or a Fraction is a number, which the dialect's own exports cannot say. */
export const typesOf = (from: string): string =>
  /^overlit\/(decimal|exact)$/.test(from) ? `${from}/in-scope` : from;
