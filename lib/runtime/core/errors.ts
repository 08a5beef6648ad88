// Each error's stack starts at the user's call of `callee`, so that their line comes first.
import type { Class, Classes } from "./match.js";

export function refuse(message: string, callee: Function, code?: string): never {
  const error = new TypeError(message);
  Error.captureStackTrace?.(error, callee);
  throw code ? Object.assign(error, { code }) : error;
}

/** `what` is an operator or an index, with classes for its operands. */
export function refuseUnhandled(what: string, wayOut: string, callee: Function): never {
  return refuse(`No table takes ${what}. ${wayOut}`, callee, "OVERLIT_UNHANDLED");
}

/** Checks an argument of the API. */
export function check(holds: unknown, message: string, callee: Function): void {
  if (!holds) refuse(message, callee, "OVERLIT_BAD_ARGUMENT");
}

export function checkOptions(options: object, known: string[], callee: Function): void {
  for (const key of Object.keys(options)) {
    check(known.includes(key), `Unknown option "${key}". Use ${known.join(" or ")}`, callee);
  }
}

export const isClass = (type: unknown): boolean =>
  typeof type === "function" && Boolean(type.prototype);

export function checkClasses(type: Classes, callee: Function): Class[] {
  const classes = [type].flat();
  const message = "The first argument must be a class, or a list of them";
  check(classes.length > 0 && classes.every(isClass), message, callee);
  return classes;
}
