// Output is cut in the worker, so that a program that prints without end cannot flood the page.
import type { Tone } from "../protocol.js";

export const MAX_LINES = 1000;
export const MAX_LINE_LENGTH = 2000;
/** Laying out a thousand lines of full length can hold the page up for seconds. */
const MAX_CHARACTERS = 100_000;

export type Print = (text: string, tone: Tone) => void;

/** The first lines of a text, each cut to length. */
export function clip(text: string, maxLines: number): { lines: string[]; hasMore: boolean } {
  const lines = text.split("\n", maxLines + 1);
  return { lines: lines.slice(0, maxLines).map(clipLine), hasMore: lines.length > maxLines };
}

function clipLine(line: string): string {
  if (line.length <= MAX_LINE_LENGTH) return line;
  // An emoji takes two units, and is not cut between them.
  const kept = line.slice(0, MAX_LINE_LENGTH).replace(/[\ud800-\udbff]$/, "");
  const rest = line.length - kept.length;
  return `${kept}… ${rest} more character${rest === 1 ? "" : "s"}`;
}

/** Passes on the first lines, and then one note. */
export function bounded(print: Print): Print {
  let count = 0;
  let characters = 0;
  let isCut = false;
  return (text, tone) => {
    if (isCut) return;
    const { lines, hasMore } = clip(text, MAX_LINES - count);
    const kept = lines.filter((line) => (characters += line.length) <= MAX_CHARACTERS);
    count += kept.length;
    if (kept.length > 0) print(kept.join("\n"), tone);
    isCut = hasMore || kept.length < lines.length;
    if (isCut) print(`Only the first ${count} lines are shown.`, "note");
  };
}
