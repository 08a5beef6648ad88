import { createRequire } from "node:module";
import { resolve } from "node:path";
import { OverlitError } from "../../compiler/errors.js";
import type { Compiled } from "../../compiler/index.js";
import { freePrefix } from "../../compiler/emit/names.js";
import { Project } from "../../project/project.js";
import { compileSnippet } from "../../evaluate/snippet.js";

const FILENAME = "[repl]";
const AT_THE_END =
  /^.*: (Unexpected end of input|Unterminated (template|comment)|Missing catch or finally)/;

/** The inputs at a prompt, each compiled with the directives and declarations of those before it. */
export class Conversation {
  readonly #directives: string[];
  readonly #declared = new Set<string>();
  readonly #require = createRequire(resolve(FILENAME));
  #count = 0;

  constructor(directives: readonly string[]) {
    this.#directives = [...directives];
  }

  /** Gives a script for the global scope. Call `keep` once it has run, to make its directives last. */
  compile(input: string): { code: string; keep(): void } {
    // Earlier inputs' functions still call their own helpers, so each input gets new names.
    const prefix = freePrefix(input, `$$${++this.#count}_`);
    const compiled = this.#compile(input, prefix);
    Object.defineProperty(globalThis, `${prefix}load`, { value: this.#require });
    const { directives, names } = compiled.topLevel();
    for (const name of names) this.#declared.add(name);
    return { code: compiled.code, keep: () => this.#directives.push(...directives) };
  }

  /** Whether more lines could mend an input that did not compile. */
  isIncomplete(input: string): boolean {
    const readings = /^\s*\{/.test(input) ? [`;${input}`, `(${input}`] : [input];
    return readings.some((reading) => {
      try {
        return !this.#compile(reading, freePrefix(reading));
      } catch (error) {
        if (!(error instanceof OverlitError)) return false;
        return (
          AT_THE_END.test(error.message) ||
          (/Unterminated string/.test(error.message) && /\\\r?\n$/.test(input))
        );
      }
    });
  }

  #compile(text: string, prefix: string): Compiled {
    const snippet = { prefix, declared: this.#declared, returnsValue: false };
    return compileSnippet(text, {
      filename: FILENAME,
      directives: this.#directives,
      lookup: new Project().lookup,
      snippet,
    });
  }
}
