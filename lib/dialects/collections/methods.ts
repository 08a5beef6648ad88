// `subset`, `intersect` and `len`. An error's stack starts at the user's call of `callee`.
import { refuse } from "../refuse.js";
import { isMap, isSet } from "./kinds.js";
import { isPlain, keysOf, objectOf, type Plain } from "./plain.js";

export function subsetOf(source: object, keys: Iterable<PropertyKey>): Plain {
  return pick(source, keys, subsetOf);
}

export function intersectionOf(source: object, other: object): Plain {
  return pickShared(source, other, intersectionOf);
}

/** The entries under these keys, which must all be there. */
export function pick(source: Plain, keys: Iterable<PropertyKey>, callee: Function): Plain {
  if (typeof keys === "string" || !Object(keys)[Symbol.iterator]) {
    refuse(new TypeError('subset takes a list of keys, such as ["a"]'), callee);
  }
  return objectOf(keys, (key) => {
    if (Object.hasOwn(source, key)) return source[key];
    const message = `subset: this object has no key "${String(key)}"`;
    return refuse(new RangeError(message), callee, "OVERLIT_MISSING_KEY");
  });
}

/** The entries whose keys `other` has too. */
export function pickShared(source: Plain, other: object, callee: Function): Plain {
  const holder =
    holderOfKeys(other) ??
    refuse(new TypeError("intersect takes an object, a Map, or a list or Set of keys"), callee);
  const shared = keysOf(source).filter((key) => Object.hasOwn(holder, key));
  return objectOf(shared, (key) => source[key]);
}

/** An object whose own keys are those that `other` stands for. */
function holderOfKeys(other: any): object | undefined {
  if (isPlain(other)) return other;
  if (isMap(other)) return objectOf([...other.keys()].filter(isKey), Boolean);
  if (Array.isArray(other) || isSet(other)) {
    const keys: unknown[] = [...other];
    return keys.every(isKey) ? objectOf(keys, Boolean) : undefined;
  }
  return isOrdinary(other) && !other[Symbol.iterator] ? other : undefined;
}

/** A Promise, a Date or an iterator is not. It keeps its content elsewhere, and would seem empty. */
const isOrdinary = (value: unknown): boolean =>
  Object.prototype.toString.call(value) === "[object Object]";

const isKey = (key: unknown): key is PropertyKey => /string|number|symbol/.test(typeof key);

/** How many items, characters or keys a value has. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  if (typeof value !== "object") refuse(new TypeError(`A ${typeof value} has no len()`), sizeOf);
  const size = countOf(value);
  if (typeof size === "number") return size;
  const message = "This object has no len(). Await a promise, or spread an iterator, first";
  return refuse(new TypeError(message), sizeOf);
}

/** Undefined for an object that does not show how much it holds. */
function countOf(value: any): unknown {
  if (value[Symbol.iterator] || value[Symbol.asyncIterator]) return value.size ?? value.length;
  const { length } = Object.keys(value);
  return isPlain(value) || (!value.then && (length > 0 || isOrdinary(value))) ? length : undefined;
}
