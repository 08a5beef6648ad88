// What Rollup, Rolldown and Vite share.
import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import type { Plugin } from "rolldown";
import type { Channel, LiveProject } from "../live/project.js";
import { refuseDirectiveInCode } from "../project/components.js";
import { isFile } from "../project/fs.js";
import { formatByName, hasScriptExtension } from "../project/kinds.js";
import { OWN_SPECIFIER, asksForAsset, fileBehind, ownModule } from "./ids.js";

/** The third argument of `transform`. Older hosts leave out some or all of it. */
interface About {
  moduleType?: string;
  attributes?: { type?: string };
}

export const channelOf = (
  context: { addWatchFile(path: string): void; warn(message: string): void },
  onDepend?: (file: string) => void,
): Channel => ({
  depend(path) {
    context.addWatchFile(path);
    onDepend?.(path);
  },
  warn: (message) => context.warn(message),
});

export function rollupHooks(project: LiveProject, onDepend?: (file: string) => void): Plugin {
  return {
    name: "overlit",

    resolveId: {
      filter: { id: OWN_SPECIFIER },
      async handler(specifier, importer, options) {
        const own = ownModule(specifier);
        if (!own) return null;
        const found = await this.resolve(specifier, importer, { ...options, skipSelf: true });
        if (!found) return { id: own.path, moduleSideEffects: own.sideEffects };
        // Keep `import "overlit/required"`, even where the user says that no module has side effects.
        return own.sideEffects ? { ...found, moduleSideEffects: true } : found;
      },
    },

    // Rolldown reads nothing but UTF-8, so a file in UTF-16 is decoded for it, if no one else loads it.
    load: {
      order: "post",
      handler(id) {
        const file = this.meta.rolldownVersion && fileBehind(id);
        if (!file || !project.concerns(file) || !isFile(file)) return null;
        const bytes = readFileSync(file);
        return isUtf8(bytes) ? null : project.at(file).candidate(file, bytes)?.text;
      },
    },

    transform: {
      // Wherever the plugin is listed, it gets the code before another has lowered or moved it.
      order: "pre",
      handler(code, id, { moduleType = "js", attributes }: About = {}) {
        if (asksForAsset(id) || attributes?.type || !/^[jt]sx?$/.test(moduleType)) return null;
        const file = fileBehind(id);
        if (!file) return refuseDirectiveInCode(id.replace("\0", ""), code);
        if (!project.concerns(file)) return null;

        const channel = channelOf(this, onDepend);
        // Rolldown's own bundles are the only place here where `require` is sure to work.
        const hasRequire = this.meta.rolldownVersion && Object(this).environment?.mode !== "dev";
        const prefersImport = !hasRequire && formatByName(file) !== "commonjs";
        const compiled = project.compile(file, code, channel, { prefersImport });
        if (!compiled) return null;
        return {
          code: compiled.code,
          map: { ...compiled.map }, // a host may decode it in place
          moduleType: hasScriptExtension(file) ? undefined : compiled.syntax,
          meta: { overlit: compiled },
        };
      },
    },

    // A directive may also come out of a template, or a language that another plugin compiles.
    moduleParsed(module) {
      const file = fileBehind(module.id);
      if (file && !hasScriptExtension(file) && !module.meta.overlit)
        refuseDirectiveInCode(file, module.code ?? "");
    },
  };
}
