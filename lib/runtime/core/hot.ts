// A site starts on shared code. Once it has run often it gets a function of its own, which V8 fits
// to the values that pass there, and inlines.
import { check } from "./errors.js";

export type Run = (...operands: any[]) => unknown;

const HOT_AFTER = 50;

/** The kinds of operand that get hot code at one site. Further ones stay on the shared code. */
export const MAX_KINDS = 6;

/**
 * A function that can be replaced once, by assigning `run`. V8 takes a property that was written
 * once for a constant, and inlines through it. It does not do that for a variable.
 */
export class Replaceable {
  readonly #first: Run;

  constructor(first: Run) {
    this.#first = first;
  }

  // No spread, here or below: the program may have replaced the array iterator.
  run(...operands: unknown[]): unknown {
    return Reflect.apply(this.#first, undefined, operands);
  }
}

/** Whether `new Function` is forbidden, as under a content security policy. */
let isForbidden = false;

/** Runs `cold` on `count` operands. Once hot, it runs what `specialize` makes of that call's operands. */
export function warming(
  count: number,
  cold: Run,
  specialize: (...samples: any[]) => Run | undefined,
): Run {
  let runs = 0;
  const current = new Replaceable((...operands) => {
    if (++runs === HOT_AFTER) {
      try {
        current.run = (!isForbidden && Reflect.apply(specialize, undefined, operands)) || cold;
      } catch (error) {
        isForbidden = error instanceof EvalError;
      }
    }
    return Reflect.apply(cold, undefined, operands);
  });
  // V8 inlines more readily if the arguments are written out.
  if (count === 1) return (a) => current.run(a);
  if (count === 2) return (a, b) => current.run(a, b);
  if (count === 3) return (a, b, c) => current.run(a, b, c);
  if (count === 4) return (a, b, c, d) => current.run(a, b, c, d);
  return (...operands) => Reflect.apply(current.run, current, operands);
}

/**
 * A function that runs `cold` at first, and after many calls what `specialize` gives. If that gives
 * nothing or throws, as it does where `new Function` is forbidden, `cold` stays.
 */
export function whenHot<T, R>(
  cold: (value: T) => R,
  specialize: (sample: T) => ((value: T) => R) | undefined,
): (value: T) => R {
  const form = "whenHot takes two functions: whenHot((value) => ..., (sample) => (value) => ...)";
  check(typeof cold === "function" && typeof specialize === "function", form, whenHot);
  return warming(1, cold, specialize) as (value: T) => R;
}

/** Gives a value a name in generated code. So the code holds no text of the user's. */
export type Pass = (value: unknown) => string;

let functions = 0;

/** Makes the function whose code `write` gives. */
export function generate(write: (pass: Pass) => string): Run {
  const values: unknown[] = [];
  const code = write((value) => {
    const at = values.findIndex((each) => Object.is(each, value));
    return `k${at < 0 ? values.push(value) - 1 : at}`;
  });
  const names = values.map((_, i) => `k${i}`).join();
  // V8 shares one function among equal texts, and with it what it has learned. The number prevents that.
  // oxlint-disable-next-line no-implied-eval -- see Pass
  const make = new Function(names, `"use strict"; return ${code}; // ${functions++}`);
  return Reflect.apply(make, undefined, values);
}
