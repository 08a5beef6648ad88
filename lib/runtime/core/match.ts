// Whether a value is of a class. `on`, tables and extensions all ask here, and so does hot code.
import type { Pass } from "./hot.js";

/** A class, or a wrapper such as BigInt that `new` does not take. */
export type Class = Function;

export type Classes = Class | readonly Class[];

export type Test = (value: unknown) => boolean;

/** The values that are of any of some classes. */
export interface Match {
  classes: Class[];
  covers: Test;
  /** Whether `null` was among the classes. Only such an operand of `==` may be null or undefined. */
  takesMissing?: boolean;
}

export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

/** A long number has more digits than a double, as a Fraction does. Its class has a method under this key. */
export const longNumber: unique symbol = Symbol.for("overlit.number");

export interface LongNumber {
  /** Negative, zero or positive as it is below, at or above `other`. Undefined if that is no number. */
  [longNumber](other: unknown): number | undefined;
}

/** The prototype decides, so that hot code can test the prototype alone. */
export function isLongNumber(value: unknown): value is LongNumber {
  try {
    return isObject(value) && longNumber in Object(Object.getPrototypeOf(value));
  } catch {
    return false; // a revoked Proxy
  }
}

export const isNumber: Test = (value) => typeof value === "number" || isLongNumber(value);

const isMissing: Test = (value) => value === null || value === undefined;

export function matchOf(listed: readonly (Class | null)[]): Match {
  return {
    classes: listed.filter((type) => type !== null),
    covers: listed.map(classTest).reduce((a, b) => (value) => a(value) || b(value)),
    takesMissing: listed.includes(null),
  };
}

/** `instanceof`, but a primitive matches its wrapper, a long number Number, and every value Object. */
export function classTest(type: Class | null): Test {
  if (type === null) return isMissing;
  if (type === Object) return () => true;
  // `instanceof` rules primitives out by itself, unless the class has its own test.
  const needsObject = hasOwnTest(type);
  // A test that throws has said no. It may be a class's own, or the value may be a revoked Proxy.
  const isInstance: Test = (value) => {
    try {
      return (!needsObject || isObject(value)) && value instanceof type;
    } catch {
      return false;
    }
  };
  // One function for each, since V8 is quick only at a `typeof` beside a literal.
  if (type === Number)
    return (value) => typeof value === "number" || isLongNumber(value) || isInstance(value);
  if (type === String) return (value) => typeof value === "string" || isInstance(value);
  if (type === Boolean) return (value) => typeof value === "boolean" || isInstance(value);
  if (type === BigInt) return (value) => typeof value === "bigint" || isInstance(value);
  if (type === Symbol) return (value) => typeof value === "symbol" || isInstance(value);
  return isInstance;
}

export const WRAPPERS: readonly Class[] = [Number, String, Boolean, BigInt, Symbol];

/** Whether a class has a static `Symbol.hasInstance`. For any other, an object's prototype decides. */
export const hasOwnTest = (type: Class): boolean =>
  type[Symbol.hasInstance] !== Function.prototype[Symbol.hasInstance];

export const sourceOf = (type: Function): string => Function.prototype.toString.call(type);

export const isBuiltIn = (type: Function): boolean => /\[native code\]\s*\}$/.test(sourceOf(type));

export const hasClassSyntax = (type: Function): boolean => /^class\b/.test(sourceOf(type));

/** The class that matches a value, as one would write it in `on`. */
export function classNameOf(value: unknown): string {
  if (isMissing(value)) return "null";
  if (isLongNumber(value)) return "Number";
  return Object.getPrototypeOf(value)?.constructor?.name || "Object";
}

// Hot code does not match classes itself. It tests that a value is like a sample in all that
// `classTest` looks at, and then reuses the sample's answer.

/**
 * Code that tests whether `x` has the `typeof` and the prototype of a sample.
 *
 * V8 works out the prototype at compile time if the code has just looked up a property of `x`. An
 * `in` does that without running a getter, but it needs a `typeof` first, which keeps V8 from
 * optimizing `x` away. Pass `mayRead` where the native operator would read from `x` anyway.
 */
export function sameKind(x: string, sample: unknown, pass: Pass, mayRead = false): string {
  if (sample === null) return `${x} === null`;
  const isOfType = `typeof ${x} === "${typeof sample}"`;
  if (!isObject(sample)) return isOfType;
  const prototype = Object.getPrototypeOf(sample);
  // With no `typeof`, 1 would pass for `new Number(1)`.
  const [isThere, lookUp] =
    mayRead && !WRAPPERS.some((type) => type.prototype === prototype)
      ? [`${x} !== undefined`, `${x}.constructor`]
      : [isOfType, `"constructor" in ${x}`];
  return `${x} !== null && ${isThere} && (${lookUp}, ${pass(Object.getPrototypeOf)}(${x})) === ${pass(prototype)}`;
}

/** What to test besides `sameKind`, so that the classes with a test of their own answer alike. */
export function ownTests(match: Match, x: string, sample: unknown, pass: Pass): string[] {
  const asked = isObject(sample) ? match.classes.filter(hasOwnTest) : [];
  if (!match.covers(sample)) return asked.map((type) => `!(${x} instanceof ${pass(type)})`);
  const matching = asked.find((type) => classTest(type)(sample));
  return matching ? [`${x} instanceof ${pass(matching)}`] : [];
}

/** A function that runs `body` if such tests pass. If one fails or throws, `otherwise` decides. */
export function ifAlike(
  parameters: string,
  tests: Set<string>,
  body: string,
  otherwise: string,
): string {
  const isAlike = Array.from(tests).join(" && ");
  return `(${parameters}) => { alike: { try { if (!(${isAlike})) break alike; } catch { break alike; } ${body} } return ${otherwise}(${parameters}); }`;
}
