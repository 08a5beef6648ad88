// A file as TypeScript emitted it, on its way to being written. Each edit also goes into its map.
import { basename } from "node:path";
import MagicString, { SourceMap as Encoded, type SourceMapSegment } from "magic-string";
import { nameOf } from "../../compiler/ast.js";
import { mapCommentIn } from "../../compiler/directives/sniff.js";
import { lastAtOrBefore, lineStartsOf } from "../../compiler/source.js";
import type { SourceMap } from "../../compiler/types.js";
import { composeMaps, mapCommentFor } from "../../project/source-maps.js";
import type { Emitted } from "../check/checker.js";
import type { Tree } from "../check/module-paths.js";
import type { Names } from "../check/names.js";
import type { Shown } from "../check/view.js";

const INLINE = "data:application/json;base64,";

export class Revision {
  /** The text without its closing comment, which names the map. */
  readonly code: MagicString;
  readonly #url: string | undefined;
  readonly #map: SourceMap | undefined;

  constructor({ text }: Emitted, mapBeside: string | undefined) {
    const comment = mapCommentIn(text);
    const isInline = comment?.url.startsWith(INLINE);
    const json = isInline ? Buffer.from(comment!.url.slice(INLINE.length), "base64") : mapBeside;
    this.#map = json ? JSON.parse(json.toString().replace(/^\uFEFF/, "")) : undefined;
    this.#url = this.#map && comment?.url;
    this.code = new MagicString(this.#url ? text.slice(0, comment!.start) : text);
  }

  /**
   * The texts to write at `path` and beside it. `toSource` maps what TypeScript read to what the user
   * wrote, and is called only if there is a map.
   */
  finish(path: string, names: Names, toSource: () => SourceMap | undefined): [string, string][] {
    const code = this.code.toString();
    if (!this.#map) return [[path, code]];
    const name = basename(path);
    const map = {
      ...this.#map,
      file: name,
      sources: this.#map.sources.map((each) => names.restore(each)),
    };

    const edits = this.code.generateMap({ hires: true }) as SourceMap;
    let whole = this.code.hasChanged() ? composeMaps(edits, this.#map) : this.#map;
    const earlier = toSource();
    if (earlier) whole = composeMaps(whole, earlier);
    Object.assign(map, { names: whole.names, mappings: whole.mappings });
    if (earlier && map.sourcesContent) map.sourcesContent = earlier.sourcesContent;

    const json = JSON.stringify(map);
    if (this.#url?.startsWith(INLINE))
      return [
        [path, `${code}//# sourceMappingURL=${INLINE}${Buffer.from(json).toString("base64")}`],
      ];
    // With `mapRoot`, the comment also names a folder.
    const folder = this.#url?.slice(0, this.#url.lastIndexOf("/") + 1) ?? "";
    const comment = mapCommentFor(name).replace("=", () => `=${folder}`);
    return [
      [path, code + comment],
      [`${path}.map`, json],
    ];
  }
}

// Declarations are made from the checker's text, and must show no trace of it.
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
