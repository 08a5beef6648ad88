import { method, operators } from "../../runtime/api.js";
import { equals } from "../collections/equality.js";
import { sizeOf } from "../collections/len.js";
import { isClassless } from "../collections/plain.js";
import type { Intersect, Len, Subset, Table } from "../collections/types.js";
import { add, atLeast, atMost, greater, intersectionOf, less, subsetOf } from "./handlers.js";

export { Dict, List } from "./classes.js";
export { dict, toNative } from "./convert.js";
export { array, object } from "./literals.js";
// Declarations may name these.
export type { IfData, Mask } from "../collections/types.js";

/** `+`, `==` and the masks, for Dicts and Lists and for plain objects and arrays alike. */
export const dicts: Table = /* @__PURE__ */ operators(Object, {
  "+": add,
  "==": equals,
  "<": less,
  "<=": atMost,
  ">": greater,
  ">=": atLeast,
});

const onData = { when: isClassless, fallback: true };

/** The entries under these keys, which must all be there. */
export const subset = /* @__PURE__ */ method(Object, subsetOf, onData) as Subset;
/** The entries whose keys `other` has too: an object, a Map, or a list or Set of keys. */
export const intersect = /* @__PURE__ */ method(Object, intersectionOf, onData) as Intersect;
/** How many items, characters or keys a value has. */
export const len: Len = /* @__PURE__ */ method(Object, sizeOf);
