/** A prefix that the text does not hold anywhere, not even spelled with escapes. */
export function freePrefix(text: string, base = "$$"): string {
  const spelled = text.replace(/\\u(?:00(24|3\d|5f)|\{0*(24|3\d|5f)\})/gi, (_, short, long) =>
    String.fromCharCode(Number.parseInt(short ?? long, 16)),
  );
  if (!spelled.includes(base)) return base;
  const taken = new Set<string>();
  for (let at = spelled.indexOf(base); at >= 0; at = spelled.indexOf(base, at + 1)) {
    taken.add(spelled.slice(at + base.length, at + base.length + 10).split("_")[0]);
  }
  let number = 0;
  while (taken.has(String(number))) number++;
  return `${base}${number}_`;
}

/** Hands out every generated name. */
export class Names {
  readonly prefix: string;
  /** What CommonJS output loads modules with. */
  readonly require: string;
  readonly #taken = new Set<string>(["load", "result"]);
  readonly #lists: string[] = [];
  readonly #counts = new Map<string, number>();

  constructor(prefix: string, require: string) {
    this.prefix = prefix;
    this.require = require;
  }

  /** Holds a snippet's last value. */
  get result(): string {
    return `${this.prefix}result`;
  }

  /** A new name that reads like `hint`. It has no underscore, so it meets none of the others. */
  fresh(hint: string): string {
    const stem = hint.replace(/^[^A-Za-z]+|[^A-Za-z\d]/g, "") || "value";
    let n = this.#counts.get(stem) ?? 1;
    let name = n > 1 ? stem + n : stem;
    while (this.#taken.has(name)) name = stem + ++n;
    this.#counts.set(stem, n);
    this.#taken.add(name);
    return this.prefix + name;
  }

  site(kind: string, index: number): string {
    return `${this.prefix}${kind}_${index}`;
  }

  temporary(index: number): string {
    return this.prefix + index;
  }

  /** The first few, as a list. */
  temporaries(count: number): string {
    return (this.#lists[count] ??= Array.from({ length: count }, (_, i) => this.prefix + i).join(
      ", ",
    ));
  }
}

export const capitalize = (word: string): string => word[0].toUpperCase() + word.slice(1);
