import { pathToFileURL } from "node:url";
import type { Format, Lookup, SourceMap } from "../compiler/types.js";
import { ownEntry } from "../project/entries.js";
import { transformTypes, withoutTypeChecks } from "../project/erase-types.js";
import { isPlainTypeScript } from "../project/kinds.js";
import type { Candidate, Project } from "../project/project.js";
import { composeMaps, ownMapOf, withInlineMap } from "../project/source-maps.js";
import type { ModuleCode } from "./cache.js";
import { wantsSourceMaps } from "./node-features.js";

/** When a hook supplies CommonJS, Node gives it a `require` that cannot load an ES module. */
const REQUIRE = "module.require";

/** The compiler's options, by who gets the code next: Node, another load hook, or a require handler. */
export const RECIPIENTS = {
  node: { forNode: true, require: REQUIRE },
  /** This Node calls no hook for a required module's imports, so overlit is named by URL. */
  olderNode: { forNode: true, mapSpecifier: byUrl },
  hook: { forNode: true, require: REQUIRE },
  transpiler: { erase: false, require: REQUIRE },
  requireHandler: { erase: false },
  /** ts-node would check the types of the generated code. */
  checkingHandler: { erase: false },
};

export type Recipient = keyof typeof RECIPIENTS;

/** Marks text that went on to another hook, since a transpiler drops comments. */
const MARK = "var $$compiledByOverlit;\n";

export const isHandedOn = (text: string): boolean => /\bvar \$\$compiledByOverlit\b/.test(text);

interface Means {
  project: Project;
  lookup: Lookup;
  /** The map that the file came with. */
  earlier: SourceMap | undefined;
}

export function compileFor(
  to: Recipient,
  candidate: Candidate,
  { project, lookup, earlier }: Means,
): ModuleCode | undefined {
  const { file } = candidate;
  const isFinal = to === "node" || to === "olderNode";
  const transforms =
    isFinal && process.features.typescript === "transform" && isPlainTypeScript(file);
  const options = {
    ...RECIPIENTS[to],
    lookup,
    sourceMap: wantsSourceMaps,
    ...(transforms && { erase: false }),
  };
  const compiled = project.compile(candidate, options);
  if (!compiled) return undefined;

  let { code, map } =
    to === "checkingHandler" ? withoutTypeChecks(compiled, { keepsLines: true }) : compiled;
  map &&= { ...map, sources: [isFinal ? pathToFileURL(file).href : file] };
  if (map && earlier) map = composeMaps(map, earlier);
  if (transforms) {
    code = transformTypes(code);
    map &&= composeMaps(ownMapOf(code, file)!, map);
  }
  return {
    format: compiled.format,
    code: withInlineMap(isFinal && !transforms ? code : `${code}\n${MARK}`, map),
  };
}

function byUrl(specifier: string, format: Format): string {
  return (
    (format === "module" && specifier !== "overlit/required" && ownEntry(specifier)) || specifier
  );
}
