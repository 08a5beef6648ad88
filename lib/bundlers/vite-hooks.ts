import { join } from "node:path";
import type { UnpluginInstance, VitePlugin } from "unplugin";
import { isScript, type Project } from "../project/project.js";

/** What Vite's dev server needs besides. */
export function viteHooks(
  project: () => Project,
  plugin: UnpluginInstance<undefined, false>,
): Partial<VitePlugin> {
  return {
    config() {
      // Dependencies are bundled ahead, without the app's plugins, and some may have opted in.
      const bundler = this?.meta.rolldownVersion
        ? { rolldownOptions: { plugins: [plugin.rolldown()] } }
        : { esbuildOptions: { plugins: [plugin.esbuild()] } };
      // Vite's scan cannot see the imports that compiling adds, and would reload the page on meeting them.
      return { optimizeDeps: { exclude: ["overlit"], extensions: [".jsx2"], ...bundler } };
    },

    configureServer({ middlewares, watcher, moduleGraph, ws, config: { root, base } }) {
      // A new glob changes files that were never compiled, and so watch nothing.
      watcher.on("change", (path) => {
        if (!path.endsWith("package.json")) return;
        moduleGraph.invalidateAll();
        ws.send({ type: "full-reload" });
      });

      // Vite serves an extension that it does not know as a static file, unless it is marked.
      middlewares.use((request, _response, next) => {
        const { url = "" } = request;
        if (url.startsWith(base) && !url.includes("?")) {
          const file = join(root, decodeURIComponent(url.slice(base.length)));
          if (!isScript(file) && project().mayOptIn(file)) request.url += "?import";
        }
        next();
      });
    },
  };
}
