import { method, operators } from "../../runtime/api.js";
import { equals } from "./equality.js";
import { intersectionOf, subsetOf } from "./keys.js";
import { sizeOf } from "./len.js";
import { add, atLeast, atMost, greater, less } from "./operators.js";
import { isClassless } from "./plain.js";

/** `+`, `==` and the masks, with plain objects and arrays for results. */
export const collections = /* @__PURE__ */ operators(Object, {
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
