import type { SourceMap } from "../compiler/types.js";

/** The code with its map in a closing comment, naming the source by `url`. */
export function withInlineMap(code: string, map: SourceMap | null, url: string): string {
  if (!map) return code;
  const json = Buffer.from(JSON.stringify({ ...map, sources: [url] }));
  return `${code}//# sourceMappingURL=data:application/json;base64,${json.toString("base64")}\n`;
}
