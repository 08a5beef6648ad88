// V8 spreads a plain array at once, and a List one `next()` at a time. So where arrays are Lists, the
// compiler hands a spread's operand to these functions. They read just what a spread would read.
// `name` is the operand's text, since JavaScript's own error would name a function of this file.
import { isThere } from "./elements.js";
import { Values } from "./iterators.js";
import { List, blank, isReal, toList } from "./list.js";

/** The functions that iterating goes through, as they are at first. */
const iterators = () => ({
  listValues: List.prototype.values,
  listNext: Values.prototype.next,
  arrayValues: Array.prototype.values,
  ArrayIterator: Object.getPrototypeOf([].values()),
  arrayNext: [].values().next,
});
const ORIGINAL = /* @__PURE__ */ iterators();

/** A program may replace any of them, and a copy would then give other items than its List. */
const isIntact = (iterate: unknown): boolean =>
  iterate === ORIGINAL.listValues &&
  Values.prototype.next === ORIGINAL.listNext &&
  Array.prototype[Symbol.iterator] === ORIGINAL.arrayValues &&
  ORIGINAL.ArrayIterator.next === ORIGINAL.arrayNext;

/** `f(...source)` is `f(...spread(source))`. */
export function spread(source: unknown[], name: string): Iterable<unknown> {
  // oxlint-disable-next-line no-new-array -- growing it would take twice as long
  return iterableFor(source, name, spread) ?? copyTo(new Array(source.length), source);
}

/** `[...source, x]` is `extend(listOf(source), [x])`. */
export function listOf(source: unknown[], name: string): List {
  const iterable = iterableFor(source, name, listOf);
  return iterable ? toList([...iterable]) : copyTo(blank(source.length), source);
}

export function extend(list: List, items: unknown[]): List {
  const { length } = list;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (isThere(item, items, i)) list[length + i] = item;
    else list.length = length + i + 1;
  }
  return list;
}

/** What to spread for a source. Undefined for a List that a plain loop can read. */
function iterableFor(source: any, name: string, callee: Function): Iterable<unknown> | undefined {
  const isList = isReal(source);
  if (!isList && (Array.isArray(source) || Symbol.iterator in Object(source))) return source;

  const iterate = source?.[Symbol.iterator];
  if (isList && isIntact(iterate)) return undefined;
  if (typeof iterate === "function") return { [Symbol.iterator]: () => iterate.call(source) };
  const error = new TypeError(`${name} is not iterable`);
  Error.captureStackTrace?.(error, callee);
  throw error;
}

/** Like an iterator, it fills holes, and reads the length at each step: a getter may change it. */
function copyTo<T extends unknown[]>(target: T, list: unknown[]): T {
  let count = 0;
  for (; count < list.length; count++) target[count] = list[count];
  if (count < target.length) target.length = count;
  return target;
}
