import { toClasses, type Class } from "./classes.js";
import { blameCaller } from "./errors.js";

export type Implementation = (receiver: any, ...args: any[]) => unknown;

export interface ExtensionParts {
  kind: "method" | "getter";
  classes: Class[];
  run: Implementation;
}

export const EXTENSION: unique symbol = Symbol.for("overlit.extension");

/** What `use extensions` names. Out of scope it is a function, with the receiver first. */
export type Extension<F> = F & { readonly [EXTENSION]: ExtensionParts };

/** A method that acts, in scope, as if it were on the class's prototype. */
export function method<F extends Implementation>(
  type: Class | readonly Class[],
  run: F,
): Extension<F> {
  return extension({ kind: "method", classes: toClasses(type, method), run }, method);
}

/** A getter that acts, in scope, as if it were on the class's prototype. */
export function getter<F extends (receiver: any) => unknown>(
  type: Class | readonly Class[],
  run: F,
): Extension<F> {
  return extension({ kind: "getter", classes: toClasses(type, getter), run }, getter);
}

function extension<F>(parts: ExtensionParts, callee: Function): Extension<F> {
  const { run } = parts;
  if (typeof run !== "function") {
    throw blameCaller(
      new TypeError("The second argument must be a function of the receiver"),
      callee,
    );
  }
  const byHand: Implementation = (receiver, ...args) => run(receiver, ...args);
  return Object.defineProperty(byHand, EXTENSION, { value: parts }) as Extension<F>;
}
