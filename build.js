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
  // TypeScript finds these by package.json's "typescript" and "main".
  "checker/mapper",
  "checker/plugin/index",
];

/** What every start needs is one chunk, and what every compiled file needs is another. */
const groups = [
  { name: "start", test: /lib.(loader.install|project.describe-error)\.ts$/ },
  { name: "runtime", test: /lib.(runtime.(?!index)|dialects.refuse)/ },
];

await build({
  input: Object.fromEntries(names.map((name) => [name, `lib/${name}.ts`])),
  external: /^(?![./]|lib\/|[A-Z]:)/i,
  platform: "node",
  treeshake: { moduleSideEffects: false },
  // Chunks lie one folder down, like the source that finds files by import.meta.url.
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    cleanDir: true,
    codeSplitting: { groups },
  },
});
