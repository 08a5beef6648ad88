import { isPlain, isPrototypeOf, keysOf } from "../collections/plain.js";
import { Dict, List, define } from "./classes.js";

/** A new Dict, from `[key, value]` entries or from an object's own properties. */
export const dict = (source?: object): Dict => new Dict(source);

/** A deep copy with plain objects and arrays for Dicts and Lists. Cycles and sharing are kept. */
export function toNative<T>(value: T): T {
  const copies = new Map<any, any>();
  const copyOf = (item: unknown): unknown => {
    if (!copies.has(item)) {
      const blank = blankFor(item);
      if (!blank) return item;
      copies.set(item, blank);
    }
    return copies.get(item);
  };

  const root = copyOf(value);
  // A Map's iterator reaches the entries added meanwhile, so depth needs no recursion.
  for (const [source, copy] of copies) {
    if (copy instanceof Map) for (const [key, item] of source) copy.set(copyOf(key), copyOf(item));
    if (copy instanceof Set) for (const item of source) copy.add(copyOf(item));
    for (const key of keysOf(source))
      define(copy, key, { value: copyOf(source[key]), writable: true });
  }
  return root as T;
}

/** An empty container of the same sort. Instances of other classes have none, and stay as they are. */
function blankFor(value: unknown): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const prototype = Object.getPrototypeOf(value);
  if (isPlain(value)) return prototype ? {} : Object.create(null);
  if (isPrototypeOf(Map, prototype)) return new Map();
  if (isPrototypeOf(Set, prototype)) return new Set();
  // Another copy of overlit has a List of its own.
  const isList =
    value instanceof List ||
    (Array.isArray(value) &&
      value.constructor?.name === "List" &&
      Symbol.for("overlit.yields") in value.constructor);
  if (!isList && !isPrototypeOf(Array, prototype)) return undefined;
  return Object.assign([], { length: (value as unknown[]).length });
}
