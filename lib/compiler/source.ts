import { OverlitError, type Place, type Problem } from "./errors.js";
import type { CompileOptions } from "./types.js";

export const LINE_BREAKS = /\r\n?|[\n\u2028\u2029]/g;

const WINDOW = 100;

/** The line breaks in a text, and nothing else. */
export const lineBreaksOf = (text: string): string => text.match(LINE_BREAKS)?.join("") ?? "";

/** The text being compiled, and the way back from its offsets to the file as written. */
export class Source {
  readonly file: string;
  readonly text: string;
  readonly original: string;
  /** Set when the text is not the file as written: after macros, and for a component. */
  readonly toOriginal: ((offset: number) => number) | undefined;
  #lineStarts: number[] | undefined;

  constructor(
    file: string,
    text: string,
    original = text,
    toOriginal?: (offset: number) => number,
  ) {
    this.file = file;
    this.text = text;
    this.original = original;
    this.toOriginal = toOriginal;
  }

  /** The line and column as written, from 1. */
  position(offset: number): { line: number; column: number } {
    const starts = (this.#lineStarts ??= lineStartsOf(this.original));
    const at = this.toOriginal?.(offset) ?? offset;
    const index = lastAtOrBefore(starts, at);
    return { line: index + 1, column: at - starts[index] + 1 };
  }

  /** The offset in the file as written. */
  offsetOf({ line, column }: { line: number; column: number }): number {
    return (this.#lineStarts ??= lineStartsOf(this.original))[line - 1] + column - 1;
  }

  slice({ start, end }: { start: number; end: number }): string {
    return this.text.slice(start, end);
  }

  place(offset: number): Place {
    const { line, column } = this.position(offset);
    const starts = this.#lineStarts!;
    const text = this.original.slice(starts[line - 1], starts[line]).replace(LINE_BREAKS, "");
    return { file: this.file, line, column, excerpt: excerpt(text, line, column) };
  }

  error(problem: Problem, offset: number): OverlitError {
    return new OverlitError(problem, this.place(offset));
  }
}

/** The source for a text, which may be joined from the parts of a component. */
export function sourceOf(text: string, { filename, embedding }: CompileOptions): Source {
  if (!embedding) return new Source(filename, text);
  const { original, starts, origins } = embedding;
  return new Source(filename, text, original, (offset) => {
    const part = lastAtOrBefore(starts, offset);
    return Math.min(origins[part] + offset - starts[part], original.length);
  });
}

export function lineStartsOf(text: string): number[] {
  const starts = [0];
  const breaks = new RegExp(LINE_BREAKS);
  while (breaks.test(text)) starts.push(breaks.lastIndex);
  return starts;
}

/** The index of the last of some ascending numbers that is not above `value`. */
export function lastAtOrBefore(numbers: readonly number[], value: number): number {
  let low = 0;
  let high = numbers.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (numbers[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

function excerpt(text: string, line: number, column: number): string {
  const from = Math.max(0, Math.min(column - 1 - WINDOW / 2, text.length - WINDOW));
  const head = (from > 0 ? "…" : "") + text.slice(from, column - 1);
  const tail = text.slice(column - 1, from + WINDOW) + (from + WINDOW < text.length ? "…" : "");
  // Control characters would drive the terminal. Tabs stay, so that the caret lines up.
  const shown = (head + tail).replace(/[^\P{Cc}\t]/gu, "\uFFFD");
  const gutter = " ".repeat(String(line).length);
  return `  ${line} | ${shown}\n  ${gutter} | ${head.replace(/[^\t]/gu, " ")}^`;
}
