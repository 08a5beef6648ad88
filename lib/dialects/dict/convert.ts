import { Dict, List, adoptObject, fromEntries, isPlain, keysOf } from "./classes.js";
import { refuse } from "../refuse.js";

/** A new Dict, from `[key, value]` entries or from an object's own properties. */
export function dict(source: Iterable<readonly [PropertyKey, unknown]> | object = {}): Dict {
  if (Object(source) !== source) {
    refuse(new TypeError("dict takes an object, or a list of [key, value] entries"), dict);
  }
  if (Symbol.iterator in source) return fromEntries(source as Iterable<unknown[]>);
  if (!isPlain(source)) return adoptObject({ ...source });
  const copy = new Dict();
  for (const key of keysOf(source)) {
    const { get, set, value } = Object.getOwnPropertyDescriptor(source, key)!;
    define(copy, key, get || set ? { get, set } : { value, writable: true });
  }
  return copy;
}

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
  if (prototype === Map.prototype) return new Map();
  if (prototype === Set.prototype) return new Set();
  if (prototype !== Array.prototype && !(value instanceof List)) return undefined;
  return Object.assign([], { length: (value as unknown[]).length });
}

function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(target, key, { ...descriptor, enumerable: true, configurable: true });
}
