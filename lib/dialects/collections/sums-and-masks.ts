import { orderOfLong } from "./kinds.js";
import { isPlain, keysOf, objectOf, type Plain } from "./plain.js";

type Mask = Record<PropertyKey, boolean> | undefined;

/** `+`: two arrays joined, or two objects merged. */
export function add(a: unknown, b: unknown): unknown[] | Plain | undefined {
  if (Array.isArray(a) && Array.isArray(b)) return ([] as unknown[]).concat(a, b);
  if (!isPlain(a) || !isPlain(b)) return undefined;
  const areBare = !Object.getPrototypeOf(a) && !Object.getPrototypeOf(b);
  return areBare ? { __proto__: null, ...a, ...b } : { ...a, ...b };
}

export const less = /* @__PURE__ */ mask((x, y) => x < y);
export const atMost = /* @__PURE__ */ mask((x, y) => x <= y);
export const greater = /* @__PURE__ */ mask((x, y) => x > y);
export const atLeast = /* @__PURE__ */ mask((x, y) => x >= y);

/** Compares each value with the other operand, or key by key when both are objects. */
function mask(compare: (x: any, y: any) => boolean): (a: unknown, b: unknown) => Mask {
  return (a, b) => {
    const left = isMaskable(a) ? a : undefined;
    const right = isMaskable(b) ? b : undefined;
    const shape = left ?? right;
    return (
      shape &&
      objectOf(keysOf(shape), (key) => {
        const [x, y] = [left ? left[key] : a, right ? right[key] : b];
        const order = orderOfLong(x, y);
        return order === undefined ? compare(x, y) : compare(order, 0);
      })
    );
  };
}

/** An object that says how to coerce it means to be compared as one value. */
function isMaskable(value: unknown): value is Plain {
  if (!isPlain(value) || value[Symbol.toPrimitive]) return false;
  return !Object.hasOwn(value, "valueOf") || typeof value.valueOf !== "function";
}
