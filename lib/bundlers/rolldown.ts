import type { Plugin } from "rolldown";
import { LiveProject } from "../project/live-project.js";
import { rollupHooks } from "./rollup-hooks.js";

/** The Rolldown plugin: `plugins: [overlit()]`. */
export default function overlit(): Plugin {
  return rollupHooks(new LiveProject());
}
