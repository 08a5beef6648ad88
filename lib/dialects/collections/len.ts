import { refuse } from "../refuse.js";
import { isMap, isSet } from "./kinds.js";

/** How many items, characters or keys a value has. */
export function sizeOf(value: unknown): number {
  if (typeof value === "string" || Array.isArray(value)) return value.length;
  if (isMap(value) || isSet(value)) return value.size;
  if (typeof value === "object") return Object.keys(value!).length;
  return refuse(new TypeError(`A ${typeof value} has no len()`), sizeOf);
}
