// What `collections` does, with Dicts and Lists for results.
import { pick, pickShared } from "../collections/keys.js";
import * as plain from "../collections/sums-and-masks.js";
import { adoptObject, type Dict, type List } from "./classes.js";
import { joined, toList } from "./list.js";

type Mask = Dict | undefined;

const adopt = (made: object | undefined): Mask => made && adoptObject(made);

export function add(a: unknown, b: unknown): Dict | List | undefined {
  const list = joined(a, b);
  if (list) return list;
  const sum = plain.add(a, b);
  return Array.isArray(sum) ? toList(sum) : adopt(sum);
}

export const less = (a: unknown, b: unknown): Mask => adopt(plain.less(a, b));
export const atMost = (a: unknown, b: unknown): Mask => adopt(plain.atMost(a, b));
export const greater = (a: unknown, b: unknown): Mask => adopt(plain.greater(a, b));
export const atLeast = (a: unknown, b: unknown): Mask => adopt(plain.atLeast(a, b));

export function subsetOf(source: object, keys: Iterable<PropertyKey>): Dict {
  return adoptObject(pick(source, keys, subsetOf));
}

export function intersectionOf(source: object, other: object): Dict {
  return adoptObject(pickShared(source, other, intersectionOf));
}
