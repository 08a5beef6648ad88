import { createRequire } from "node:module";
import { isAbsolute } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type remapping from "@jridgewell/remapping";
import { mapCommentIn } from "../compiler/directives/sniff.js";
import type { Source } from "../compiler/source.js";
import type { SourceMap } from "../compiler/types.js";
import { fs } from "./fs.js";

/** The code with its map in a closing comment. */
export function withInlineMap(code: string, map: SourceMap | null): string {
  if (!map) return code;
  const json = Buffer.from(JSON.stringify(map));
  return `${code}//# sourceMappingURL=data:application/json;base64,${json.toString("base64")}\n`;
}

/** Names the map that lies beside the file `name`. V8 ends the URL at a quote. */
export const mapCommentFor = (name: string): string =>
  `//# sourceMappingURL=${encodeURIComponent(name).replaceAll("'", "%27")}.map`;

/** The map that a file's text names, with its sources as URLs. As in Node, a broken one is ignored. */
export function ownMapOf(text: string, file: string): SourceMap | undefined {
  const named = mapCommentIn(text)?.url;
  if (!named) return undefined;
  try {
    const [, encoding, data] = /^data:[^,]*?(;base64)?,(.*)/.exec(named) ?? [];
    const url = data === undefined ? new URL(named, pathToFileURL(file)) : pathToFileURL(file);
    let json =
      data === undefined ? fs.readFileSync(fileURLToPath(url), "utf8") : decodeURIComponent(data);
    if (encoding) json = Buffer.from(json, "base64").toString();
    const { sourceRoot, sources, ...map } = JSON.parse(json);
    if (typeof map.mappings !== "string") return undefined;
    const root = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
    return {
      names: [],
      ...map,
      sources: sources.map((source: string) => urlOf(root + source, url)),
    };
  } catch {
    return undefined;
  }
}

function urlOf(source: string, base: URL): string {
  return (isAbsolute(source) ? pathToFileURL(source) : new URL(source, base)).href;
}

const remapper = (): typeof remapping => createRequire(import.meta.url)("@jridgewell/remapping");

/** Makes a map of decoded segments. Those of source 0 are in a file, and those of source 1 in its compiled code. */
export function resolveSources(
  segments: number[][][],
  { file, text }: Source,
  ofCompiled: SourceMap,
): SourceMap {
  const map = { version: 3, sources: ["written", "compiled"], names: [], mappings: segments };
  const { mappings } = remapper()(map as any, (name) =>
    name === "compiled" ? ({ ...ofCompiled, sources: ["written"] } as any) : null,
  );
  return {
    version: 3,
    sources: [file],
    sourcesContent: [text],
    names: [],
    mappings: mappings as string,
  };
}

/** The map from compiled code to the sources of its input. */
export function composeMaps(ours: SourceMap, earlier: SourceMap): SourceMap {
  const { sources, sourcesContent, names, mappings } = remapper()(
    [{ ...ours, sources: [""] }, earlier] as any,
    () => null,
  );
  return { version: 3, sources, sourcesContent, names, mappings } as SourceMap;
}
