import { LINE_BREAKS, lastAtOrBefore, type Source } from "../source.js";

const WORD = /[\w$/\\\x80-\uffff]/;

/** The expanded text as it grows, with the place in the source that each piece maps to. */
export class Draft {
  readonly #source: Source;
  readonly #pieces: string[] = [];
  readonly #starts: number[] = [];
  readonly #origins: { offset: number; isCopy: boolean }[] = [];
  #length = 0;
  #line = 1;

  constructor(source: Source) {
    this.#source = source;
  }

  get lastCharacter(): string {
    return this.#pieces.at(-1)?.at(-1) ?? "";
  }

  /** Adds text that stands for the source at `offset`. */
  write(text: string, offset: number): void {
    this.#add(text, offset, false);
  }

  copy(start: number, end: number): void {
    this.#add(this.#source.text.slice(start, end), start, true);
  }

  /** Keeps what follows from joining a word or a slash: `return[a]` may become `return a`. */
  separate(offset: number): void {
    if (WORD.test(this.lastCharacter)) this.write(" ", offset);
  }

  /** How many lines the draft is short of the line of `offset`. Negative if it is past it. */
  linesUntil(offset: number): number {
    return this.#source.position(offset).line - this.#line;
  }

  catchUp(offset: number): void {
    this.write("\n".repeat(Math.max(0, this.linesUntil(offset))), offset);
  }

  finish(): { text: string; toOriginal: (offset: number) => number } {
    const toOriginal = (at: number): number => {
      const index = lastAtOrBefore(this.#starts, at);
      const { offset, isCopy } = this.#origins[index] ?? { offset: 0 };
      return isCopy ? offset + at - this.#starts[index] : offset;
    };
    return { text: this.#pieces.join(""), toOriginal };
  }

  #add(text: string, offset: number, isCopy: boolean): void {
    if (text === "") return;
    this.#pieces.push(text);
    this.#starts.push(this.#length);
    this.#origins.push({ offset, isCopy });
    this.#length += text.length;
    this.#line += text.match(LINE_BREAKS)?.length ?? 0;
  }
}
