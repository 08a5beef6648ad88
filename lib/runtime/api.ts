// All that a dialect may use, the built-in ones included.
import { check, checkClasses, checkOptions } from "./arguments.js";
import { isObject, type Classes } from "./classes.js";
import { extensionOf, type Implementation, type MethodOptions } from "./extension.js";
import type { Handlers } from "./operator-table.js";
import { preparing, type Factory, type Site } from "./per-site.js";
import type { Extension, IndexTable, Instance, OperatorTable } from "./types/carried.js";

export { LONG_NUMBER as longNumber, isLongNumber } from "./classes.js";
export { indexing } from "./indexing.js";
export { on } from "./on.js";
export { operators } from "./operators.js";
export type { Extension, Handlers, IndexTable, OperatorTable, Site };
// The declarations of a user's table name these.
export type { Instance };
export type { On } from "./types/on.js";

/** Makes a factory that prepares once for each literal, when that literal first runs. */
export function perSite<F extends Factory>(prepare: (site: Site) => F): F {
  check(
    typeof prepare === "function",
    "perSite takes a function: (site) => (value) => ...",
    perSite,
  );
  return preparing(prepare);
}

/** A method that acts, in scope, as if it were on the class's prototype. */
export function method<F extends Implementation, const C extends Classes = Classes>(
  type: C,
  run: F,
  options: MethodOptions = {},
): Extension<F, Instance<C>, "method"> {
  const classes = checkClasses(type, method);
  checkImplementation(run, method);
  checkOptions(options, ["when", "fallback"], method);
  const { when, fallback } = options;
  check(when === undefined || typeof when === "function", '"when" must be a function', method);
  return extensionOf({ classes, run, when, fallback });
}

/** A getter that acts, in scope, as if it were on the class's prototype. */
export function getter<F extends (receiver: any) => unknown, const C extends Classes = Classes>(
  type: C,
  run: F,
): Extension<F, Instance<C>, "getter"> {
  const classes = checkClasses(type, getter);
  checkImplementation(run, getter);
  return extensionOf({ classes, run, isGetter: true });
}

/** A function that acts, in scope, as a member of one object, such as Math. It gets no receiver. */
export function staticMethod<F extends Factory, Owner extends object = object>(
  owner: Owner,
  run: F,
): Extension<F, Owner, "static"> {
  check(isObject(owner), "The first argument must be an object, such as Math", staticMethod);
  checkImplementation(run, staticMethod);
  return extensionOf({ classes: [], run, owner });
}

function checkImplementation(run: unknown, callee: Function): void {
  check(typeof run === "function", "The second argument must be a function", callee);
}
