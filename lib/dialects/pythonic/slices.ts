// Positions from the end, and slices such as "1:3" or "::-1".
import { refuse } from "../refuse.js";
import type { Typed } from "./classes.js";

/** `count` positions, from `start` on. */
interface Slice {
  start: number;
  step: number;
  count: number;
}

const SLICE = /^\s*([-+]?\d+)?\s*:\s*([-+]?\d+)?\s*(?::\s*([-+]?\d+)?\s*)?$/;

function sliceOf(text: string, length: number): Slice {
  const [, first, last, stride = "1"] =
    SLICE.exec(text) ??
    refuse(
      new TypeError(`A slice is up to three whole numbers, as in "1:-1" or "::2", not "${text}"`),
      sliceOf,
    );
  const step = Number(stride) || refuse(new RangeError("A slice's step cannot be zero"), sliceOf);
  const [low, high] = step > 0 ? [0, length] : [-1, length - 1];
  const bound = (given: string | undefined, otherwise: number): number =>
    given === undefined
      ? otherwise
      : Math.min(Math.max(+given < 0 ? +given + length : +given, low), high);
  const start = bound(first, step > 0 ? low : high);
  const stop = bound(last, step > 0 ? high : low);
  return { start, step, count: Math.max(Math.ceil((stop - start) / step), 0) };
}

const positionsIn = ({ start, step, count }: Slice): number[] =>
  Array.from({ length: count }, (_, i) => start + i * step);

/** The position that an index stands for, which may lie outside. */
export function positionOf(index: number, length: number): number {
  // A long number is an object, and is never a position.
  if (!Number.isInteger(index))
    refuse(
      new TypeError(`An index must be a whole number, not ${index}. Use Math.floor.`),
      positionOf,
    );
  return index < 0 ? index + length : index;
}

export function positionInside(index: number, length: number): number {
  const position = positionOf(index, length);
  if (position >= 0 && position < length) return position;
  return refuse(new RangeError(`There is no item ${index} among ${length}`), positionInside);
}

export function itemAt(items: ArrayLike<unknown>, index: number): unknown {
  const position = positionOf(index, items.length);
  return position < 0 ? undefined : items[position];
}

/** A copy of the same class. A Buffer's own `slice` would share its memory. */
export function itemsAt(items: unknown[] | Typed, positions: number[]): unknown[] | Typed {
  const { slice } = Array.isArray(items) ? Array.prototype : Uint8Array.prototype;
  const copy = Reflect.apply(slice, items, [0, positions.length]);
  positions.forEach((position, i) => (copy[i] = items[position]));
  return copy;
}

export const getSlice = (items: unknown[] | Typed, text: string): unknown[] | Typed =>
  itemsAt(items, positionsIn(sliceOf(text, items.length)));

/** Positions count UTF-16 units, as `length` and `indexOf` do. Reversing keeps each character whole. */
export function getSubstring(string: string, text: string): string {
  const slice = sliceOf(text, string.length);
  const { start, step, count } = slice;
  if (step === 1) return string.slice(start, start + count);
  if (step === -1)
    return Array.from(string.slice(start + 1 - count, start + 1))
      .reverse()
      .join("");
  return positionsIn(slice)
    .map((position) => string[position])
    .join("");
}

export function setSlice(items: unknown[], text: string, given: unknown): void {
  const slice = sliceOf(text, items.length);
  if (typeof (given as any)?.[Symbol.iterator] !== "function")
    refuse(new TypeError("A slice is assigned a list of items, such as [value]"), setSlice);
  const values = Array.from(given as Iterable<unknown>);
  if (slice.step === 1) {
    // One at a time, since a long list is too many arguments.
    const rest = items.splice(slice.start).slice(slice.count);
    for (const item of values) items.push(item);
    for (const item of rest) items.push(item);
  } else {
    setAt(items, positionsIn(slice), values);
  }
}

export function setAt(
  items: unknown[] | Typed,
  positions: number[],
  values: ArrayLike<unknown>,
): void {
  if (values.length !== positions.length)
    refuse(
      new RangeError(`Give ${positions.length} items for this index, not ${values.length}`),
      setAt,
    );
  positions.forEach((position, i) => (items[position] = values[i]));
}

export function deleteAt(items: unknown[], positions: number[]): void {
  const dropped = new Set(positions);
  let kept = 0;
  for (let i = 0; i < items.length; i++) if (!dropped.has(i)) items[kept++] = items[i];
  items.length = kept;
}

/** Any other string names a property, as it does natively. */
export function deleteSlice(items: unknown[], text: string): void {
  if (text.includes(":")) deleteAt(items, positionsIn(sliceOf(text, items.length)));
  else delete (items as any)[text];
}
