import { isDate, isSet, orderOfLong } from "../collections/kinds.js";
import { refuse } from "../refuse.js";
import { equals } from "./content.js";
import { orderOfSets } from "./sets.js";

const NUMERIC = new Set(["number", "bigint", "boolean"]);

/** Negative, zero, positive, or NaN. As in Python, values of different kinds cannot be ordered. */
export function orderOf(a: unknown, b: unknown): number {
  const areAlike =
    typeof a === "string"
      ? typeof b === "string"
      : (NUMERIC.has(typeof a) && NUMERIC.has(typeof b)) || (isDate(a) && isDate(b));
  if (areAlike) return nativeOrder(a as number, b as number);
  if (Array.isArray(a) && Array.isArray(b)) return orderOfArrays(a, b);
  if (isSet(a) && isSet(b)) return orderOfSets(a, b);
  return orderOfLong(a, b) ?? refuseOrder(a, b);
}

const nativeOrder = (a: number, b: number): number => (a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN);

/** The first items that differ decide, and else the shorter array comes first. */
function orderOfArrays(a: unknown[], b: unknown[]): number {
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = equals(a[i], b[i]) ? 0 : orderOf(a[i], b[i]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

export function refuseOrder(a: unknown, b: unknown): never {
  const [left, right] = [a, b].map((each: any) =>
    each == null ? each : (each.constructor?.name ?? "Object"),
  );
  const message = `${left} and ${right} have no order. Convert those items, or leave them out.`;
  return refuse(new TypeError(message), refuseOrder, "OVERLIT_UNHANDLED");
}
