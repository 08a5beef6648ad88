// All that a dialect may use, the built-in ones included.
import { isBuiltIn, isObject, type Class, type Classes } from "./classes.js";
import { blameCaller } from "./errors.js";
import { extensionOf, type Implementation, type MethodOptions } from "./extension.js";
import { guard, unhandled } from "./guard.js";
import { tableOf, type Handlers } from "./operator-table.js";
import { preparing, type Factory, type Site } from "./per-site.js";
import type { Extension, Instance, OnlyHandlers, OperatorTable } from "./types/carried.js";

export type { Extension, Handlers, OperatorTable, Site };

interface TableOptions {
  guard?: boolean;
  fallback?: boolean;
  conservative?: boolean;
}

const KEYS = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === -x +x ~x";

/** Makes a factory that prepares once for each literal, when that literal first runs. */
export function perSite<F extends Factory>(prepare: (site: Site) => F): F {
  check(
    typeof prepare === "function",
    "perSite takes a function: (site) => (value) => ...",
    perSite,
  );
  return preparing(prepare);
}

/**
 * Gives operators to a class. With `guard`, arithmetic that no handler takes throws. With
 * `fallback`, the table is tried after every other one in scope. With `conservative`, it promises
 * the native result where that is exact, as on small integers, and so need not be asked.
 */
export function operators<const C extends Classes, H extends OnlyHandlers<H>>(
  type: C,
  handlers: H,
  options?: TableOptions,
): OperatorTable<H, Instance<C>>;
export function operators(type: Classes, handlers: Handlers, options?: TableOptions): OperatorTable;
export function operators(
  type: Classes,
  handlers: Handlers,
  options: TableOptions = {},
): OperatorTable {
  const classes = checkClasses(type, operators);
  check(
    typeof handlers === "object" && handlers !== null,
    'Give handlers, such as { "+": (a, b) => ... }',
    operators,
  );
  for (const [key, handler] of Object.entries(handlers)) {
    check(
      KEYS.split(" ").includes(key),
      `Unknown operator "${key}". The keys are ${KEYS}`,
      operators,
    );
    check(typeof handler === "function", `The handler for "${key}" is not a function`, operators);
  }
  checkOptions(options, ["guard", "fallback", "conservative"], operators);

  const parts = { ...options, handlers: { ...handlers } };
  if (!options.guard) return tableOf(classes, parts);
  for (const each of classes) {
    check(
      !isBuiltIn(each),
      `guard is for your own classes: on ${each.name} it would change everyone's code`,
      operators,
    );
  }
  classes.forEach(guard);
  return tableOf(classes, { ...parts, unhandled });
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

function checkOptions(options: object, known: string[], callee: Function): void {
  for (const key of Object.keys(options)) {
    check(known.includes(key), `Unknown option "${key}". Use ${known.join(" or ")}`, callee);
  }
}

function checkClasses(type: Classes, callee: Function): Class[] {
  const classes = [type].flat();
  const areClasses =
    classes.length > 0 && classes.every((each) => typeof each === "function" && each.prototype);
  check(areClasses, "The first argument must be a class, or a list of them", callee);
  return classes;
}

function check(holds: boolean, message: string, callee: Function): void {
  if (!holds) throw blameCaller(new TypeError(message), callee, "OVERLIT_BAD_ARGUMENT");
}
