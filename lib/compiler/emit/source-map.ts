import { SourceMap as Encoded, type default as MagicString } from "magic-string";
import { lineStartsOf, type Source } from "../source.js";
import type { SourceMap } from "../types.js";

/** The map of every token of the edited text, and of the helpers after it, which map to nothing. */
export function sourceMapOf(edited: MagicString, source: Source, name: string): SourceMap {
  const mappings = source.toOriginal
    ? throughMacros(edited, source)
    : edited.generateMap().mappings;
  return {
    version: 3,
    sources: [name],
    sourcesContent: [source.original],
    names: [],
    mappings: `${mappings};A;`,
  };
}

function throughMacros(edited: MagicString, source: Source): string {
  const lineStarts = lineStartsOf(source.text);
  const decoded = edited.generateDecodedMap();
  for (const segment of decoded.mappings.flat()) {
    if (segment.length === 1) continue;
    const { line, column } = source.position(lineStarts[segment[2]] + segment[3]);
    segment[2] = line - 1;
    segment[3] = column - 1;
  }
  return new Encoded(decoded).mappings;
}
