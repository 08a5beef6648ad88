// Sends a .jsx2 file's imports of CommonJS through bridges, in esbuild. bridge.ts says why.
import { isBuiltin } from "node:module";
import { relative } from "node:path";
import type { PluginBuild } from "esbuild";
import type { LiveProject } from "../live/project.js";
import { bridgeTo, isCommonJs, needsBridges } from "./bridge.js";
import type { BrowserField } from "./browser-field.js";
import { OWN_SPECIFIER } from "./ids.js";

const namespace = "overlit";

export function addBridges(
  build: PluginBuild,
  project: LiveProject,
  browserField: BrowserField,
): void {
  const { format, platform = "browser", absWorkingDir = "." } = build.initialOptions;
  const keepsImports = format ? format === "esm" : platform === "neutral";
  const asked = Symbol("overlit");

  build.onResolve({ filter: /./ }, async ({ path, ...args }) => {
    if (args.namespace === namespace) return args.pluginData;
    const isImport = args.kind === "import-statement" || args.kind === "dynamic-import";
    if (!isImport || args.pluginData === asked || args.with?.type) return undefined;
    if (isBuiltin(path) || OWN_SPECIFIER.test(path)) return undefined;
    if (!needsBridges(project, args.importer)) return undefined;

    const { errors, ...found } = await build.resolve(path, { ...args, pluginData: asked });
    if (errors.length > 0 || found.suffix) return undefined;
    // An external module is given to require(), unless the output can import it.
    const isRequired = found.external
      ? !keepsImports && args.kind === "import-statement"
      : found.namespace === "file" &&
        isCommonJs(found.path) &&
        !(await browserField.turnsOff(found.path));
    if (!isRequired) return undefined;
    const name = found.external ? found.path : relative(absWorkingDir, found.path);
    return { path: `${name}.cjs`, namespace, sideEffects: found.sideEffects, pluginData: found };
  });

  build.onLoad({ filter: /./, namespace }, ({ pluginData }) => ({
    contents: bridgeTo(pluginData.path),
    pluginData,
  }));
}
