/** A prefix that the text does not hold anywhere, not even spelled with escapes. */
export function freePrefix(text: string, base = "$$"): string {
  const spelled = text.replace(/\\u(?:00([2-7][\da-f])|\{0*([2-7][\da-f])\})/gi, (_, short, long) =>
    String.fromCharCode(Number.parseInt(short ?? long, 16)),
  );
  if (!spelled.includes(base)) return base;
  // One digit more than the longest run that follows the base cannot be there.
  let digits = 0;
  for (const [, run] of spelled.matchAll(
    new RegExp(`(?<=${base.replaceAll("$", "\\$")})(\\d*)`, "g"),
  )) {
    digits = Math.max(digits, run.length);
  }
  return `${base}${"0".repeat(digits + 1)}_`;
}

/** Hands out every generated name. */
export class Names {
  readonly prefix: string;
  /** What CommonJS output loads modules with. */
  readonly require: string;
  readonly #taken = new Set<string>(["load", "result"]);

  constructor(prefix: string, require: string) {
    this.prefix = prefix;
    this.require = require;
  }

  /** A new name that reads like `hint`. It has no underscore, so it meets none of the others. */
  fresh(hint: string): string {
    const stem = hint.replace(/^[^A-Za-z]+|[^A-Za-z\d]/g, "") || "value";
    let name = stem;
    for (let n = 2; this.#taken.has(name); n++) name = stem + n;
    this.#taken.add(name);
    return this.prefix + name;
  }

  site(kind: string, index: number): string {
    return `${this.prefix}${kind}_${index}`;
  }

  temporary(index: number): string {
    return this.prefix + index;
  }
}
