/** A class, or a wrapper such as BigInt that `new` does not take. */
export type Class = Function;

export type Classes = Class | readonly Class[];

export type Test = (value: unknown) => boolean;

export function isObject(value: unknown): value is object {
  return typeof value === "object" ? value !== null : typeof value === "function";
}

export const sourceOf = (fn: Function): string => Function.prototype.toString.call(fn);

export const isBuiltIn = (fn: Function): boolean => /\[native code\]\s*\}$/.test(sourceOf(fn));

/** A test for the primitives that a class wraps, if it wraps any. */
export function primitiveTest(type: Class): Test | undefined {
  if (type === Number) return (value) => typeof value === "number";
  if (type === String) return (value) => typeof value === "string";
  if (type === Boolean) return (value) => typeof value === "boolean";
  if (type === BigInt) return (value) => typeof value === "bigint";
  if (type === Symbol) return (value) => typeof value === "symbol";
  return undefined;
}

/** Whether an object's prototype tells if it is an instance. A class may have a test of its own. */
export const goesByPrototype = (type: Class): boolean =>
  type[Symbol.hasInstance] === Function.prototype[Symbol.hasInstance];

/** `instanceof`, but primitives match their wrapper and every value matches Object. */
export function classTest(type: Class): Test {
  if (type === Object) return () => true;
  const isInstance: Test = (value) => {
    try {
      return isObject(value) && value instanceof type;
    } catch {
      return false; // a revoked proxy, which natively compares without an error
    }
  };
  const isPrimitive = primitiveTest(type);
  return isPrimitive ? (value) => isPrimitive(value) || isInstance(value) : isInstance;
}

export const anyOf = (tests: Test[]): Test =>
  tests.reduce((a, b) => (value) => a(value) || b(value));

/** On the prototype of a class whose instances stand for numbers, as Fractions and Decimals do. */
export const LONG_NUMBER: unique symbol = Symbol.for("overlit.number");

export interface LongNumber {
  /** Negative, zero or positive as it is below, at or above `other`. Undefined if that is no number. */
  [LONG_NUMBER](other: unknown): number | undefined;
}

export function isLongNumber(value: unknown): value is LongNumber {
  try {
    return isObject(value) && LONG_NUMBER in Object(Object.getPrototypeOf(value));
  } catch {
    return false; // a revoked proxy
  }
}

export const isNumber = (value: unknown): boolean =>
  typeof value === "number" || isLongNumber(value);
