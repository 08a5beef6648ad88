// Equality by content, at any depth.
import { orderOfLong } from "./kinds.js";
import { isData, isPlain, keysOf } from "./plain.js";

const { isArray } = Array;

export type Pairs = [any, any][];

/** Compares two values as far as it can, and adds the pairs of their parts that must be equal too. */
type Compare = (a: any, b: any, pending: Pairs) => boolean;

/** The last operand that was no data had this prototype, so a loop over instances asks only once. */
const last: { prototype: unknown } = { prototype: Date.prototype };

/** `==` on two objects, or on two arrays. It declines anything else. */
export function equals(a: unknown, b: unknown): boolean | undefined {
  const prototype = Object.getPrototypeOf(a);
  if (prototype === last.prototype && !isArray(a)) return undefined;
  return compareIfAlike(a, b, prototype);
}

/** Apart from `equals`, which so stays short enough for V8 to inline. */
function compareIfAlike(a: unknown, b: unknown, prototype: unknown): boolean | undefined {
  if (!isArray(a) && !isPlain(a)) last.prototype = prototype;
  const areAlike = isArray(a) ? isArray(b) : isData(a) && isData(b);
  return areAlike ? haveSameContent(a, b, compareData) : undefined;
}

/** Small values are compared with no record of the pairs, which would cost more than the rest. */
const FEW_PAIRS = 64;

/** A pair that was met before counts as equal, which ends cycles. */
export function haveSameContent(left: unknown, right: unknown, compare: Compare): boolean {
  let met: Map<unknown, Set<unknown>> | undefined;
  const pending: Pairs = [[left, right]];
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b) || met?.get(a)?.has(b)) continue;
    if (pending.length > FEW_PAIRS) (met ??= new Map()).set(a, (met.get(a) ?? new Set()).add(b));
    if (!compare(a, b, pending) && orderOfLong(a, b) !== 0) return false;
  }
  return true;
}

/** Knows arrays and plain objects. */
export const compareData: Compare = (a, b, pending) => {
  if (isArray(a)) return isArray(b) && compareItems(a, b, pending);
  if (!isData(a) || !isData(b)) return false;
  const keys = keysOf(a);
  if (keys.length !== keysOf(b).length || !keys.every((key) => Object.hasOwn(b, key))) return false;
  for (const key of keys) pending.push([a[key], b[key]]);
  return true;
};

export const compareItems: Compare = (a, b, pending) => {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) pending.push([a[i], b[i]]);
  return true;
};
