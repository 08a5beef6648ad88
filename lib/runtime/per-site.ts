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

// Registered, so that a factory made by another installed copy of overlit works too.
const PREPARE = Symbol.for("overlit.perSite");

export function preparing<F extends Factory>(prepare: (site: Site) => F): F {
  const byHand: Factory = (...args) => prepare(siteByHand(args[0]))(...args);
  return Object.defineProperty(byHand, PREPARE, { value: prepare }) as F;
}

export function preparerOf(factory: Function): ((site: Site) => unknown) | undefined {
  return Reflect.get(factory, PREPARE);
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
