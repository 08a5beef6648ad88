// Sends a .jsx2 file's imports of CommonJS through bridges, in Rolldown. bridge.ts says why.
import type { Plugin } from "rolldown";
import type { LiveProject } from "../live/project.js";
import { SCRIPT_EXTENSIONS } from "../project/kinds.js";
import { bridgeTo, isCommonJs, needsBridges } from "./bridge.js";
import { fileBehind } from "./ids.js";
import { isOlder } from "./versions.js";

type Serves = (importer: string) => boolean;

const BRIDGE = /^\0overlit:(.*)\.cjs$/;

const importedBy = (pattern: RegExp): object => ({ kind: "importerId", pattern, params: {} });

const ORDINARY = new RegExp(`(\\${SCRIPT_EXTENSIONS.join("|\\")})$`);

/** Spares the plugin a call for each import in an ordinary file. */
const BY_IMPORTER = [
  { kind: "include", expr: importedBy(/^.overlit:/) },
  { kind: "include", expr: { kind: "not", expr: importedBy(ORDINARY) } },
];

/** For an `options` hook. Under Rollup it changes nothing. `serves` may narrow down the importers. */
export function withBridges<T extends { plugins?: unknown }>(
  project: LiveProject,
  { rolldownVersion }: { rolldownVersion?: unknown },
  options: T,
  serves: Serves = () => true,
): T | null {
  if (typeof rolldownVersion !== "string") return null;
  return {
    ...options,
    plugins: [bridges(project, rolldownVersion, serves), options.plugins].flat(),
  };
}

function bridges(project: LiveProject, version: string, serves: Serves): Plugin {
  return {
    name: "overlit:bridges",

    resolveId: {
      order: "pre",
      filter:
        version.startsWith("1.0.0-beta") || isOlder(version, "1.0.0")
          ? undefined
          : (BY_IMPORTER as object),
      async handler(specifier, importer = "", options) {
        if (BRIDGE.test(importer)) return specifier;
        const file = fileBehind(importer);
        const isImport = options.kind === "import-statement" || options.kind === "dynamic-import";
        if (options.attributes?.type) return null;
        if (!isImport || !file || !needsBridges(project, file) || !serves(file)) return null;

        const found = await this.resolve(specifier, importer, { ...options, skipSelf: true });
        if (!found || found.external || !isCommonJs(found.id)) return null;
        return { id: `\0overlit:${found.id}.cjs`, moduleSideEffects: found.moduleSideEffects };
      },
    },

    load: {
      filter: { id: BRIDGE },
      handler(id) {
        const [, file] = BRIDGE.exec(id) ?? [];
        return file ? bridgeTo(file) : null;
      },
    },
  };
}
