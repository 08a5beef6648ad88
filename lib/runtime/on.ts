import { check, checkClasses } from "./arguments.js";
import { handlerOf, type Case } from "./cases.js";
import { sourceOf, type Classes } from "./classes.js";
import type { On, Taking } from "./types/on.js";

/** Makes a handler that takes only operands of these classes, one for each. A class may be a list. */
export function on<const A extends Classes, F extends Taking<[A]>>(a: A, handler: F): On<F, [A]>;
export function on<const A extends Classes, const B extends Classes, F extends Taking<[A, B]>>(
  a: A,
  b: B,
  handler: F,
): On<F, [A, B]>;
export function on<
  const A extends Classes,
  const B extends Classes,
  const C extends Classes,
  F extends Taking<[A, B, C]>,
>(a: A, b: B, c: C, handler: F): On<F, [A, B, C]>;
export function on<const C extends [Classes, Classes, Classes, Classes, ...Classes[]], R>(
  ...args: [...C, Taking<C, R>]
): On<Taking<C, R>, C>;
export function on(...args: unknown[]): Function {
  const form =
    "on takes a class for each operand, and then the handler: on(Vector, Number, (v, k) => ...)";
  const run = args.pop();
  check(args.length > 0 && typeof run === "function" && !isClass(run), form, on);
  const classLists = args.map((type, i) =>
    checkClasses(
      type as Classes,
      on,
      `Argument ${i + 1} is not a class, or a list of them. ${form}`,
    ),
  );
  return handlerOf(classLists, run as Case["run"]);
}

/** Where the handler was left out, a class is last. */
const isClass = (last: Function): boolean =>
  /^class\b/.test(sourceOf(last)) ||
  [Object, Number, String, Boolean, BigInt, Array].some((each) => each === last);
