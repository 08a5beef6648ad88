import { operators } from "../../runtime/api.js";
import { adoptArray, adoptObject, fromEntries, isPlain, keysOf, type Dict } from "./classes.js";

const { isArray } = Array;

/** `+`, `==` and the masks, for Dicts and Lists and for plain objects and arrays alike. */
export const dicts = /* @__PURE__ */ operators(Object, {
  "+": (a, b) => {
    if (isArray(a) && isArray(b)) return adoptArray(([] as unknown[]).concat(a, b));
    return isPlain(a) && isPlain(b) ? adoptObject({ ...a, ...b }) : undefined;
  },
  "==": (a, b) => (areAlike(a, b) ? haveSameContent(a, b) : undefined),
  "<": /* @__PURE__ */ mask((a, b) => a < b),
  "<=": /* @__PURE__ */ mask((a, b) => a <= b),
  ">": /* @__PURE__ */ mask((a, b) => a > b),
  ">=": /* @__PURE__ */ mask((a, b) => a >= b),
});

function areAlike(a: unknown, b: unknown): boolean {
  return isArray(a) ? isArray(b) : isData(a) && isData(b);
}

/** Prototypes, and namespaces such as Math, look like empty objects but are no data. */
function isData(value: unknown): boolean {
  return isPlain(value) && !value[Symbol.toStringTag] && value.constructor?.prototype !== value;
}

/** A pair that was met before counts as equal, which ends cycles. */
function haveSameContent(left: object, right: object): boolean {
  const met = new Map<object, Set<object>>();
  const pending: [any, any][] = [[left, right]];
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b) || met.get(a)?.has(b)) continue;
    if (!areAlike(a, b)) return false;
    met.set(a, (met.get(a) ?? new Set()).add(b));
    if (isArray(a)) {
      if (a.length !== b.length) return false;
      for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) pending.push([a[i], b[i]]);
    } else {
      const keys = keysOf(a);
      if (keys.length !== keysOf(b).length || !keys.every((key) => Object.hasOwn(b, key)))
        return false;
      for (const key of keys) pending.push([a[key], b[key]]);
    }
  }
  return true;
}

/** Compares each value with the other operand, or key by key when both are Dicts. */
function mask(compare: (a: any, b: any) => boolean): (a: unknown, b: unknown) => Dict | undefined {
  return (a, b) => {
    const shape = [a, b].find(isMaskable);
    if (!shape) return undefined;
    const at = (side: unknown, key: PropertyKey): unknown => (isMaskable(side) ? side[key] : side);
    return fromEntries(keysOf(shape).map((key) => [key, compare(at(a, key), at(b, key))]));
  };
}

/** An object that says how to coerce it means to be compared as one value. */
function isMaskable(value: unknown): value is Record<PropertyKey, any> {
  if (!isPlain(value) || value[Symbol.toPrimitive]) return false;
  return !Object.hasOwn(value, "valueOf") || typeof value.valueOf !== "function";
}
