// V8 has quick paths for Array's methods only where the prototype is Array's own, and takes up to a
// hundred times as long on a subclass. So a List has plain loops for the ordinary call of each, and
// leaves every other call to Array: on a Proxy, with a thisArg, with an index to convert, and so on.
import { clamp, copy, isThere, isWhole, move, put, shorten } from "./elements.js";
import { Entries, Values } from "./iterators.js";

type Combine = (total: any, item: any, index: number, list: any[]) => any;
type Visit = (item: any, index: number, list: any[]) => any;

/** Whether this is a List itself, and no Proxy or other object that borrows its methods. */
export let isReal: (list: unknown) => boolean;

/** Other code gets the type from classes.ts, where these methods have Array's signatures. */
export class List<T = any> extends Array<T> {
  // oxlint-disable-next-line no-unused-private-class-members -- `in` asks for it
  readonly #isReal = true;

  static {
    isReal = (list) => typeof list === "object" && list !== null && #isReal in list;
    // Minifiers rename classes, and the name is what a List prints as.
    Object.defineProperty(this, "name", { value: "List" });
    // Its methods are only Array's made faster, so they hide no extension of Array.
    Object.defineProperty(this, Symbol.for("overlit.yields"), { value: true });
    const { constructor: _, ...methods } = Object.getOwnPropertyDescriptors(this.prototype);
    Object.defineProperty(this.prototype, Symbol.iterator, methods.values);
    for (const [name, { value }] of Object.entries(methods)) {
      Object.defineProperty(value, "length", { value: Reflect.get(Array.prototype, name).length });
    }
  }

  override values(): any {
    return isReal(this) ? new Values(this) : super.values();
  }

  override entries(): any {
    return isReal(this) ? new Entries(this) : super.entries();
  }

  override forEach(visit: Visit, self?: unknown): void {
    if (!canLoop(this, visit, self)) return super.forEach(visit, self);
    for (let i = 0, { length } = this; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i)) visit(item, i, this);
    }
  }

  override map(change: Visit, self?: unknown): any[] {
    if (!canLoop(this, change, self) || !givesLists(this)) return super.map(change, self);
    const { length } = this;
    const result = blank(length);
    for (let i = 0; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i)) result[i] = change(item, i, this);
    }
    return result;
  }

  override filter(test: Visit, self?: unknown): any[] {
    if (!canLoop(this, test, self) || !givesLists(this)) return super.filter(test, self);
    const { length } = this;
    // oxlint-disable-next-line no-new-array -- copying from it is quicker than growing or shortening a List
    const kept = new Array(length);
    let count = 0;
    for (let i = 0; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i) && test(item, i, this)) kept[count++] = item;
    }
    const result = blank(count);
    for (let i = 0; i < count; i++) result[i] = kept[i];
    return result;
  }

  override flatMap(change: Visit, self?: unknown): any[] {
    if (!canLoop(this, change, self) || !givesLists(this)) return super.flatMap(change, self);
    const all = [];
    for (let i = 0, { length } = this; i < length; i++) {
      const item = this[i];
      if (!isThere(item, this, i)) continue;
      const part = change(item, i, this);
      if (!Array.isArray(part)) all.push(part);
      else for (let j = 0, count = part.length; j < count; j++) if (j in part) all.push(part[j]);
    }
    return toList(all);
  }

  override reduce(combine: Combine, initial?: unknown): any {
    if (!canLoop(this, combine, undefined)) return Reflect.apply(super.reduce, this, arguments);
    const { length } = this;
    let total = initial;
    let i = 0;
    if (arguments.length < 2) {
      if (!(0 in this)) return super.reduce(combine);
      total = this[i++];
    }
    for (; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i)) total = combine(total, item, i, this);
    }
    return total;
  }

  override find(test: Visit, self?: unknown): any {
    if (!canLoop(this, test, self)) return super.find(test, self);
    for (let i = 0, { length } = this; i < length; i++) {
      const item = this[i];
      if (test(item, i, this)) return item;
    }
    return undefined;
  }

  override findIndex(test: Visit, self?: unknown): number {
    if (!canLoop(this, test, self)) return super.findIndex(test, self);
    for (let i = 0, { length } = this; i < length; i++) if (test(this[i], i, this)) return i;
    return -1;
  }

  override some(test: Visit, self?: unknown): boolean {
    if (!canLoop(this, test, self)) return super.some(test, self);
    for (let i = 0, { length } = this; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i) && test(item, i, this)) return true;
    }
    return false;
  }

  override every(test: Visit, self?: unknown): this is any[] {
    if (!canLoop(this, test, self)) return super.every(test, self);
    for (let i = 0, { length } = this; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i) && !test(item, i, this)) return false;
    }
    return true;
  }

  override slice(start: number = 0, end?: number): T[] {
    if (
      !isReal(this) ||
      !isWhole(start) ||
      !(end === undefined || isWhole(end)) ||
      !givesLists(this)
    )
      return super.slice(start, end);
    const { length } = this;
    const from = clamp(start, length);
    const to = Math.max(end === undefined ? length : clamp(end, length), from);
    const result = blank(to - from);
    copy(this, from, to, result, 0);
    return result;
  }

  override concat(...parts: unknown[]): T[] {
    const isOrdinary = parts.length === 1 && isReal(this) && givesLists(this);
    return (isOrdinary && joined(this, parts[0])) || super.concat(...(parts as T[]));
  }

  override push(...items: T[]): number {
    if (!isReal(this) || items.length === 0 || !isWhole(this.length)) return super.push(...items);
    let { length } = this;
    for (let i = 0; i < items.length; i++) this[length++] = items[i];
    return length;
  }

  override at(index: number): T | undefined {
    if (!isReal(this) || !isWhole(index)) return super.at(index);
    const from = index < 0 ? this.length + index : index;
    return from >= 0 && from < this.length ? this[from] : undefined;
  }

  override indexOf(wanted: T, from?: number): number {
    if (!isReal(this) || from !== undefined || wanted === undefined)
      return super.indexOf(wanted, from);
    for (let i = 0, { length } = this; i < length; i++) if (this[i] === wanted) return i;
    return -1;
  }

  override includes(wanted: T, from?: number): boolean {
    if (!isReal(this) || from !== undefined || wanted !== wanted)
      return super.includes(wanted, from);
    for (let i = 0, { length } = this; i < length; i++) if (this[i] === wanted) return true;
    return false;
  }

  override reverse(): T[] {
    if (!isReal(this)) return super.reverse();
    for (let low = 0, high = this.length - 1; low < high; low++, high--) {
      const first = this[low];
      const hasFirst = isThere(first, this, low);
      const last = this[high];
      put(this, low, last, isThere(last, this, high));
      put(this, high, first, hasFirst);
    }
    return this;
  }

  override sort(compare?: (a: T, b: T) => number): this {
    if (!canLoop(this, compare, undefined) || this.length < 2) return super.sort(compare);
    const { length } = this;
    const items = [];
    for (let i = 0; i < length; i++) {
      const item = this[i];
      if (isThere(item, this, i)) items.push(item);
    }
    items.sort(compare);
    for (let i = 0; i < length; i++) put(this, i, items[i], i < items.length);
    return this;
  }

  override shift(): T | undefined {
    if (!isReal(this) || this.length === 0) return super.shift();
    const { length } = this;
    if (length > FEW_TO_MOVE && canPassForArray(this)) return shiftAsArray(this);
    const item = this[0];
    move(this, 1, length, -1);
    shorten(this, length, length - 1);
    return item;
  }

  override unshift(...items: T[]): number {
    // Moving a last hole along would not make the list longer.
    if (items.length !== 1 || !isReal(this) || !(this.length - 1 in this))
      return super.unshift(...items);
    const { length } = this;
    move(this, 0, length, 1);
    this[0] = items[0];
    return length + 1;
  }

  override splice(start: number, count?: number): T[] {
    if (
      arguments.length !== 2 ||
      !isReal(this) ||
      !isWhole(start) ||
      !isWhole(count) ||
      !givesLists(this)
    )
      return Reflect.apply(super.splice, this, arguments);
    const { length } = this;
    const from = clamp(start, length);
    const taken = Math.min(Math.max(count, 0), length - from);
    const result = blank(taken);
    copy(this, from, from + taken, result, 0);
    move(this, from + taken, length, -taken);
    shorten(this, length, length - taken);
    return result;
  }
}

/** Up to here, moving each item is quicker than changing the prototype twice. */
const FEW_TO_MOVE = 200;

const canPassForArray = (list: unknown[]): boolean =>
  Object.getPrototypeOf(list) === List.prototype && Object.isExtensible(list);

/** On a plain array V8 moves no item, but only the array's start. So the List is one for this call. */
function shiftAsArray<T>(list: T[]): T | undefined {
  Object.setPrototypeOf(list, Array.prototype);
  try {
    return Array.prototype.shift.call(list);
  } finally {
    Object.setPrototypeOf(list, List.prototype);
  }
}

const canLoop = (list: unknown, callback: unknown, self: unknown): boolean =>
  isReal(list) && typeof callback === "function" && self === undefined;

/** Whether Array's methods would make a List, and not a subclass's instance. */
const givesLists = (list: unknown[]): boolean =>
  list.constructor === List && (List[Symbol.species] as unknown) === List;

/**
 * A List of holes. Two lengths take a detour, for V8's sake. `new List(0)` would get another layout
 * than the rest, which slows the code that meets both. And after one `new Array(length)` much past
 * 16,000, V8 no longer inlines any.
 */
export function blank(length: number): List {
  if (length > 0 && length < 16_000) return new List(length);
  const list = new List(1);
  list.length = length;
  return list;
}

/** A List with the items of a new array. It does not call `copy`, which stays fast by seeing only Lists. */
export function toList<T>(items: T[]): List<T> {
  const list = blank(items.length);
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (isThere(item, items, i)) list[i] = item;
  }
  return list;
}

/** The items of both, if both are Lists that `concat` would spread. */
export function joined(a: unknown, b: unknown): List | undefined {
  if (!spreads(a) || !spreads(b)) return undefined;
  const { length } = a;
  const result = blank(length + b.length);
  copy(a, 0, length, result, 0);
  copy(b, 0, b.length, result, length);
  return result;
}

const spreads = (list: any): list is any[] => isReal(list) && !(Symbol.isConcatSpreadable in list);
