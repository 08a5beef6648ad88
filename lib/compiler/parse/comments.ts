import { problems } from "../errors.js";
import type { Source } from "../source.js";
import type { Format } from "../types.js";
import { skipTrivia } from "./trivia.js";

/** What comments tell the compiler: which literals are `@native`, and which bad bytes do no harm. */
export class Comments {
  readonly nativeMarks = new Set<number>();
  readonly #source: Source;
  readonly #format: Format;
  readonly #stray: Set<number>;

  constructor(source: Source, format: Format, undecodable: readonly number[] = []) {
    this.#source = source;
    this.#format = format;
    this.#stray = new Set(undecodable.filter((offset) => source.text[offset] === "\uFFFD"));
  }

  get matter(): boolean {
    return this.#stray.size > 0 || this.#source.text.includes("@native");
  }

  readonly note = (isBlock: boolean, comment: string, start: number, end: number): void => {
    const { text } = this.#source;
    if (isBlock && /^[\s*]*@native[\s*]*$/.test(comment)) {
      let marked = skipTrivia(text, end, this.#format);
      while (text[marked] === "(") marked = skipTrivia(text, marked + 1, this.#format);
      this.nativeMarks.add(marked);
    }
    for (let offset = start; this.#stray.size > 0 && offset < end; offset++)
      this.#stray.delete(offset);
  };

  /** Refuses bad bytes in the code up to an offset. */
  checkEncoding(until = Infinity): void {
    const [first] = this.#stray;
    if (first !== undefined && first <= until) throw this.#source.error(problems.encoding(), first);
  }
}
