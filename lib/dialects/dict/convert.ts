import { deepCopy } from "../collections/deep-copy.js";
import { Dict, List } from "./classes.js";

/** A new Dict, from `[key, value]` entries or from an object's own properties. */
export const dict = (source?: object): Dict => new Dict(source);

/** A deep copy with plain objects and arrays for Dicts and Lists. Cycles and sharing are kept. */
export function toNative<T>(value: T): T {
  return deepCopy(value, { copiesArray: isList }) as T;
}

/** Another copy of overlit has a List of its own. */
const isList = (array: object): boolean =>
  array instanceof List ||
  (array.constructor?.name === "List" && Symbol.for("overlit.yields") in array.constructor);
