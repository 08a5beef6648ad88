import { pick, pickShared } from "../collections/keys.js";
import { DATA_CLASS, keysOf } from "../collections/plain.js";
import { refuse } from "../refuse.js";

export type Source = Iterable<readonly [PropertyKey, unknown]> | object;

/**
 * An object with two more methods. Nothing else may go on its prototype: other code reads options
 * such as `get`, `then` and `filter` from the objects it is handed, and treats iterables differently.
 */
export class Dict {
  [key: PropertyKey]: any;

  // Minifiers rename classes, and the name is what a Dict prints as.
  static {
    Object.defineProperty(this, "name", { value: "Dict" });
    Object.defineProperty(this, DATA_CLASS, { value: true });
  }

  /** From `[key, value]` entries, or from an object's own properties. */
  constructor(source: Source = {}) {
    if (Object(source) !== source) {
      refuse(new TypeError("A Dict takes an object, or [key, value] entries"), new.target);
    }
    const from = Symbol.iterator in source ? Object.fromEntries(source) : source;
    for (const key of keysOf(from)) {
      const { get, set, value } = Object.getOwnPropertyDescriptor(from, key)!;
      define(this, key, get || set ? { get, set } : { value, writable: true });
    }
  }

  /** The entries under these keys, which must all be there. */
  subset(keys: Iterable<PropertyKey>): Dict {
    return adoptObject(pick(this, keys, Dict.prototype.subset));
  }

  /** This Dict's entries whose keys `other` has too: an object, a Map, or a list or Set of keys. */
  intersect(other: object): Dict {
    return adoptObject(pickShared(this, other, Dict.prototype.intersect));
  }
}

/** A real Array, whose methods give Lists. */
export class List<T = any> extends Array<T> {
  static {
    Object.defineProperty(this, "name", { value: "List" });
    // Its methods are only Array's made faster, so they hide no extension of Array.
    Object.defineProperty(this, Symbol.for("overlit.yields"), { value: true });
  }

  // V8's own map and filter take a path thirty times slower for any subclass of Array.
  override map<U>(change: (item: T, index: number, list: T[]) => U, self?: unknown): U[] {
    if (!isSimple(this, change, self)) return super.map(change, self);
    const { length } = this;
    const result = new List<U>(length);
    for (let i = 0; i < length; i++) if (i in this) result[i] = change(this[i], i, this);
    return result;
  }

  override filter(test: (item: T, index: number, list: T[]) => unknown, self?: unknown): T[] {
    if (!isSimple(this, test, self)) return super.filter(test, self);
    const result = new List<T>();
    for (let i = 0, { length } = this; i < length; i++) {
      if (!(i in this)) continue;
      const item = this[i];
      if (test(item, i, this)) result[result.length] = item;
    }
    return result;
  }
}

function isSimple(list: object, callback: unknown, self: unknown): boolean {
  return list.constructor === List && typeof callback === "function" && self === undefined;
}

/** Turns a new plain object into a Dict, in place. */
export const adoptObject = (value: object): Dict => Object.setPrototypeOf(value, Dict.prototype);

/** Turns a new array into a List, in place. */
export const adoptArray = <T>(value: T[]): List<T> => Object.setPrototypeOf(value, List.prototype);

export function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(target, key, { ...descriptor, enumerable: true, configurable: true });
}
