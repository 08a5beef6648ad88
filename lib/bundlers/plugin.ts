import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { createUnplugin, type UnpluginInstance, type VitePlugin } from "unplugin";
import * as compiler from "../compiler/index.js";
import { slashed } from "../project/paths.js";
import { Project } from "../project/project.js";
import { resolveForEsbuild, resolveForRollup, resolveForWebpack } from "./resolve.js";
import { viteHooks } from "./vite-hooks.js";

/** Loads, where most plugins transform: overlit decodes the file itself, and must see it as written. */
export const plugin: UnpluginInstance<undefined, false> = createUnplugin<undefined, false>(() => {
  let project = new Project({ compiler });
  const forgetSettings = (): void => {
    project = new Project({ compiler });
  };

  return {
    name: "overlit",
    enforce: "pre",
    buildStart: forgetSettings,
    watchChange(id) {
      if (id.endsWith("package.json")) forgetSettings();
    },

    loadInclude(id) {
      const file = fileBehind(id);
      try {
        return file !== undefined && project.candidate(file) !== undefined;
      } catch {
        return true; // webpack would crash on an error here, and `load` meets it again
      }
    },

    load(id) {
      const file = fileBehind(id)!;
      // Before anything can fail, so that mending either file starts a new build.
      const manifest = project.packages.manifestOf(file);
      for (const watched of manifest ? [file, manifest] : [file]) this.addWatchFile(watched);
      const candidate = project.candidate(file);
      const compiled = candidate && project.compile(candidate, { publicName: slashed(".", file) });
      if (!compiled) return undefined;
      return { code: compiled.code, map: { ...compiled.map!, sources: [file] } };
    },

    rollup: { resolveId: resolveForRollup },
    vite: {
      resolveId: resolveForRollup as VitePlugin["resolveId"],
      ...viteHooks(() => project, plugin),
    },
    esbuild: { setup: resolveForEsbuild },
    webpack: resolveForWebpack,
  };
});

/** The file that a module's id names, unless it is virtual or wanted as an asset. */
function fileBehind(id: string): string | undefined {
  if (
    !isAbsolute(id) ||
    id.includes("\0") ||
    /[?&](raw|url|inline|worker|sharedworker|html-proxy)(&|$)/.test(id)
  )
    return undefined;
  const path = [id, id.replace(/\?.*/, "")].find((each) =>
    statSync(each, { throwIfNoEntry: false })?.isFile(),
  );
  return path && resolve(path);
}
