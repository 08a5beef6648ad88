// What `collections` does, with Dicts and Lists for literals and results.
import { method, operators } from "../../runtime/api.js";
import { equals } from "../collections/equality.js";
import { pick, pickShared, sizeOf } from "../collections/methods.js";
import { isClassless } from "../collections/plain.js";
import * as plain from "../collections/sums-and-masks.js";
import type { Intersect, Len, Subset, Table } from "../collections/types.js";
import { adoptObject, type Dict, type List } from "./classes.js";
import { joined, toList } from "./list.js";

export { Dict, List } from "./classes.js";
export { dict, toNative } from "./convert.js";
export { array, object } from "./literals.js";
// Only generated code imports these.
export { extend, listOf, spread } from "./spread.js";
// Declarations may name these.
export type { IfData, Mask } from "../collections/types.js";

/** The sum of two objects without a prototype stays without one. */
const adopt = (made: object | undefined): Dict | undefined =>
  made && Object.getPrototypeOf(made) ? adoptObject(made) : (made as Dict | undefined);

function add(a: unknown, b: unknown): Dict | List | undefined {
  const list = joined(a, b);
  if (list) return list;
  const sum = plain.add(a, b);
  return Array.isArray(sum) ? toList(sum) : adopt(sum);
}

function subsetOf(source: object, keys: Iterable<PropertyKey>): Dict {
  return adoptObject(pick(source, keys, subsetOf));
}

function intersectionOf(source: object, other: object): Dict {
  return adoptObject(pickShared(source, other, intersectionOf));
}

/** `+`, `==` and the masks, for Dicts and Lists and for plain objects and arrays alike. */
export const dicts = /* @__PURE__ */ operators(Object, {
  "+": add,
  "==": equals,
  "<": (a, b) => adopt(plain.less(a, b)),
  "<=": (a, b) => adopt(plain.atMost(a, b)),
  ">": (a, b) => adopt(plain.greater(a, b)),
  ">=": (a, b) => adopt(plain.atLeast(a, b)),
}) as Table;

const onData = { when: isClassless, fallback: true };

/** The entries under these keys, which must all be there. */
export const subset = /* @__PURE__ */ method(Object, subsetOf, onData) as Subset;
/** The entries whose keys `other` has too: an object, a Map, or a list or Set of keys. */
export const intersect = /* @__PURE__ */ method(Object, intersectionOf, onData) as Intersect;
/** How many items, characters or keys a value has. */
export const len: Len = /* @__PURE__ */ method(Object, sizeOf);
