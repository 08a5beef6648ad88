import { blameCaller } from "./errors.js";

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
}

export type Factory = (...args: any[]) => unknown;

// Registered, so that a factory made by another installed copy of overlit works too.
const PREPARE = Symbol.for("overlit.perSite");

/** Makes a factory that prepares once for each literal, when that literal first runs. */
export function perSite<F extends Factory>(prepare: (site: Site) => F): F {
  if (typeof prepare !== "function") {
    throw blameCaller(new TypeError("perSite takes a function: (site) => (value) => ..."), perSite);
  }
  const byHand: Factory = (...args) => prepare(siteByHand(args[0]))(...args);
  return Object.defineProperty(byHand, PREPARE, { value: prepare }) as F;
}

export function preparerOf(factory: Function): ((site: Site) => unknown) | undefined {
  return Reflect.get(factory, PREPARE);
}

/** A direct call has no literal, so its site is made up from the value. */
function siteByHand(value: unknown): Site {
  const [kind, raw] = describe(value);
  return { kind, raw, file: "", line: 0, column: 0, keys: undefined, size: undefined };
}

function describe(value: unknown): [kind: Site["kind"], raw?: string] {
  if (typeof value === "string") return ["string", JSON.stringify(value)];
  if (typeof value === "bigint") return ["bigint", `${value}n`];
  if (typeof value === "number") return [value % 1 ? "float" : "integer", `${value}`];
  if (value instanceof RegExp) return ["regexp", `${value}`];
  if (Array.isArray(value)) return ["raw" in value ? "template" : "array"];
  return ["object"];
}
