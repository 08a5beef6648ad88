// What bundlers and Jest get for a file that has opted in.
import { bindingsOf } from "../compiler/directives/environment.js";
import type { Compiled } from "../compiler/index.js";
import type { CompileOptions, Lookup } from "../compiler/types.js";
import { slashed } from "../project/paths.js";
import type { Candidate, Project } from "../project/project.js";
import { composeMaps, ownMapOf } from "../project/source-maps.js";

/** Compiled code, with its types and tags still in it. */
export interface HostCode extends Pick<Compiled, "code" | "syntax"> {
  map: NonNullable<Compiled["map"]>;
  /** The kinds of clause that apply to the whole file. */
  keywords: string[];
  /** A macro may read the clock or the environment, so a host should not cache such code. */
  ranMacros?: boolean;
}

/** For a host that would have followed the map that the file itself names. */
export function throughOwnMap(compiled: HostCode): HostCode {
  const { map } = compiled;
  const own = ownMapOf(map.sourcesContent[0], map.sources[0]);
  return own ? { ...compiled, map: composeMaps(map, own) } : compiled;
}

/** What a host may choose. It is plain data, so that it can cross threads. */
export type Options = Pick<
  CompileOptions,
  "format" | "prefix" | "prefersImport" | "syntax" | "embedding"
>;

export function compileForHost(
  project: Project,
  candidate: Candidate,
  options: Options,
  lookup: Lookup,
): HostCode | undefined {
  const { file } = candidate;
  const publicName = slashed(".", file);
  const compiled = project.compile(candidate, { ...options, lookup, publicName, erase: false });
  if (!compiled) return undefined;
  return hostCodeOf(compiled);
}

export function hostCodeOf({ code, syntax, map, source, scopes }: Compiled): HostCode {
  const top = scopes.find(({ parent }) => !parent);
  const keywords = [...new Set(top && bindingsOf(top.environment).map(({ keyword }) => keyword))];
  return { code, syntax, keywords, map: { ...map!, sources: [source.file] } };
}
