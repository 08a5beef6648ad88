import type { Expecting, OrExpected } from "./expecting.js";

/** Freezes a literal. The literals inside it were frozen first, and other values are left alone. */
export const object = <T extends object, Expected = never>(
  value: OrExpected<T, Expected>,
): Readonly<T> & Expecting<Expected> => Object.freeze(value) as never;

export const array = object;
