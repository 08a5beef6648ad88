import type { Plugin, PluginContext } from "rollup";
import type { HostCode } from "../live/code.js";
import { LiveProject } from "../live/project.js";
import { readText } from "../project/decode.js";
import { withoutTypes } from "../project/erase-types.js";
import { isFile } from "../project/fs.js";
import { fileBehind } from "./ids.js";
import { withBridges } from "./rolldown-bridges.js";
import { rollupHooks } from "./rollup-hooks.js";
import { refuseOldHost } from "./versions.js";

/** Rollup reads no TypeScript, so the types that no other plugin has removed are erased. */
const eraser: Plugin = {
  name: "overlit:types",
  transform: {
    order: "post",
    handler(code, id) {
      const compiled: HostCode | undefined = this.getModuleInfo(id)?.meta.overlit;
      if (compiled?.syntax !== "ts") return null;
      const [file] = compiled.map.sources;
      // Code that another plugin has changed, and that parses, has lost its types. Unchanged code may
      // parse and still have some: `f<T>(x)` is JavaScript too.
      const isUntouched =
        code === compiled.code && isFile(file) && readText(file) === compiled.map.sourcesContent[0];
      if (!isUntouched && parses(this, code)) return null;
      return { code: withoutTypes(code, file), map: null };
    },
  },
};

function parses(context: PluginContext, code: string): boolean {
  try {
    return Boolean(context.parse(code));
  } catch {
    return false;
  }
}

/** The Rollup plugin: `plugins: [overlit()]`. */
export default function overlit(): Plugin {
  const project = new LiveProject();
  return {
    ...(rollupHooks(project) as Plugin),
    options(options) {
      if ("rolldownVersion" in this.meta) return withBridges(project, this.meta, options);
      refuseOldHost("Rollup", this.meta.rollupVersion);
      // An older Rollup ignores the plugins in a nested list.
      return { ...options, plugins: [options.plugins, eraser].flat() };
    },

    // Rollup's `cache` compares only a module's text, and would miss a change to package.json.
    shouldTransformCachedModule({ id, code, meta }) {
      const file = fileBehind(id);
      return meta.overlit || (file && project.at(file).candidate(file, code)) ? true : null;
    },
  };
}
