import { join } from "node:path";
import { unescape } from "node:querystring";
import type { Connect, Plugin, ResolvedConfig } from "vite";
import type { HostCode } from "../live/code.js";
import { LiveProject } from "../live/project.js";
import { refuseDirectiveInComponent } from "../project/components.js";
import { OWN_EXTENSIONS, isScript } from "../project/kinds.js";
import { composeMaps } from "../project/source-maps.js";
import { Components, HELPERS_ID, isScanned } from "./components/plugin.js";
import forEsbuild from "./esbuild.js";
import { OWN_SPECIFIER, fileBehind } from "./ids.js";
import { reachNitro } from "./nuxt.js";
import forRolldown from "./rolldown.js";
import { withBridges } from "./rolldown-bridges.js";
import { channelOf, rollupHooks } from "./rollup-hooks.js";
import { refuseOldHost } from "./versions.js";
import { reachProjects, vitestHooks } from "./vitest.js";

type Result = (Pick<HostCode, "code" | "map"> & { moduleType?: string }) | null;

/** The Vite plugin, which serves Vitest too: `plugins: [overlit()]`. */
export default function overlit(): Plugin {
  const project = new LiveProject();
  const inputs = new Set<string>();
  const onDepend = (file: string): unknown => inputs.add(file);
  const hooks = rollupHooks(project, onDepend) as Plugin;
  const { handler: compile } = hooks.transform as { handler: (...args: unknown[]) => Result };
  const resolveOwn = hooks.resolveId as { handler: Function };
  const { handler: loadOther } = hooks.load as { handler: Function };
  const components = new Components(project);
  let resolved: ResolvedConfig | undefined;

  return {
    ...hooks,
    ...vitestHooks(project),
    enforce: "pre",

    resolveId: {
      filter: { id: [OWN_SPECIFIER, HELPERS_ID] },
      handler(...args) {
        const isHelpers = HELPERS_ID.test(args[0]);
        return isHelpers
          ? components.resolveHelpers(args[0], args[1])
          : resolveOwn.handler.apply(this, args);
      },
    },

    async load(id, options) {
      return (await components.load(id, options?.ssr)) ?? loadOther.call(this, id);
    },

    transform: {
      order: "pre",
      handler(...args) {
        const [code, id] = args;
        if (components.isBlock(id)) return null;
        const component = components.transform(code, id, channelOf(this, onDepend));
        if (component) return { ...component, meta: { overlit: { isComponent: true } } };
        const result = compile.apply(this, args);
        return result?.moduleType === "ts" ? lowerTypes(result, args[1]) : result;
      },
    },

    config(config) {
      // An old Vite does not tell its version. Up to 3.0, `this` is the plugin and has no `meta`.
      if (this && !this.meta) refuseOldHost("Vite", undefined);
      // Workers and dependencies are bundled apart, without the app's plugins.
      const bundler = this?.meta.rolldownVersion
        ? { rolldownOptions: { plugins: [forDependencies()] } }
        : { esbuildOptions: { plugins: [forEsbuild()] } };
      return {
        ...reachProjects(config),
        worker: { plugins: () => [overlit()] },
        // Vite's scan cannot see the imports that compiling adds, and would reload the page on
        // meeting them.
        optimizeDeps: { exclude: ["overlit"], extensions: [...OWN_EXTENSIONS], ...bundler },
      };
    },

    configResolved(config) {
      resolved = components.config = config;
      reachOldWorkers(config);
      return reachNitro(config);
    },

    options(options) {
      if (resolved?.command === "serve" || resolved?.legacy?.inconsistentCjsInterop) return null;
      // The dev server imports as Node does only in such a package, and a build must agree with it.
      const isInModulePackage = (file: string): boolean =>
        project.at(file).packages.nearest(file)?.type === "module";
      return withBridges(project, this.meta, options, isInModulePackage);
    },

    transformIndexHtml: { order: "pre", handler: checkPage, ...AS_IN_VITE_3 },

    configureServer(server) {
      const { middlewares, watcher, moduleGraph, config } = server;
      components.server = server;
      // If a module also imports the changed file, Vite would not compile that module again.
      watcher.on("change", (path) => {
        if (inputs.has(path)) moduleGraph.invalidateAll();
      });
      middlewares.use(markModules(project, config));
    },
  };
}

function forDependencies(): ReturnType<typeof forRolldown> {
  const plugin = forRolldown();
  const transform = plugin.transform as { handler: Function };
  const { handler } = transform;
  transform.handler = function (code: string, id: string, about: object): unknown {
    return isScanned(code, id) ? null : handler.call(this, code, id, about);
  };
  return plugin;
}

const checkPage = (html: string, { filename }: { filename: string }): void =>
  refuseDirectiveInComponent(filename, html);

/** Vite 3's names for that hook's `order` and `handler`. */
const AS_IN_VITE_3 = { enforce: "pre", transform: checkPage };

/** Before Vite 5, workers' plugins are a list, which has been read by the time `config` runs. */
function reachOldWorkers({ worker: { plugins } }: ResolvedConfig): void {
  if (Array.isArray(plugins) && !plugins.some(({ name }) => name === "overlit"))
    plugins.unshift(overlit());
}

/** Vite's dev server tells TypeScript by the extension alone, so this transforms a .tsx2 file for it. */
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
