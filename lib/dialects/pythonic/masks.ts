// A mask is an array of booleans, or a plain object of them.
import { isData, keysOf, objectOf } from "../collections/plain.js";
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

function checkLengths(a: ArrayLike<unknown>, b: ArrayLike<unknown>): void {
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

const isItems = (value: unknown): value is Items => Array.isArray(value) || isTyped(value);

/** Tests each item against one value. */
export function maskOf(
  holder: Items | Data,
  other: unknown,
  test: (item: unknown) => boolean,
): Mask {
  const checked = (item: unknown): boolean =>
    isBoolean(item) && !isBoolean(other) ? refuseChain() : test(item);
  return isItems(holder)
    ? Array.from<unknown, boolean>(holder, checked)
    : objectOf(keysOf(holder), (key) => checked(holder[key]));
}

function refuseChain(): never {
  const message = "A mask cannot be compared again. For 1 < xs < 9, write (1 < xs) & (xs < 9).";
  return refuse(new TypeError(message), refuseChain, "OVERLIT_UNHANDLED");
}

/** Tests item by item, or key by key. */
export function pairwise<T extends Items | Data>(
  a: T,
  b: T,
  test: (x: any, y: any) => boolean,
): Mask {
  if (isItems(a) && isItems(b)) {
    checkLengths(a, b);
    return Array.from<unknown, boolean>(a, (x, i) => test(x, b[i]));
  }
  const [left, right] = [a, b] as Data[];
  checkKeys(left, right);
  return objectOf(keysOf(left), (key) => test(left[key], right[key]));
}

/** Declines what are not masks. */
export const combined = <T extends Mask>(
  a: T,
  b: T,
  combine: (x: boolean, y: boolean) => boolean,
): Mask | undefined => (isMask(a) && isMask(b) ? pairwise(a, b, combine) : undefined);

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
  setAt(items, positions, isItems(value) ? Array.from(value) : positions.map(() => value));
}

/** The same for an object, whose chosen entries a plain object gives key by key. */
export function setChosenEntries(data: Data, mask: Data, value: unknown): void {
  const keys = chosenKeys(data, mask);
  const values = isData(value) ? value : objectOf(keys, () => value);
  checkKeys(objectOf(keys, Boolean), values);
  for (const key of keys) data[key] = values[key];
}
