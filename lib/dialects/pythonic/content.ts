// Equality and membership by content, that of typed arrays, Maps, Sets and Dates included.
import { isLongNumber } from "../../runtime/api.js";
import { compareData, compareItems, haveSameContent, type Pairs } from "../collections/equality.js";
import { isDate, isMap, isSet, orderOfLong } from "../collections/kinds.js";
import { isTyped } from "./classes.js";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The `assumed` pairs are being compared further out. Here they count as equal, which ends cycles. */
export function equals(left: unknown, right: unknown, assumed: Pairs = []): boolean {
  return haveSameContent(left, right, (a, b, pending) => {
    if (!isObject(a) || !isObject(b)) return false;
    if (assumed.some(([x, y]) => x === a && y === b) || compareData(a, b, pending)) return true;
    if (isTyped(a) && isTyped(b)) return compareItems(a, b, pending);
    if (isDate(a) && isDate(b)) return Object.is(a.getTime(), b.getTime());
    const areAlike = isMap(a) ? isMap(b) : isSet(a) && isSet(b);
    return areAlike && compareEntries(a as Entries, b as Entries, pending, assumed);
  });
}

/** A Set is read as a Map from each item to itself. */
type Entries = Map<unknown, unknown>;

/** An object as a key may be missing from the other, and yet be equal to one of its spare keys. */
function compareEntries(a: Entries, b: Entries, pending: Pairs, assumed: Pairs): boolean {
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

/** As in Python, it takes items up to the one that it finds, and leaves the iterator open. */
export function yields(iterator: Iterator<unknown>, wanted: unknown): boolean {
  for (let step = iterator.next(); !step.done; step = iterator.next())
    if (holds([step.value], wanted)) return true;
  return false;
}

/** A Map's or a Set's own key for this one. Two long numbers of one value are one key, as short ones are. */
export function keyIn(holder: Map<unknown, unknown> | Set<unknown>, key: unknown): unknown {
  if (!isLongNumber(key) || holder.has(key)) return key;
  for (const own of holder.keys()) if (orderOfLong(key, own) === 0) return own;
  return key;
}

export const hasKey = (holder: Map<unknown, unknown> | Set<unknown>, key: unknown): boolean =>
  holder.has(keyIn(holder, key));
