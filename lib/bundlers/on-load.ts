// esbuild and Bun have no hook that transforms. Their plugins load the files that opt in, and no others.
import { throughOwnMap, type Output } from "../live/code.js";
import type { Channel, LiveProject } from "../live/project.js";
import { withInlineMap } from "../project/source-maps.js";
import { isKnownToHosts } from "./ids.js";

export interface Loaded {
  contents: string;
  /** Left out where the host goes by the extension, as it would have. */
  loader?: Output["syntax"];
}

export function load(project: LiveProject, file: string, channel: Channel): Loaded | undefined {
  const output = project.compile(file, undefined, channel);
  if (!output) return undefined;
  const contents = withInlineMap(output.code, throughOwnMap(output).map);
  return isKnownToHosts(file) ? { contents } : { contents, loader: output.syntax };
}
