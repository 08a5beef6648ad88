import type { Class } from "./classes.js";

export type Implementation = (receiver: any, ...args: any[]) => unknown;

export interface MethodOptions {
  /** Chooses among the class's instances. Only their own properties then win over the method. */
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

/** What `use extensions` names. Out of scope it is a function, with the receiver first. */
export type Extension<F> = F & { readonly [EXTENSION]: ExtensionParts };

export function extensionOf<F extends Implementation>(parts: ExtensionParts): Extension<F> {
  const exported = parts.run.bind(undefined);
  return Object.defineProperty(exported, EXTENSION, { value: parts }) as Extension<F>;
}
