import { pick, pickShared } from "../collections/methods.js";
import { DATA_CLASS, keysOf } from "../collections/plain.js";
import { refuse } from "../refuse.js";
import { List as QuickList } from "./list.js";

type Source = Iterable<readonly [PropertyKey, unknown]> | object;

/**
 * An object with two more methods. Nothing else may go on its prototype: other code reads options
 * such as `get`, `then` and `filter` from the objects it is handed, and treats iterables differently.
 */
export class Dict {
  [key: PropertyKey]: any;

  // Minifiers rename classes, and the name is what a Dict prints as.
  static {
    Object.defineProperty(this, "name", { value: "Dict" });
    Object.defineProperty(this, DATA_CLASS, { value: this.prototype });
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
export const List = QuickList as unknown as ArrayConstructor;
export interface List<T = any> extends Array<T> {}

/** Turns a new plain object into a Dict, in place. */
export const adoptObject = (value: object): Dict => Object.setPrototypeOf(value, Dict.prototype);

function define(target: object, key: PropertyKey, descriptor: PropertyDescriptor): void {
  Object.defineProperty(target, key, { ...descriptor, enumerable: true, configurable: true });
}
