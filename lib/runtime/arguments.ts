// Checks of what the API is given. An error's stack starts at the user's call of `callee`.
import type { Class, Classes } from "./classes.js";
import { blameCaller } from "./errors.js";

export function check(holds: unknown, message: string, callee: Function): void {
  if (!holds) throw blameCaller(new TypeError(message), callee, "OVERLIT_BAD_ARGUMENT");
}

export function checkOptions(options: object, known: string[], callee: Function): void {
  for (const key of Object.keys(options)) {
    check(known.includes(key), `Unknown option "${key}". Use ${known.join(" or ")}`, callee);
  }
}

export function checkClasses(
  type: Classes,
  callee: Function,
  message = "The first argument must be a class, or a list of them",
): Class[] {
  const classes = [type].flat();
  const areClasses = classes.every((each) => typeof each === "function" && each.prototype);
  check(classes.length > 0 && areClasses, message, callee);
  return classes;
}
