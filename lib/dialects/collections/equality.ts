import { orderOfLong } from "./kinds.js";
import { isData, keysOf } from "./plain.js";

const { isArray } = Array;

/** `==`: whether two objects, or two arrays, have the same content. */
export function equals(a: unknown, b: unknown): boolean | undefined {
  return areAlike(a, b) ? haveSameContent(a as object, b as object) : undefined;
}

function areAlike(a: unknown, b: unknown): boolean {
  return isArray(a) ? isArray(b) : isData(a) && isData(b);
}

/** Small values are compared with no record of the pairs, which would cost more than the rest. */
const FEW_PAIRS = 64;

/** A pair that was met before counts as equal, which ends cycles. */
function haveSameContent(left: object, right: object): boolean {
  let met: Map<object, Set<object>> | undefined;
  const pending: [any, any][] = [[left, right]];
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b) || met?.get(a)?.has(b)) continue;
    if (orderOfLong(a, b) === 0) continue;
    if (!areAlike(a, b)) return false;
    if (pending.length > FEW_PAIRS) (met ??= new Map()).set(a, (met.get(a) ?? new Set()).add(b));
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
