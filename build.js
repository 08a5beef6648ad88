// Each module that Node loads shows in a program's start, so the source ships as a few shared chunks.
import { readFileSync } from "node:fs";
import { build } from "rolldown";

const { bin, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const published = [bin.overlit, ...Object.values(exports).flatMap((entry) => entry.default ?? [])];
// These two are loaded by URL: one on first need, and one in Node's hooks thread.
const names = [
  "loader/sync",
  ...published.map((path) => /dist\/(.*)\.js/.exec(path)[1]),
  "compiler/index",
  "loader/async-hooks",
];

/**
 * The built-in dialects are written on the public API, but pass it nothing wrong and ask for no
 * guard. Leaving out those checks takes a fifth off what a Dict adds to a user's bundle.
 */
const uncheckedInDialects = {
  name: "unchecked-in-dialects",
  resolveId(specifier, importer) {
    const isForDialect =
      specifier.endsWith("/runtime/api.js") && /lib[\\/]dialects[\\/]/.test(importer);
    return isForDialect
      ? this.resolve(specifier.replace("api.js", "unchecked.js"), importer)
      : null;
  },
};

/** What every start needs is one chunk, and what every compiled file needs is another. */
const groups = [
  { name: "start", test: /lib.(loader.install|project.describe-error)\.ts$/ },
  { name: "runtime", test: /lib.(runtime.(?!api|guard|index)|dialects.refuse)/ },
];

await build({
  input: Object.fromEntries(names.map((name) => [name, `lib/${name}.ts`])),
  external: /^(?![./]|lib\/|[A-Z]:)/i,
  platform: "node",
  plugins: [uncheckedInDialects],
  treeshake: { moduleSideEffects: false },
  // Chunks lie one folder down, like the source that finds files by import.meta.url.
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    cleanDir: true,
    codeSplitting: { groups },
  },
});
