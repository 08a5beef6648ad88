// Compiled code imports overlit. Where the bundler cannot find it from that file, as with plain
// Rollup or in a package that does not depend on it, the plugin's own copy serves.
import { fileURLToPath } from "node:url";
import type { EsbuildPlugin, RollupPlugin, WebpackCompiler } from "unplugin";
import { isOwnFile, ownEntry, ownManifest } from "../project/entries.js";

function ownFile(specifier: string, importer = ""): string | undefined {
  const isDependency = specifier === "decimal.js" && isOwnFile(importer);
  const url = isDependency ? import.meta.resolve(specifier) : ownEntry(specifier);
  return url && fileURLToPath(url);
}

export const resolveForRollup: RollupPlugin["resolveId"] = async function (
  specifier,
  importer,
  options,
) {
  const file = ownFile(specifier, importer);
  if (!file) return null;
  return (
    (await this.resolve(specifier, importer, { ...options, skipSelf: true })) ?? {
      id: file,
      moduleSideEffects: false,
    }
  );
};

export const resolveForEsbuild: EsbuildPlugin["setup"] = (build) => {
  const asked = Symbol("overlit");
  build.onResolve({ filter: /^overlit(\/|$)/ }, async ({ path, kind, resolveDir, pluginData }) => {
    if (pluginData === asked) return undefined;
    const { errors } = await build.resolve(path, { kind, resolveDir, pluginData: asked });
    const file = errors.length > 0 && ownFile(path);
    return file ? { path: file, sideEffects: false } : undefined;
  });
};

export function resolveForWebpack({ options: { resolve } }: WebpackCompiler): void {
  const specifiers = Object.keys(ownManifest().exports).map((entry) =>
    entry.replace(".", "overlit"),
  );
  const own = specifiers.map((name) => ({ name, alias: ownFile(name)!, onlyModule: true }));
  const { fallback = {} } = resolve;
  resolve.fallback = Array.isArray(fallback)
    ? [...fallback, ...own]
    : { ...Object.fromEntries(own.map(({ name, alias }) => [`${name}$`, alias])), ...fallback };
}
