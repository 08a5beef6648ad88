import {
  SourceMap as Encoded,
  type DecodedSourceMap,
  type default as MagicString,
} from "magic-string";
import { lineStartsOf, type Source } from "../source.js";
import type { SourceMap } from "../types.js";

/** The map of every token of the edited text, and of the helpers after it, which map to nothing. */
export function sourceMapOf(
  edited: MagicString,
  source: Source,
  name: string,
  hasTokens: boolean,
): SourceMap {
  // Only acorn marks its tokens. Word boundaries come close.
  const options = hasTokens ? {} : ({ hires: "boundary" } as const);
  const mappings = source.toOriginal
    ? throughMacros(edited.generateDecodedMap(options), source)
    : edited.generateMap(options).mappings;
  return {
    version: 3,
    sources: [name],
    sourcesContent: [source.original],
    names: [],
    mappings: `${mappings};A;`,
  };
}

function throughMacros(decoded: DecodedSourceMap, source: Source): string {
  const lineStarts = lineStartsOf(source.text);
  for (const segment of decoded.mappings.flat()) {
    if (segment.length === 1) continue;
    const { line, column } = source.position(lineStarts[segment[2]] + segment[3]);
    segment[2] = line - 1;
    segment[3] = column - 1;
  }
  return new Encoded(decoded).mappings;
}
