import { join } from "node:path";
import { unescape } from "node:querystring";
import type { Connect, Plugin, ResolvedConfig } from "vite";
import { refuseDirectiveInComponent } from "../project/components.js";
import { LiveProject } from "../project/live-project.js";
import type { Output } from "../project/output.js";
import { isScript } from "../project/project.js";
import { composeMaps } from "../project/source-maps.js";
import forEsbuild from "./esbuild.js";
import { fileBehind } from "./ids.js";
import forRolldown from "./rolldown.js";
import { rollupHooks } from "./rollup-hooks.js";

type Result = (Pick<Output, "code" | "map"> & { moduleType?: string }) | null;

/** The Vite plugin, which serves Vitest too: `plugins: [overlit()]`. */
export default function overlit(): Plugin {
  const project = new LiveProject();
  const inputs = new Set<string>();
  const hooks = rollupHooks(project, (file) => inputs.add(file)) as Plugin;
  const { handler: compile } = hooks.transform as { handler: (...args: unknown[]) => Result };

  return {
    ...hooks,
    enforce: "pre",

    transform: {
      order: "pre",
      handler(...args) {
        const result = compile.apply(this, args);
        return result?.moduleType === "ts" ? lowerTypes(result, args[1]) : result;
      },
    },

    config() {
      // Workers and dependencies are bundled apart, without the app's plugins.
      const bundler = this?.meta.rolldownVersion
        ? { rolldownOptions: { plugins: [forRolldown()] } }
        : { esbuildOptions: { plugins: [forEsbuild()] } };
      return {
        worker: { plugins: () => [overlit()] },
        // Vite's scan cannot see the imports that compiling adds, and would reload the page on meeting them.
        optimizeDeps: { exclude: ["overlit"], extensions: [".jsx2", ".tsx2"], ...bundler },
      };
    },

    transformIndexHtml: {
      order: "pre",
      handler: (html, { filename }) => refuseDirectiveInComponent(filename, html),
    },

    configureServer({ middlewares, watcher, moduleGraph, config }) {
      // Vite keeps the code of a module that also imports the changed file, and only redates the import.
      watcher.on("change", (path) => {
        if (inputs.has(path)) moduleGraph.invalidateAll();
      });
      middlewares.use(markModules(project, config));
    },
  };
}

/** Vite's dev server tells TypeScript by the extension alone, so a .tsx2 file is put through by hand. */
async function lowerTypes(result: NonNullable<Result>, id: string): Promise<object> {
  const vite = await import("vite");
  const transform: Function = vite.transformWithOxc ?? vite.transformWithEsbuild;
  const name = `${fileBehind(id)}.ts`;
  const { code, map } = await transform(result.code, name, { sourcemap: true });
  return { ...result, code, map: composeMaps(map, result.map), moduleType: "js" };
}

/** Vite serves an extension that it does not know as a static file, unless it is marked. */
function markModules(
  project: LiveProject,
  { root, base }: ResolvedConfig,
): Connect.NextHandleFunction {
  return (request, _response, next) => {
    const [path, query] = (request.url ?? "").split("?");
    if (path.startsWith(base) && (query === undefined || query.startsWith("worker_file"))) {
      const file = join(root, unescape(path.slice(base.length)));
      if (!isScript(file) && project.at(file).mayOptIn(file))
        request.url += query ? "&import" : "?import";
    }
    next();
  };
}
