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
  // A Promise, a Date or an iterator keeps its content elsewhere, and would seem empty.
  const isOrdinary = Object.prototype.toString.call(other) === "[object Object]";
  return isOrdinary && !other[Symbol.iterator] ? other : undefined;
}

const isKey = (key: unknown): key is PropertyKey => /string|number|symbol/.test(typeof key);

/** How many items, characters or keys a value has. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  if (isMap(value) || isSet(value)) return value.size;
  if (typeof value === "object") return Object.keys(value!).length;
  return refuse(new TypeError(`A ${typeof value} has no len()`), sizeOf);
}
