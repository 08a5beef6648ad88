// node bundle.js BUNDLER ENTRY [--watch] [--cache] [--without]
// Bundles the project in the current folder into out/main.mjs. --without leaves overlit's plugin out.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

const [name, entry, ...flags] = process.argv.slice(2);
const [watch, cache, without] = ["--watch", "--cache", "--without"].map((flag) =>
  flags.includes(flag),
);
const plugins = without ? [] : [(await import(`overlit/${name}`)).default()];
const OUT = "out/main.mjs";

/** Another plugin, which gives files with `?raw` as text, and edits the rest. */
const neighbour = {
  name: "neighbour",
  resolveId: (id, importer) => (id.endsWith("?raw") ? resolve(importer, "..", id) : null),
  load: (id) =>
    id.endsWith("?raw")
      ? `export default ${JSON.stringify(readFileSync(id.slice(0, -4), "utf8"))}`
      : null,
  transform: (code) =>
    code.includes("__VERSION__")
      ? { code: code.replace("__VERSION__", "version_1.2"), map: null }
      : null,
};

async function likeRollup(tool) {
  const input = { input: entry, plugins: [neighbour, ...plugins], external: /^node:/ };
  if (name === "rollup" && without) input.plugins.push({ resolveId: inNodeModules });
  const output = {
    dir: "out",
    entryFileNames: "main.mjs",
    chunkFileNames: "[name].mjs",
    sourcemap: true,
  };
  if (watch) tool.watch({ ...input, output }).on("event", ({ result }) => result?.close());
  else await (await tool[name](input)).write(output);
}

const inNodeModules = (id) =>
  id.startsWith("overlit") ? new URL(import.meta.resolve(id)).pathname : null;

function likeWebpack(tool) {
  const rules = [
    { resourceQuery: /raw/, type: "asset/source" },
    { test: /main\.js$/, loader: resolve("version-loader.cjs") },
  ];
  const disk = name === "webpack" ? "filesystem" : "persistent";
  const compiler = tool({
    mode: "production",
    target: "node20",
    entry: resolve(entry),
    devtool: "source-map",
    cache: cache ? { type: disk } : watch,
    experiments: { outputModule: true },
    output: { path: resolve("out"), filename: "main.mjs", module: true },
    optimization: { minimize: false },
    module: { rules },
    plugins,
  });
  const report = (error, stats) => {
    process.stderr.write(error?.stack ?? stats.toString("errors-warnings"));
    process.exitCode = error || stats.hasErrors() ? 1 : 0;
    if (!watch) compiler.close(() => {});
  };
  if (watch) compiler.watch({}, report);
  else compiler.run(report);
}

const BUNDLERS = {
  rollup: async () => likeRollup(await import("rollup")),
  rolldown: async () => likeRollup(await import("rolldown")),
  webpack: async () => likeWebpack((await import("webpack")).default),
  rspack: async () => likeWebpack((await import("@rspack/core")).rspack),

  async vite() {
    const output = { entryFileNames: "main.mjs", chunkFileNames: "[name].mjs" };
    await (
      await import("vite")
    ).build({
      configFile: false,
      logLevel: "warn",
      plugins: [{ name: "neighbour", transform: neighbour.transform }, ...plugins],
      build: {
        outDir: "out",
        sourcemap: true,
        minify: false,
        watch: watch ? {} : null,
        lib: { entry, formats: ["es"] },
        rollupOptions: { output, external: /^node:/ },
      },
    });
  },

  async esbuild() {
    const esbuild = await import("esbuild");
    const options = {
      entryPoints: [entry],
      outfile: OUT,
      bundle: true,
      format: "esm",
      sourcemap: true,
      plugins,
    };
    if (!watch) return esbuild.build(options);
    const context = await esbuild.context(options);
    // Killed in the middle of a build, this process would leave esbuild's own waiting for ever.
    process.on("SIGTERM", () => context.dispose());
    await context.watch();
  },

  // Bun.build has no watcher, so it is called again and again.
  async bun() {
    const { Bun } = globalThis;
    const build = () =>
      Bun.build({
        entrypoints: [entry],
        outdir: "out",
        naming: "main.mjs",
        sourcemap: "linked",
        plugins,
      });
    if (watch) setInterval(() => build().catch(() => {}), 300);
    else await build();
  },
};

await BUNDLERS[name]();
