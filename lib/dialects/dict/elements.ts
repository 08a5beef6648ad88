// The steps that Array's methods share, in the order and with the errors that the language gives them.
// oxlint-disable no-array-delete -- Array's methods keep holes

/** Whether `item`, just read from that index, is there. Asking only about undefined is quicker. */
export const isThere = (item: unknown, list: unknown[], index: number): boolean =>
  item !== undefined || index in list;

/** Whether an index needs no conversion, which could run the caller's code. */
export const isWhole = (index: unknown): index is number =>
  typeof index === "number" && (index | 0) === index;

/** An index within the list. A negative one counts from the end. */
export const clamp = (index: number, length: number): number =>
  index < 0 ? Math.max(length + index, 0) : Math.min(index, length);

/** Copies to a new list, and keeps holes. */
export function copy(
  source: unknown[],
  start: number,
  end: number,
  target: unknown[],
  at: number,
): void {
  for (let i = start; i < end; i++, at++) {
    const item = source[i];
    if (isThere(item, source, i)) target[at] = item;
  }
}

/** Moves the items from `start` to `end` along, and keeps holes. */
export function move(list: unknown[], start: number, end: number, by: number): void {
  if (by < 0) for (let i = start; i < end; i++) moveOne(list, i, i + by);
  if (by > 0) for (let i = end - 1; i >= start; i--) moveOne(list, i, i + by);
}

function moveOne(list: unknown[], from: number, to: number): void {
  const item = list[from];
  put(list, to, item, isThere(item, list, from));
}

/** Writes an item, or leaves a hole for one that was not there. */
export function put(list: unknown[], index: number, item: unknown, wasThere: boolean): void {
  if (wasThere) list[index] = item;
  else delete list[index];
}

export function shorten(list: unknown[], from: number, to: number): void {
  try {
    list.length = to;
  } catch {
    // Something is locked. Array's methods delete each item first, and throw from there.
    if (list.length !== from) list.length = from;
    for (let i = from - 1; i >= to; i--) delete list[i];
    list.length = to;
  }
}
