import { on, operators } from "../../runtime/api.js";
import { add } from "../collections/sums-and-masks.js";
import { refuse } from "../refuse.js";
import {
  AnyArray,
  AnyDate,
  AnyIterator,
  AnyMap,
  AnySet,
  Keys,
  PlainObject,
  TypedArray,
} from "./classes.js";
import { equals } from "./content.js";
import { combined, maskOf, pairwise } from "./masks.js";
import { orderOf, refuseOrder } from "./order.js";
import * as sets from "./sets.js";
import type { Containers, Dates } from "./types.js";

type Run = (a: any, b: any) => unknown;

const CONTAINERS = [AnyArray, PlainObject, AnyMap, AnySet, TypedArray];
const SEQUENCES = [AnyArray, TypedArray];
const PRIMITIVES = [Number, String, BigInt, Boolean];
const EQUATED = [...CONTAINERS, AnyIterator, ...PRIMITIVES];
const SCALARS = [...PRIMITIVES, AnyDate];

const setOf = (items: Iterable<unknown>): Set<unknown> =>
  items instanceof AnySet ? items : new Set(items);

/** An iterator gives its items only once, even if it is both operands. */
const onSets = (run: Run): Run =>
  on([AnySet, Keys], [AnySet, Keys], (a, b) => {
    const left = setOf(a);
    return run(left, a === b ? left : setOf(b));
  });

function comparing(holds: (order: number) => boolean): Run[] {
  const compare = (a: unknown, b: unknown): boolean => holds(orderOf(a, b));
  const MASKED = [...SEQUENCES, PlainObject];
  return [
    on(MASKED, SCALARS, (items, b) => maskOf(items, b, (a) => compare(a, b))),
    on(SCALARS, MASKED, (a, items) => maskOf(items, a, (b) => compare(a, b))),
    on(AnyArray, AnyArray, compare),
    onSets(compare),
    on(SEQUENCES, SEQUENCES, (a, b) => pairwise(a, b, compare)),
    on(PlainObject, PlainObject, (a, b) => pairwise(a, b, compare)),
  ];
}

const combining = (combine: (x: boolean, y: boolean) => boolean, ofSets: Run): Run[] => [
  on(AnyArray, AnyArray, (a, b) => combined(a, b, combine)),
  on(PlainObject, PlainObject, (a, b) => combined(a, b, combine)),
  onSets(ofSets),
];

function repeated(items: unknown[], times: number): unknown[] {
  if (!Number.isInteger(times))
    refuse(new TypeError(`An array is repeated a whole number of times, not ${times}`), repeated);
  return Array.from({ length: items.length * times }, (_, i) => items[i % items.length]);
}

/** Sums, order, masks and set algebra. Any other operator on a container throws. */
export const containers = /* @__PURE__ */ operators(
  [...CONTAINERS, AnyIterator],
  {
    "+": [on(AnyArray, AnyArray, add), on(PlainObject, PlainObject, add)],
    "-": onSets(sets.difference),
    "*": [
      on(AnyArray, Number, repeated),
      on(Number, AnyArray, (times, items) => repeated(items, times)),
    ],
    "==": [onSets((a, b) => equals(a, b)), on(EQUATED, EQUATED, (a, b) => equals(a, b))],
    "<": comparing((order) => order < 0),
    "<=": comparing((order) => order <= 0),
    ">": comparing((order) => order > 0),
    ">=": comparing((order) => order >= 0),
    "&": combining((x, y) => x && y, sets.intersection),
    "|": combining((x, y) => x || y, sets.union),
    "^": combining((x, y) => x !== y, sets.symmetricDifference),
    "~x": on([AnyArray, PlainObject], (mask) => combined(mask, mask, (x) => !x)),
  },
  { strict: true },
) as Containers;

/** Natively `date + 1` is text. It declines a string, which is meant to be joined. */
function refuseSum(a: unknown, b: unknown): undefined {
  if (typeof a === "string" || typeof b === "string") return undefined;
  const message = "Nothing can be added to a Date. Write new Date(date.getTime() + milliseconds).";
  return refuse(new TypeError(message), refuseSum, "OVERLIT_UNHANDLED");
}

/** Natively `date < "2030-01-01"` is false for any date. */
const WITH_TEXT = [on(AnyDate, String, refuseOrder), on(String, AnyDate, refuseOrder)];

/** `==` on two Dates, and errors where JavaScript would mix a Date up with text. The rest is native. */
export const dates = /* @__PURE__ */ operators(
  AnyDate,
  {
    "==": on(AnyDate, AnyDate, (a, b) => equals(a, b)),
    "+": refuseSum,
    "<": WITH_TEXT,
    "<=": WITH_TEXT,
    ">": WITH_TEXT,
    ">=": WITH_TEXT,
  },
  // A table of the user's may give these a meaning.
  { fallback: true },
) as Dates;
