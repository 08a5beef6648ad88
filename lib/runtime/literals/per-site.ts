import { check } from "../core/errors.js";

/** One literal in the source. */
export interface Site {
  kind: "object" | "array" | "string" | "template" | "integer" | "float" | "bigint" | "regexp";
  /** The source text of a string, number, bigint or regexp, sign included. */
  raw: string | undefined;
  file: string;
  /** Lines and columns count from 1. Both are 0 when the factory is called by hand. */
  line: number;
  column: number;
  /** An object's keys, when the text alone fixes them. */
  keys: readonly string[] | undefined;
  /** An array's length, when the text alone fixes it. */
  size: number | undefined;
  /** Present on an object literal that names its own `__proto__`. */
  proto?: true;
  /** Present on an array literal that is iterated at once and kept by no one, as in `[a, b] = [b, a]`. */
  unpacked?: true;
  /** Present on an object literal with a spread or a computed key, if it has no accessor and no method. */
  data?: true;
}

export type Factory = (...args: any[]) => unknown;

export const PREPARE: unique symbol = Symbol.for("overlit.perSite");

/** Makes a factory that prepares once for each literal, when that literal first runs. */
export function perSite<F extends Factory>(prepare: (site: Site) => F): F {
  const form = "perSite takes a function: (site) => (value) => ...";
  check(typeof prepare === "function", form, perSite);
  const byHand: Factory = (...args) => prepare(siteByHand(args[0]))(...args);
  return Object.defineProperty(byHand, PREPARE, { value: prepare }) as F;
}

/** A direct call has no literal, so its site is made up from the value. */
function siteByHand(value: unknown): Site {
  let kind: string = typeof value;
  if (typeof value === "number") kind = value % 1 ? "float" : "integer";
  if (value instanceof RegExp) kind = "regexp";
  if (Array.isArray(value)) kind = "array";
  const raw = /object|array/.test(kind)
    ? undefined
    : kind === "string"
      ? JSON.stringify(value)
      : String(value);
  return { kind, raw, file: "", line: 0, column: 0 } as Site;
}
