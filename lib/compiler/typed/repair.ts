// An editor asks about code while it is being typed, and neither parser goes on after an error. So
// the part that does not parse is blanked out, which moves nothing, and the rest is read as usual.
import type { Span } from "../directives/expand.js";
import { OverlitError } from "../errors.js";
import { parse, type Parsed } from "../parse/index.js";
import { Source } from "../source.js";
import type { CompileOptions } from "../types.js";

const MAX_ATTEMPTS = 8;

export interface Repaired {
  parsed: Parsed;
  /** The dots that no name follows yet, by where their receivers end. */
  openDots: Map<number, Span>;
  /** Whether more was wrong than such dots. */
  isPartial: boolean;
}

export function repair(
  source: Source,
  options: CompileOptions,
  first: OverlitError,
): Repaired | undefined {
  const openDots = new Map<number, Span>();
  let isPartial = false;
  let { text } = source;
  let error = first;
  for (let attempt = 0; attempt < MAX_ATTEMPTS && error.code === "OVERLIT_SYNTAX"; attempt++) {
    const before = text.slice(0, source.offsetOf(error));
    const dot = openDotIn(before);
    if (dot) openDots.set(before.slice(0, dot.start).trimEnd().length, dot);
    const closed = dot && closedAt(dot, text);
    isPartial ||= !dot || closed !== undefined;
    text = closed ?? blank(text, dot ?? suspectLine(text, before));
    try {
      const parsed = { ...parse(new Source(source.file, text), options), source };
      return { parsed, openDots, isPartial };
    } catch (next) {
      if (!(next instanceof OverlitError)) throw next;
      error = next;
    }
  }
  return undefined;
}

/** A dot just before the error, or at the end of the line above, whose name was taken from this one. */
function openDotIn(before: string): Span | undefined {
  const offset = Math.max(0, before.length - 400);
  const found = /(?<![.?])(\??\.)(?:\s*|[ \t]*\r?\n\s*[^\n]*)$/.exec(before.slice(offset));
  if (!found) return undefined;
  const start = offset + found.index;
  return { start, end: start + found[1].length };
}

/** The text with a parenthesis for the dot, if its line is one short: `if (a.` */
function closedAt({ start, end }: Span, text: string): string | undefined {
  const line = text.slice(text.lastIndexOf("\n", start) + 1, start);
  const isOneShort = line.split("(").length === line.split(")").length + 1;
  if (!isOneShort || !/^[ \t]*(\r?\n(?!\s*\))|$)/.test(text.slice(end, end + 200)))
    return undefined;
  return text.slice(0, start) + ")".padStart(end - start) + text.slice(end);
}

/** The line of the last token that parsed. */
function suspectLine(text: string, before: string): Span {
  const last = before
    .replaceAll(/^[ \t]*\/\/.*/gm, (line) => " ".repeat(line.length))
    .trimEnd().length;
  const start = before.lastIndexOf("\n", last - 1) + 1;
  const end = text.indexOf("\n", last);
  return { start, end: end < 0 ? text.length : end };
}

/** A brace that the line leaves open, or closes for another, stays. */
function blank(text: string, { start, end }: Span): string {
  const old = text.slice(start, end);
  const kept = /^\s*\}?/.exec(old)![0].length;
  const opens = /\{\s*$/.exec(old)?.index ?? old.length;
  const middle = old.slice(kept, opens);
  const blanked = /\S/.test(middle)
    ? old.slice(0, kept) + " ".repeat(middle.length) + old.slice(opens)
    : " ".repeat(old.length);
  return text.slice(0, start) + blanked + text.slice(end);
}
