// Classes for `on`, with tests of their own, so that a value from another realm matches too.
import { isDate, isMap, isSet, tagOf } from "../collections/kinds.js";
import { isData } from "../collections/plain.js";

export type Typed = Float64Array;
export type Data = Record<PropertyKey, unknown>;

export const isTyped = (value: unknown): value is Typed =>
  ArrayBuffer.isView(value) && "length" in value;

export class AnyArray {
  static [Symbol.hasInstance] = (value: unknown): value is unknown[] => Array.isArray(value);
}

export class TypedArray {
  static [Symbol.hasInstance] = isTyped;
}

export class PlainObject {
  static [Symbol.hasInstance] = (value: unknown): value is Data => isData(value);
}

export class AnyMap {
  static [Symbol.hasInstance] = isMap;
}

export class AnySet {
  static [Symbol.hasInstance] = isSet;
}

export class AnyIterator {
  static [Symbol.hasInstance] = (value: object): value is Iterator<unknown> =>
    Symbol.iterator in value && typeof (value as Data).next === "function";
}

/** What `keys()` gives on a Map or a Set. Nothing tells that from their other iterators. */
export class Keys {
  static [Symbol.hasInstance] = (value: unknown): value is Iterable<unknown> =>
    tagOf(value) === "Map Iterator" || tagOf(value) === "Set Iterator";
}

export class AnyDate {
  static [Symbol.hasInstance] = isDate;
}
