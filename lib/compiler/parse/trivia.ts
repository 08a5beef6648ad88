// What lies between tokens: white space and comments.
import type { Span } from "../directives/expand.js";
import { problems } from "../errors.js";
import type { Source } from "../source.js";
import type { Format } from "../types.js";
import type { Parsed } from "./index.js";

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const SCRIPT_TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|<!--.*|-->.*)*/y;

/** The offset of the next token, where an operator or an operand is due. */
export function skipTrivia(text: string, offset: number, format: Format): number {
  const trivia = format === "module" ? TRIVIA : SCRIPT_TRIVIA;
  trivia.lastIndex = offset;
  trivia.test(text);
  return trivia.lastIndex;
}

/** An operator's token, which follows an operand. */
export function tokenAfter(operand: Span, operator: string, file: Parsed): Span {
  const start = skipTrivia(file.source.text, operand.end, file.format);
  return { start, end: start + operator.length };
}

const CAST = /^\/\*\*[\s*]*@(type|satisfies)\b[^]*\*\/\s*$/;

/** Where the JSDoc cast before a parenthesis starts, or else the offset itself. */
export function castBefore(text: string, offset: number): number {
  if (text[offset] !== "(") return offset;
  let end = offset;
  while (/\s/.test(text[end - 1] ?? "")) end--;
  if (!text.endsWith("*/", end)) return offset;
  const comment = text.lastIndexOf("/*", end - 3);
  return CAST.test(text.slice(comment, offset)) ? comment : offset;
}

/** What comments tell the compiler: which literals are `@native`, and which invalid bytes are only in one. */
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
