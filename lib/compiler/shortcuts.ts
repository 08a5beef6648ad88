// All that the compiler knows of the built-in dialects' modules. None of it changes what a program
// does: it spares a bundle some code, and the checker some calls. Another dialect gets no such help.
import type { Environment } from "./directives/environment.js";
import type { Binding } from "./directives/expand.js";

const isCollections = ({ from }: Binding): boolean =>
  from === "overlit/dict" || from === "overlit/collections";

/** The tables of `dict` and `collections` take any object, so there a site has no choice to speed up. */
export const needsOwnDispatcher = ({ tables, hasPrimitives }: Environment): boolean =>
  hasPrimitives || !tables.every(isCollections);

const isNumbers = ({ from }: Binding): boolean => /^overlit\/(decimal|exact|money)$/.test(from);

/** Whether a table in scope may be strict, or have in-place keys. */
export const hasOpenTable = ({ tables }: Environment): boolean =>
  tables.some((table) => !isCollections(table) && !isNumbers(table));

/** The exports that give what JavaScript would, as far as types go. */
const NATIVE_TYPES = new Map([
  ["overlit/bare", /^object$/],
  ["overlit/dict", /^(object|array)$/],
  ["overlit/decimal", /^(?!(round|decimal|foreign)$)/],
  ["overlit/exact", /^(?!(round|exact|foreign)$)/],
  ["overlit/money", /^(?!foreign$)/],
]);

export const keepsNativeType = ({ from, name }: Binding): boolean =>
  NATIVE_TYPES.get(from)?.test(name) ?? false;

/** Whether a table may change an operator's type, given whether an operand is surely a primitive. */
export function mayHandle(table: Binding, key: string, hasPrimitive: boolean): boolean {
  if (isCollections(table)) return key === "+" ? !hasPrimitive : /^[<>]=?$/.test(key);
  return !keepsNativeType(table);
}

/** Whether an extension is known to be reached by calls alone. */
export const isMethod = (extension: Binding): boolean =>
  isCollections(extension) || NATIVE_TYPES.has(extension.from);

/** In scope a Decimal or a Fraction is a number, which the dialect's own exports cannot say. */
export const typesOf = (from: string): string =>
  /^overlit\/(decimal|exact|money)$/.test(from) ? `${from}/in-scope` : from;
