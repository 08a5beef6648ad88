// Equality and membership by content.
import { isDate, isLong, isMap, isSet, orderOfLong } from "../collections/kinds.js";
import { isData, keysOf } from "../collections/plain.js";
import { isTyped } from "./classes.js";

type Pairs = [any, any][];

/** Small values are compared with no record of the pairs, which would cost more than the rest. */
const FEW_PAIRS = 64;

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** A pair that is `assumed`, or that was met before, counts as equal, which ends cycles. */
export function equals(left: unknown, right: unknown, assumed: Pairs = []): boolean {
  let met: Map<object, Set<object>> | undefined;
  const pending: Pairs = [[left, right]];
  for (const [a, b] of pending) {
    if (a === b || Object.is(a, b) || orderOfLong(a, b) === 0) continue;
    if (!isObject(a) || !isObject(b)) return false;
    if (met?.get(a)?.has(b) || assumed.some(([x, y]) => x === a && y === b)) continue;
    if (pending.length > FEW_PAIRS) (met ??= new Map()).set(a, (met.get(a) ?? new Set()).add(b));
    if (!addParts(a, b, pending, assumed)) return false;
  }
  return true;
}

/** Adds the pairs that must be equal too. False if the two already differ. */
function addParts(a: any, b: any, pending: Pairs, assumed: Pairs): boolean {
  if (Array.isArray(a) ? Array.isArray(b) : isTyped(a) && isTyped(b)) {
    if (a.length !== b.length) return false;
    for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) pending.push([a[i], b[i]]);
    return true;
  }
  if (isData(a) && isData(b)) {
    const keys = keysOf(a);
    for (const key of keys) pending.push([a[key], b[key]]);
    return keys.length === keysOf(b).length && keys.every((key) => Object.hasOwn(b, key));
  }
  if (isMap(a) ? isMap(b) : isSet(a) && isSet(b)) return addEntries(a, b, pending, assumed);
  return isDate(a) && isDate(b) && Object.is(a.getTime(), b.getTime());
}

/** An entry whose key the other lacks may still have a twin there, which it takes for itself. */
function addEntries(
  a: Map<unknown, unknown>,
  b: Map<unknown, unknown>,
  pending: Pairs,
  assumed: Pairs,
): boolean {
  if (a.size !== b.size) return false;
  const spare = [...b.entries()].filter(([key]) => !a.has(key));
  for (const entry of a.entries()) {
    const [key, value] = entry;
    if (b.has(key)) {
      if (isMap(b)) pending.push([value, b.get(key)]);
      continue;
    }
    const twin = isObject(key)
      ? spare.findIndex((other) => equals(entry, other, [...assumed, [a, b]]))
      : -1;
    if (twin < 0) return false;
    spare.splice(twin, 1);
  }
  return true;
}

export const holds = (items: unknown[], wanted: unknown): boolean =>
  items.includes(wanted) || (isObject(wanted) && items.some((item) => equals(item, wanted)));

/** A Map's or a Set's own key for this one. Two long numbers of one value are one key, as short ones are. */
export function keyIn(holder: Map<unknown, unknown> | Set<unknown>, key: unknown): unknown {
  if (!isLong(key) || holder.has(key)) return key;
  for (const own of holder.keys()) if (orderOfLong(key, own) === 0) return own;
  return key;
}

export const hasKey = (holder: Map<unknown, unknown> | Set<unknown>, key: unknown): boolean =>
  holder.has(keyIn(holder, key));
