import { isPlain, isPrototypeOf, keysOf } from "./plain.js";

interface Rules {
  /** Which arrays to copy besides the plain ones. */
  copiesArray: (array: unknown[]) => boolean;
  /** What to put in place of a value that is not copied. */
  convert?: (value: unknown) => unknown;
}

/** Copies plain objects, Dicts, arrays, Maps and Sets into plain ones. Cycles and sharing are kept. */
export function deepCopy(
  value: unknown,
  { copiesArray, convert = (item) => item }: Rules,
): unknown {
  const copies = new Map<any, any>();
  const copyOf = (item: unknown): unknown => {
    if (!copies.has(item)) {
      const blank = blankFor(item, copiesArray);
      if (!blank) return convert(item);
      copies.set(item, blank);
    }
    return copies.get(item);
  };

  const root = copyOf(value);
  // A Map's iterator reaches the entries added meanwhile, so depth needs no recursion.
  for (const [source, copy] of copies) {
    if (copy instanceof Map) for (const [key, item] of source) copy.set(copyOf(key), copyOf(item));
    if (copy instanceof Set) for (const item of source) copy.add(copyOf(item));
    for (const key of keysOf(source)) {
      const property = { writable: true, enumerable: true, configurable: true };
      Object.defineProperty(copy, key, { ...property, value: copyOf(source[key]) });
    }
  }
  return root;
}

/** An empty container of the same sort. Instances of other classes have none. */
function blankFor(value: unknown, copiesArray: Rules["copiesArray"]): object | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const prototype = Object.getPrototypeOf(value);
  if (isPlain(value)) return prototype ? {} : Object.create(null);
  if (isPrototypeOf(Map, prototype)) return new Map();
  if (isPrototypeOf(Set, prototype)) return new Set();
  const isCopied = isPrototypeOf(Array, prototype) || (Array.isArray(value) && copiesArray(value));
  return isCopied ? Object.assign([], { length: (value as unknown[]).length }) : undefined;
}
