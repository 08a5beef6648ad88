// A mask is an array of booleans, or a plain object of them.
import { keysOf, objectOf } from "../collections/plain.js";
import { refuse } from "../refuse.js";
import { isTyped, type Data, type Typed } from "./classes.js";
import { setAt } from "./slices.js";

type Items = unknown[] | Typed;
type Mask = unknown[] | Data;

const isBoolean = (value: unknown): boolean => typeof value === "boolean";

const isMask = (mask: Mask): boolean =>
  Array.isArray(mask)
    ? Array.from(mask).every(isBoolean)
    : keysOf(mask).every((key) => isBoolean(mask[key]));

export function checkLengths(a: ArrayLike<unknown>, b: ArrayLike<unknown>): void {
  if (a.length !== b.length)
    refuse(
      new RangeError(`These must be of one length, not ${a.length} and ${b.length}`),
      checkLengths,
    );
}

function checkKeys(a: Data, b: Data): void {
  const odd = [...keysOf(a), ...keysOf(b)].find(
    (key) => !Object.hasOwn(a, key) || !Object.hasOwn(b, key),
  );
  if (odd !== undefined)
    refuse(
      new RangeError(`These must have the same keys, and one lacks "${String(odd)}"`),
      checkKeys,
    );
}

/** Declines what are not masks. */
export function combined<T extends Mask>(
  a: T,
  b: T,
  combine: (x: any, y: any) => boolean,
): Mask | undefined {
  if (!isMask(a) || !isMask(b)) return undefined;
  if (Array.isArray(a) && Array.isArray(b)) {
    checkLengths(a, b);
    return Array.from(a, (x, i) => combine(x, b[i]));
  }
  const [left, right] = [a, b] as Data[];
  checkKeys(left, right);
  return objectOf(keysOf(left), (key) => combine(left[key], right[key]));
}

function checkMask(mask: Mask): void {
  const message = "An array or an object is an index only if it is a mask, such as xs > 1";
  if (!isMask(mask)) refuse(new TypeError(message), checkMask, "OVERLIT_UNHANDLED");
}

export function refuseBoolean(): never {
  const message = "A boolean is no index. == gives no mask, so write xs.map((x) => x == 1).";
  return refuse(new TypeError(message), refuseBoolean, "OVERLIT_UNHANDLED");
}

export function chosenPositions(items: Items, mask: unknown[]): number[] {
  checkMask(mask);
  checkLengths(items, mask);
  return [...mask.keys()].filter((i) => mask[i]);
}

export function chosenKeys(data: Data, mask: Data): PropertyKey[] {
  checkMask(mask);
  checkKeys(data, mask);
  return keysOf(data).filter((key) => mask[key]);
}

/** As in NumPy, an array gives each chosen item its own value, and anything else goes to them all. */
export function setChosen(items: Items, mask: unknown[], value: unknown): void {
  const positions = chosenPositions(items, mask);
  const isList = Array.isArray(value) || isTyped(value);
  setAt(items, positions, isList ? Array.from(value) : positions.map(() => value));
}
