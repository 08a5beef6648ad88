import { method, operators } from "../../runtime/api.js";
import { equals } from "../collections/equality.js";
import { sizeOf } from "../collections/len.js";
import { isClassless } from "../collections/plain.js";
import { add, atLeast, atMost, greater, intersectionOf, less, subsetOf } from "./handlers.js";

export { Dict, List } from "./classes.js";
export { dict, toNative } from "./convert.js";
export { array, object } from "./literals.js";

/** `+`, `==` and the masks, for Dicts and Lists and for plain objects and arrays alike. */
export const dicts = /* @__PURE__ */ operators(Object, {
  "+": add,
  "==": equals,
  "<": less,
  "<=": atMost,
  ">": greater,
  ">=": atLeast,
});

const onData = { when: isClassless, fallback: true };

export const subset = /* @__PURE__ */ method(Object, subsetOf, onData);
export const intersect = /* @__PURE__ */ method(Object, intersectionOf, onData);
export const len = /* @__PURE__ */ method(Object, sizeOf);
