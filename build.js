// Each module that Node loads shows in a program's start, so the source ships as a few shared chunks.
import { readFileSync } from "node:fs";
import { build } from "rolldown";

const { bin, exports } = JSON.parse(readFileSync("package.json", "utf8"));
const published = [bin.overlit, ...Object.values(exports).flatMap((entry) => entry.default ?? [])];
// These are loaded by URL: on first need, in a thread of their own, or by a host.
const names = [
  "loader/sync",
  ...published.map((path) => /dist\/(.*)\.js/.exec(path)[1]),
  "compiler/index",
  "loader/async-hooks",
  // TypeScript finds these by package.json's "typescript" and "main".
  "checker/mapper",
  "checker/plugin/index",
  "live/macro-worker",
  "bundlers/webpack-loader",
  "bundlers/vitest",
  "jest/dependencies",
  "jest/runtime",
  "jest/sequencer",
];

/** What every start needs is one chunk, and what every compiled file needs is another. */
const groups = [
  { name: "start", test: /lib.(loader.install|project.errors)\.ts$/ },
  { name: "runtime", test: /lib.(runtime.(?!index|required)|dialects.refuse)/ },
];

const optionsFor = (entries) => ({
  input: Object.fromEntries(entries.map((name) => [name, `lib/${name}.ts`])),
  external: /^(?![./]|lib\/|[A-Z]:)/i,
  platform: "node",
  treeshake: { moduleSideEffects: false },
});

await build({
  ...optionsFor(names),
  // Chunks lie one folder down, like the source that finds files by import.meta.url.
  output: {
    dir: "dist",
    chunkFileNames: "chunks/[name].js",
    cleanDir: true,
    codeSplitting: { groups },
  },
});

// What runs in a user's program also ships as CommonJS, for Jest's preset alone.
await build({
  ...optionsFor([
    ...names.filter((name) => /^(index$|runtime\/|dialects\/)/.test(name)),
    "jest/setup",
  ]),
  output: {
    dir: "dist/commonjs",
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "chunks/[name].cjs",
  },
});
