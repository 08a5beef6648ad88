import { on, operators } from "../../runtime/api.js";
import { add } from "../collections/sums-and-masks.js";
import { refuse } from "../refuse.js";
import { AnyArray, AnyDate, AnyMap, AnySet, PlainObject, TypedArray } from "./classes.js";
import { equals } from "./content.js";
import { combined, maskOf, pairwise } from "./masks.js";
import { orderOf } from "./order.js";
import * as sets from "./sets.js";
import type { Containers, Dates } from "./types.js";

type Run = (a: any, b: any) => unknown;

const CONTAINERS = [AnyArray, PlainObject, AnyMap, AnySet, TypedArray];
const SEQUENCES = [AnyArray, TypedArray];
const PRIMITIVES = [Number, String, BigInt, Boolean];
const SCALARS = [...PRIMITIVES, AnyDate];

function comparing(holds: (order: number) => boolean): Run[] {
  const compare = (a: unknown, b: unknown): boolean => holds(orderOf(a, b));
  const MASKED = [...SEQUENCES, PlainObject];
  return [
    on(MASKED, SCALARS, (items, b) => maskOf(items, b, (a) => compare(a, b))),
    on(SCALARS, MASKED, (a, items) => maskOf(items, a, (b) => compare(a, b))),
    on(AnyArray, AnyArray, compare),
    on(AnySet, AnySet, compare),
    on(SEQUENCES, SEQUENCES, (a, b) => pairwise(a, b, compare)),
    on(PlainObject, PlainObject, (a, b) => pairwise(a, b, compare)),
  ];
}

const combining = (combine: (x: boolean, y: boolean) => boolean, onSets: Run): Run[] => [
  on(AnyArray, AnyArray, (a, b) => combined(a, b, combine)),
  on(PlainObject, PlainObject, (a, b) => combined(a, b, combine)),
  on(AnySet, AnySet, onSets),
];

function repeated(items: unknown[], times: number): unknown[] {
  if (!Number.isInteger(times))
    refuse(new TypeError(`An array is repeated a whole number of times, not ${times}`), repeated);
  return Array.from({ length: items.length * times }, (_, i) => items[i % items.length]);
}

/** Sums, order, masks and set algebra. Any other operator on a container throws. */
export const containers = /* @__PURE__ */ operators(
  CONTAINERS,
  {
    "+": [on(AnyArray, AnyArray, add), on(PlainObject, PlainObject, add)],
    "-": on(AnySet, AnySet, sets.difference),
    "*": [
      on(AnyArray, Number, repeated),
      on(Number, AnyArray, (times, items) => repeated(items, times)),
    ],
    "==": on([...CONTAINERS, ...PRIMITIVES], [...CONTAINERS, ...PRIMITIVES], (a, b) =>
      equals(a, b),
    ),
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

/** `==` on two Dates. Their other operators are native. */
export const dates = /* @__PURE__ */ operators(AnyDate, {
  "==": on(AnyDate, AnyDate, (a, b) => equals(a, b)),
}) as Dates;
