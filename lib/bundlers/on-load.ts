// esbuild and Bun have no hook that transforms. Their plugins load the files that opt in, and no others.
import { throughOwnMap, type HostCode } from "../live/code.js";
import type { Channel, LiveProject } from "../live/project.js";
import { hasScriptExtension } from "../project/kinds.js";
import { withInlineMap } from "../project/source-maps.js";

export interface Loaded {
  contents: string;
  /** Left out where the host knows the extension. */
  loader?: HostCode["syntax"];
}

export function load(project: LiveProject, file: string, channel: Channel): Loaded | undefined {
  const compiled = project.compile(file, undefined, channel);
  if (!compiled) return undefined;
  const contents = withInlineMap(compiled.code, throughOwnMap(compiled).map);
  return hasScriptExtension(file) ? { contents } : { contents, loader: compiled.syntax };
}
