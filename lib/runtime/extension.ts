import type { Class, Classes } from "./classes.js";

export type Implementation = (receiver: any, ...args: any[]) => unknown;

export interface ExtensionParts {
  isGetter: boolean;
  classes: Class[];
  run: Implementation;
}

export const EXTENSION: unique symbol = Symbol.for("overlit.extension");

/** What `use extensions` names. Out of scope it is a function, with the receiver first. */
export type Extension<F> = F & { readonly [EXTENSION]: ExtensionParts };

export function method<F extends Implementation>(
  type: Classes,
  run: F,
  isGetter = false,
): Extension<F> {
  const value: ExtensionParts = { isGetter, classes: [type].flat(), run };
  return Object.defineProperty(run.bind(undefined), EXTENSION, { value }) as Extension<F>;
}

export function getter<F extends Implementation>(type: Classes, run: F): Extension<F> {
  return method(type, run, true);
}
