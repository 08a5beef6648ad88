import type { Plugin } from "rolldown";
import { LiveProject } from "../live/project.js";
import { withBridges } from "./rolldown-bridges.js";
import { rollupHooks } from "./rollup-hooks.js";

/** The Rolldown plugin: `plugins: [overlit()]`. */
export default function overlit(): Plugin {
  const project = new LiveProject();
  return {
    ...rollupHooks(project),
    options(options) {
      return withBridges(project, this.meta, options);
    },
  };
}
