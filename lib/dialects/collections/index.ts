import { method, operators } from "../../runtime/api.js";
import { equals } from "./equality.js";
import { intersectionOf, sizeOf, subsetOf } from "./methods.js";
import { add, atLeast, atMost, greater, less } from "./sums-and-masks.js";
import { isClassless } from "./plain.js";
import type { Intersect, Len, Subset, Table } from "./types.js";

// Declarations may name these.
export type { IfData, Mask } from "./types.js";

/** `+`, `==` and the masks, with plain objects and arrays for results. */
export const collections: Table = /* @__PURE__ */ operators(Object, {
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
