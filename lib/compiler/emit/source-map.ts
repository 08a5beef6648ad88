import {
  SourceMap as Encoded,
  type SourceMapSegment,
  type default as MagicString,
} from "magic-string";
import { lastAtOrBefore, lineStartsOf, type Source } from "../source.js";
import type { SourceMap } from "../types.js";
import type { Anchor } from "./edit-list.js";

interface Shape {
  name: string;
  /** Whether the parser marked its tokens. Word boundaries come close. */
  hasTokens: boolean;
  /** How many lines follow the edited text: the helpers, and the mark. */
  addedLines: number;
  anchors: readonly Anchor[];
}

/** The map of every token of the edited text, and of the helpers after it, which map to nothing. */
export function sourceMapOf(
  edited: MagicString,
  source: Source,
  { name, hasTokens, addedLines, anchors }: Shape,
): SourceMap {
  const options = hasTokens ? {} : ({ hires: "boundary" } as const);
  edited.addSourcemapLocation(source.text.trimEnd().length - 1);
  let mappings: string;
  if (anchors.length > 0 || source.toOriginal) {
    const decoded = edited.generateDecodedMap(options);
    addAnchors(decoded.mappings, anchors, source.text);
    if (source.toOriginal) throughOriginal(decoded.mappings, source);
    ({ mappings } = new Encoded(decoded));
  } else {
    ({ mappings } = edited.generateMap(options));
  }

  // Coverage counts the range of the whole script only if both of its ends are mapped. "AAAA" says
  // "the same place as before": at the start that is the file's first character, and at the end its last.
  if (!mappings.startsWith("A")) mappings = `AAAA${/^[^;]/.test(mappings) ? "," : ""}${mappings}`;
  mappings += `${addedLines > 1 ? `;A${";".repeat(addedLines - 2)}` : ""};AAAA`;
  return { version: 3, sources: [name], sourcesContent: [source.original], names: [], mappings };
}

/** magic-string maps all the text of an edit to one place, so these segments follow that one. */
function addAnchors(lines: SourceMapSegment[][], anchors: readonly Anchor[], text: string): void {
  const lineStarts = lineStartsOf(text);
  const byOffset = new Map(anchors.map((anchor) => [anchor.at, anchor]));
  for (const i of new Set(anchors.map(({ at }) => lastAtOrBefore(lineStarts, at)))) {
    const segments = lines[i];
    const result: SourceMapSegment[] = (lines[i] = []);
    for (const segment of segments) {
      result.push(segment);
      const anchor = segment.length > 1 && byOffset.get(lineStarts[segment[2]!] + segment[3]!);
      if (!anchor) continue;
      const line = lastAtOrBefore(lineStarts, anchor.mapsTo);
      result.push([segment[0] + anchor.from, 0, line, anchor.mapsTo - lineStarts[line]]);
      result.push([segment[0] + anchor.until, 0, segment[2]!, segment[3]!]);
    }
  }
}

function throughOriginal(lines: SourceMapSegment[][], source: Source): void {
  const lineStarts = lineStartsOf(source.text);
  for (const segment of lines.flat()) {
    if (segment.length === 1) continue;
    const { line, column } = source.position(lineStarts[segment[2]] + segment[3]);
    segment[2] = line - 1;
    segment[3] = column - 1;
  }
}
