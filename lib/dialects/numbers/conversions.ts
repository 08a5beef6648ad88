// JavaScript takes only a primitive from `valueOf`, and writes an object from `toJSON` field by field.
// In scope those methods may give a long number, so these conversions take JavaScript's place.
import { isLongNumber, staticMethod } from "../../runtime/api.js";
import { refuse } from "../refuse.js";
import { AnyDecimal, isObject } from "./foreign.js";
import { hasRatio } from "./long-number.js";

const isConverted = (value: unknown): boolean => !isObject(value) || isLongNumber(value);

/** What JavaScript makes of an operand, except that a long number counts as a primitive. */
export function toPrimitive(value: unknown, hint: "default" | "number"): unknown {
  // A library's decimal is an operand as it is. Its `valueOf` would give a string.
  if (!isObject(value) || value instanceof AnyDecimal) return value;
  const convert = Object(value)[Symbol.toPrimitive];
  if (convert !== undefined && convert !== null) {
    const result = Reflect.apply(convert, value, [hint]);
    if (isConverted(result)) return result;
  } else {
    for (const name of ["valueOf", "toString"]) {
      const method = Object(value)[name];
      const result = typeof method === "function" ? Reflect.apply(method, value, []) : value;
      if (result !== value && isConverted(result)) return result;
    }
  }
  return refuse(new TypeError("Cannot convert object to primitive value"), toPrimitive);
}

/** Replaces `Number(value)`. */
export function toNumber(...values: [value?: unknown]): number {
  return values.length === 0 ? 0 : Number(toPrimitive(values[0], "number"));
}

type Replacer = (this: unknown, key: string, value: any) => unknown;

export const stringify = /* @__PURE__ */ staticMethod(
  JSON,
  (value: unknown, replacer?: unknown, space?: string | number): string => {
    const replace = (Array.isArray(replacer) ? keeping(replacer) : replacer) as Replacer;
    function withLongNumbers(this: unknown, key: string, item: unknown): unknown {
      const replaced = typeof replace === "function" ? replace.call(this, key, item) : item;
      return hasRatio(replaced) ? replaced.toJSON() : replaced;
    }
    return JSON.stringify(value, withLongNumbers, space);
  },
);

/** JSON.stringify takes a list of keys or a function, but not both. This function acts as such a list. */
function keeping(list: unknown[]): Replacer {
  const isKey = (item: unknown): boolean => /^(String|Number)$/.test(tagOf(item));
  const keys = [...new Set(list.filter(isKey).map(String))];
  // Each object has one view, so that JSON.stringify still notices a cycle.
  const views = new Map<object, object>();
  return (_key, value) => {
    if (!isWrittenByKeys(value)) return value;
    // A plain object would put integer keys first, and so lose the list's order.
    const view =
      views.get(value) ??
      new Proxy(
        {},
        {
          ownKeys: () => keys,
          getOwnPropertyDescriptor: () => ({ enumerable: true, configurable: true }),
          get: (_target, key) => value[key],
        },
      );
    views.set(value, view);
    return view;
  };
}

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

function isWrittenByKeys(value: unknown): boolean {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  const { isRawJSON } = JSON as { isRawJSON?: (value: unknown) => boolean };
  return (
    !/^(String|Number|Boolean|BigInt)$/.test(tagOf(value)) &&
    !hasRatio(value) &&
    !isRawJSON?.(value)
  );
}
