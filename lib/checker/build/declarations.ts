// Declarations are made from the checker's text, and must show no trace of it.
import {
  SourceMap as Encoded,
  type SourceMapSegment,
  type default as MagicString,
} from "magic-string";
import { nameOf } from "../../compiler/ast.js";
import { lastAtOrBefore, lineStartsOf } from "../../compiler/source.js";
import type { SourceMap } from "../../compiler/types.js";
import type { Tree } from "../check/module-paths.js";
import type { Shown } from "../check/view.js";

/** In a script, the function that holds the checker's helpers is global, and so is declared. */
export function dropGenerated(code: MagicString, { program }: Tree, { typed }: Shown): void {
  const { prefix } = typed!;
  if (!prefix) return;
  for (const statement of program.body) {
    const declaration =
      statement.type === "VariableDeclaration" ? statement.declarations[0] : statement;
    const name = "id" in declaration ? nameOf(declaration.id) : undefined;
    if (name?.startsWith(prefix)) code.remove(statement.start, statement.end);
  }
}

/** The map from the checker's text to the source. */
export function mapToSource({ typed, source }: Shown): SourceMap {
  const { text, spans } = typed!;
  const [lines, sourceLines] = [text, source.text].map(lineStartsOf);
  const mappings: SourceMapSegment[][] = lines.map(() => []);
  for (const { kind, start, end, source: from } of spans) {
    for (let at = start; at < (kind === "copy" ? end : start + 1); at++) {
      const offset = from.start + at - start;
      const [line, sourceLine] = [lastAtOrBefore(lines, at), lastAtOrBefore(sourceLines, offset)];
      mappings[line].push([at - lines[line], 0, sourceLine, offset - sourceLines[sourceLine]]);
    }
  }
  const decoded = { sources: [source.file], sourcesContent: [source.text], names: [], mappings };
  return new Encoded(decoded as any) as SourceMap;
}
