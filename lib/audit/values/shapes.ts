// What the audit knows of a value. A value is the list of shapes that it may have. What is inside a
// shape is worked out only when it is asked for.
import type { Module } from "../modules.js";
import type { Code } from "./code.js";

export interface Shape {
  /** "unknown" may be a number. "other" is surely no amount: a boolean, a count, a Date. */
  readonly sort: "unknown" | "text" | "other" | "list" | "object" | "function";
  /** The module whose number dialect it came through, or the name of one of overlit's own. */
  readonly from?: Module | string;
  /** The product, quotient or power that is in it, if nothing has rounded that since. */
  readonly product?: Code;
  /** Where that was last returned or stored, in a number dialect */
  readonly exit?: Code;
  /** With no name: any element, or any public member. */
  readonly member?: (name: string | undefined) => Value;
  /** It is given the first argument. */
  readonly call?: (argument: () => Value) => Value;
  readonly construct?: () => Value;
}

export type Value = readonly Shape[];

export const NOTHING: Value = [];
export const UNKNOWN: Value = [{ sort: "unknown" }];
export const TEXT: Value = [{ sort: "text" }];
export const OTHER: Value = [{ sort: "other" }];

export const isAmount = ({ sort, from }: Shape): boolean =>
  from !== undefined && (sort === "unknown" || sort === "object");

export const isText = (value: Value): boolean =>
  value.some(({ sort }) => sort === "text") && !value.some(isAmount);

export function union(values: readonly Value[]): Value {
  if (values.length === 1 && values[0].length < 2) return values[0];
  const shapes = new Map<unknown, Shape>();
  for (const value of values) {
    for (const shape of value) {
      const identity =
        shape.member ?? shape.call ?? (shape.exit ?? shape.product)?.node ?? shape.sort;
      if (!shapes.get(identity)?.from) shapes.set(identity, shape);
    }
  }
  return [...shapes.values()];
}

/** Marks a value as one that has come through a number dialect. */
export function through(from: Shape["from"], value: Value): Value {
  if (!from || value.every((shape) => shape.from)) return value;
  return value.map((shape) => (shape.from ? shape : { ...shape, from }));
}

/** It is still money, but no longer has too many digits. */
export const rounded = (value: Value): Value => through(value.find(isAmount)?.from, UNKNOWN);

/** A number that is made of others, as their sum is. */
export function madeOf(value: Value): Value {
  const product = value.find((shape) => shape.product)?.product;
  return product ? [{ ...rounded(value)[0], product }] : rounded(value);
}

export const listOf = (items: () => Value): Value => [
  { sort: "list", member: (name) => (name === undefined || isIndex(name) ? items() : UNKNOWN) },
];

export const isIndex = (name: string): boolean => /^\d+$/.test(name);
