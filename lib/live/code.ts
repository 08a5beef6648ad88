// What bundlers, Jest and the builds get for a file that has opted in.
import { bindingsOf } from "../compiler/directives/environment.js";
import type { Compiled } from "../compiler/index.js";
import type { CompileOptions, Lookup } from "../compiler/types.js";
import type { Recording } from "../project/lookup.js";
import { slashed } from "../project/paths.js";
import type { Candidate, Project } from "../project/project.js";
import { composeMaps, ownMapOf } from "../project/source-maps.js";

/** Compiled code. Its types and tags are still in it, unless the options say otherwise. */
export interface HostCode extends Pick<Compiled, "code" | "syntax"> {
  map: NonNullable<Compiled["map"]>;
  /** The modules that its directives import, each with its directive's offset in the source. */
  imports: { from: string; at: number; isFromSettings: boolean }[];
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
  | "format"
  | "prefix"
  | "prefersImport"
  | "publicName"
  | "erase"
  | "constEnums"
  | "syntax"
  | "embedding"
>;

export function compileForHost(
  project: Project,
  candidate: Candidate,
  options: Options,
  lookup: Lookup & Recording,
): HostCode | undefined {
  const { file } = candidate;
  const publicName = slashed(".", file);
  const compiled = project.compile(candidate, { publicName, erase: false, ...options, lookup });
  if (!compiled) return undefined;
  return hostCodeOf(compiled, lookup.relocated);
}

/** `relocated` is as in `Recording`. */
export function hostCodeOf(compiled: Compiled, relocated?: ReadonlySet<string>): HostCode {
  const { code, syntax, map, source, scopes } = compiled;
  const imports = compiled.imports.map(({ from, directive }) => ({
    from,
    at: directive ? (source.toOriginal?.(directive.start) ?? directive.start) : 0,
    isFromSettings: relocated?.has(from) ?? false,
  }));

  const top = scopes.find(({ parent }) => !parent);
  const keywords = [...new Set(top && bindingsOf(top.environment).map(({ keyword }) => keyword))];
  return { code, syntax, keywords, imports, map: { ...map!, sources: [source.file] } };
}
