// A compiled or emitted file on its way to being written. Each edit also goes into its map.
import { basename } from "node:path";
import MagicString from "magic-string";
import { mapCommentIn } from "../compiler/directives/sniff.js";
import type { SourceMap } from "../compiler/types.js";
import { composeMaps, mapCommentFor } from "../project/source-maps.js";

const INLINE = "data:application/json;base64,";

export class Revision {
  /** The text without its closing comment, which names the map. */
  readonly code: MagicString;
  /** From the text before any edit to what it was made from. */
  readonly map: SourceMap | undefined;
  readonly #url: string;

  constructor(code: string, map?: SourceMap, url = "") {
    this.code = new MagicString(code);
    this.map = map;
    this.#url = url;
  }

  /** For what TypeScript emitted, whose map is inline, beside it, or nowhere. */
  static ofEmitted(text: string, mapBeside: string | undefined): Revision {
    const comment = mapCommentIn(text);
    const json = comment?.url.startsWith(INLINE)
      ? Buffer.from(comment.url.slice(INLINE.length), "base64")
      : mapBeside;
    if (!json) return new Revision(text);
    const map = JSON.parse(json.toString().replace(/^\uFEFF/, ""));
    return new Revision(text.slice(0, comment?.start), map, comment?.url);
  }

  /** The map from the edited text, through `earlier` if what the text was made from is no source either. */
  joinedMap(earlier?: SourceMap): SourceMap {
    const maps = [this.map!, earlier ?? []].flat();
    if (this.code.hasChanged()) maps.unshift(this.code.generateMap({ hires: true }) as SourceMap);
    return maps.reduce(composeMaps);
  }

  /** The text to write at `path`, and that of the map beside it. `ending` follows the code. */
  finish(path: string, map: object | undefined, ending = ""): { code: string; map?: string } {
    const code = this.code.toString() + ending;
    if (!map) return { code };
    const name = basename(path);
    const json = JSON.stringify({ ...map, file: name });
    if (this.#url.startsWith(INLINE))
      return {
        code: `${code}//# sourceMappingURL=${INLINE}${Buffer.from(json).toString("base64")}`,
      };
    // With `mapRoot`, the comment also names a folder.
    const folder = this.#url.slice(0, this.#url.lastIndexOf("/") + 1);
    return { code: code + mapCommentFor(name).replace("=", () => `=${folder}`), map: json };
  }
}
