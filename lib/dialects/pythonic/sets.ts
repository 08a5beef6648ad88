import { hasKey } from "./content.js";

type Items = Set<unknown>;

export const difference = (a: Items, b: Items): Items =>
  new Set([...a].filter((item) => !hasKey(b, item)));

export const intersection = (a: Items, b: Items): Items =>
  new Set([...a].filter((item) => hasKey(b, item)));

export const union = (a: Items, b: Items): Items => new Set([...a, ...difference(b, a)]);

export const symmetricDifference = (a: Items, b: Items): Items =>
  new Set([...difference(a, b), ...difference(b, a)]);

const isSubset = (a: Items, b: Items): boolean => a.size <= b.size && difference(a, b).size === 0;

/** A subset comes first. Two sets that each have an item of their own have no order, which is NaN. */
export function orderOfSets(a: Items, b: Items): number {
  return isSubset(a, b) || isSubset(b, a) ? a.size - b.size : NaN;
}
