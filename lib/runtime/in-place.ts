import { blameCaller } from "./errors.js";

/** What the dispatcher of `a += b` gives when a handler has changed `a` itself, so nothing is assigned. */
export const IN_PLACE: unique symbol = Symbol("in place");

/** Stands for an assignment to a `const` or an import, which a bundler would refuse to build. */
export function assignConstant(): never {
  throw blameCaller(new TypeError("Assignment to constant variable."), assignConstant);
}
