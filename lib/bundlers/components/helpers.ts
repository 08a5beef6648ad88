// The compiler's imports and helpers go into a module of their own, which the component imports. So
// they are made once, and not for each instance, and the framework reads no more code than it must.
import { createHash } from "node:crypto";
import { COMPILED_MARK } from "../../compiler/directives/sniff.js";
import { VARIABLES } from "../../compiler/emit/imports.js";

export const hashOf = (code: string): string =>
  createHash("sha256").update(code).digest("hex").slice(0, 12);

export class Helpers {
  readonly prefix: string;
  /** Of the compiler's code. It tells this component's helpers from another's. */
  readonly hash: string;
  /** Whether the scope has a table for primitives, as a number dialect does. */
  readonly hasPrimitives: boolean;
  readonly #code: string;
  readonly #names: RegExp;
  /** The temporaries that the compiler declared at the top of the joined text. */
  readonly #shared: Set<string>;
  readonly #used = new Set<string>();

  constructor(code: string, prefix: string, hasPrimitives: boolean) {
    this.prefix = prefix;
    this.hash = hashOf(code);
    this.hasPrimitives = hasPrimitives;
    this.#code = code.replace(COMPILED_MARK, () => `const ${prefix}${VARIABLES} = {};`);
    // The component does not hold the prefix anywhere, so each word that has it is a generated name.
    this.#names = new RegExp(`${prefix.replaceAll("$", "\\$")}\\w+`, "g");
    this.#shared = new Set(code.match(this.#names)?.filter((name) => this.#isTemporary(name)));
  }

  /** Puts something before each helper's name in some code. */
  qualify(code: string, holder: string): string {
    return code.replace(this.#names, (name) => (this.#isTemporary(name) ? name : holder + name));
  }

  /** A `var` for the temporaries in some code. Most have a function of their own, and need none. */
  temporariesIn(code: string): string {
    const names = [...new Set(code.match(this.#names))].filter((name) => this.#shared.has(name));
    return names.length > 0 ? `var ${names.join(", ")}; ` : "";
  }

  /** Notes the helpers that a part of the component uses. */
  noteUses(code: string): void {
    for (const name of code.match(this.#names) ?? [])
      if (!this.#isTemporary(name)) this.#used.add(name);
  }

  get used(): string[] {
    return [...this.#used];
  }

  /** Statements that let the helpers read the variables which clauses without `from` name. */
  provideVariables(): string {
    const holder = this.prefix + VARIABLES;
    const names = this.#code
      .split(`${holder}.`)
      .slice(1)
      .map((rest) => /^[^\s,;]+/.exec(rest)![0]);
    const provide = (name: string): string =>
      `Object.defineProperty(${holder}, "${name}", { get: () => ${name}, configurable: true }); `;
    return [...new Set(names)].map(provide).join("");
  }

  /** The module, once all uses are noted. */
  toModule(more: string): string {
    return `${this.#code}${more}\nexport { ${this.used.join(", ")} };\n${COMPILED_MARK}\n`;
  }

  #isTemporary(name: string): boolean {
    return /^\d+$/.test(name.slice(this.prefix.length));
  }
}
