// All that a dialect may use, the built-in ones included.
import { isBuiltIn, type Class, type Classes } from "./classes.js";
import { blameCaller } from "./errors.js";
import type { Extension, Implementation } from "./extension.js";
import { guard, unhandled } from "./guard.js";
import { TABLE, type Handlers, type OperatorTable } from "./operator-table.js";
import type { Factory, Site } from "./per-site.js";
import * as unchecked from "./unchecked.js";

export type { Extension, Handlers, OperatorTable, Site };

const KEYS = "+ - * / % ** & | ^ << >> >>> < <= > >= == != === -x +x ~x";

/** Makes a factory that prepares once for each literal, when that literal first runs. */
export function perSite<F extends Factory>(prepare: (site: Site) => F): F {
  check(
    typeof prepare === "function",
    "perSite takes a function: (site) => (value) => ...",
    perSite,
  );
  return unchecked.perSite(prepare);
}

/** Gives operators to a class. With `guard`, arithmetic that no handler takes throws. */
export function operators(
  type: Classes,
  handlers: Handlers,
  options: { guard?: boolean } = {},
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
  for (const key of Object.keys(options)) {
    check(key === "guard", `Unknown option "${key}". The only one is "guard"`, operators);
  }

  const table = unchecked.operators(type, handlers);
  if (!options.guard) return table;
  for (const each of classes) {
    check(
      !isBuiltIn(each),
      `guard is for your own classes: on ${each.name} it would change everyone's code`,
      operators,
    );
  }
  classes.forEach(guard);
  return { [TABLE]: { ...table[TABLE], unhandled } };
}

/** A method that acts, in scope, as if it were on the class's prototype. */
export function method<F extends Implementation>(type: Classes, run: F): Extension<F> {
  checkExtension(type, run, method);
  return unchecked.method(type, run);
}

/** A getter that acts, in scope, as if it were on the class's prototype. */
export function getter<F extends (receiver: any) => unknown>(type: Classes, run: F): Extension<F> {
  checkExtension(type, run, getter);
  return unchecked.getter(type, run);
}

function checkExtension(type: Classes, run: unknown, callee: Function): void {
  checkClasses(type, callee);
  check(
    typeof run === "function",
    "The second argument must be a function of the receiver",
    callee,
  );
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
