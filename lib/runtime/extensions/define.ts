import { check, checkClasses, checkOptions } from "../core/errors.js";
import type { Run } from "../core/hot.js";
import { isObject, type Class, type Classes } from "../core/match.js";
import type { Extension, Instance } from "../types/carried.js";

export type Implementation = (receiver: any, ...args: any[]) => unknown;

interface MethodOptions {
  /** Chooses among the class's instances. On those, the method also replaces a subclass's member of its name. */
  when?: (receiver: any) => boolean;
  /** Puts it after every other extension of its name, and hides it from `x.name?.()`. */
  fallback?: boolean;
}

export interface ExtensionParts extends MethodOptions {
  classes: Class[];
  run: Implementation;
  isGetter?: boolean;
  /** The one object that a static method is on. */
  owner?: object;
}

export const EXTENSION: unique symbol = Symbol.for("overlit.extension");

/** A method that acts, in scope, as if it were on the class's prototype. */
export function method<F extends Implementation, const C extends Classes = Classes>(
  type: C,
  run: F,
  options: MethodOptions = {},
): Extension<F, Instance<C>, "method"> {
  const classes = checkClasses(type, method);
  checkOptions(options, ["when", "fallback"], method);
  const { when, fallback } = options;
  check(when === undefined || typeof when === "function", '"when" must be a function', method);
  return extensionOf({ classes, run, when, fallback }, method);
}

/** A getter that acts, in scope, as if it were on the class's prototype. */
export function getter<F extends (receiver: any) => unknown, const C extends Classes = Classes>(
  type: C,
  run: F,
): Extension<F, Instance<C>, "getter"> {
  return extensionOf({ classes: checkClasses(type, getter), run, isGetter: true }, getter);
}

/** A function that acts, in scope, as a member of one object, such as Math. It gets no receiver. */
export function staticMethod<F extends Run, Owner extends object = object>(
  owner: Owner,
  run: F,
): Extension<F, Owner, "static"> {
  check(isObject(owner), "The first argument must be an object, such as Math", staticMethod);
  return extensionOf({ classes: [], run, owner }, staticMethod);
}

/** Out of scope an extension is an ordinary function, with the receiver first. */
function extensionOf<F>(parts: ExtensionParts, callee: Function): Extension<F> {
  check(typeof parts.run === "function", "The second argument must be a function", callee);
  const exported = parts.run.bind(undefined);
  return Object.defineProperty(exported, EXTENSION, { value: parts }) as Extension<F>;
}
