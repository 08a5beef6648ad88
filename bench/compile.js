import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import babel from "@babel/core";
import { parse } from "acorn";
import esbuild from "esbuild";
import { transform } from "overlit/compiler";
import { race, repeated, report } from "./measure.js";

const source = readFileSync(new URL(import.meta.resolve("acorn")), "utf8");
const kinds = ["object", "array", "string", "template", "number", "bigint", "regexp"];
const members = ["length", "value", "push", "next", "name", "call", "prototype", "constructor"];
const literals = [
  `use literals { ${kinds.map((kind) => `same as ${kind}`).join()} } from './x.js'`,
];
const everything = [
  ...literals,
  "use operators { table } from './x.js'",
  `use extensions { ${members.map((name) => `member as ${name}`).join()} } from './x.js'`,
];
const compile = (text, directives) => transform(text, { filename: "acorn.js", directives });
const copies = (count) => `{${source.replace(/^export .*/m, "")}}\n`.repeat(count);

/** Megabytes that a new process grows by, at its peak, to compile this many copies. */
function peakMemory(count) {
  const args = ["--expose-gc", fileURLToPath(import.meta.url), String(count)];
  return Number(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

if (process.argv[2]) {
  const text = copies(Number(process.argv[2]));
  globalThis.gc();
  const before = process.memoryUsage.rss();
  compile(text, everything);
  console.log((process.resourceUsage().maxRSS * 1024 - before) / 2 ** 20);
} else {
  // A process's peak is inherited, so this goes first, while this one is small.
  const memory = peakMemory(10) / peakMemory(1);
  const bare = () => parse(source, { ecmaVersion: "latest", sourceType: "module" });
  const single = (ours, theirs = bare) => {
    const times = race({ theirs, ours }, 150);
    return times.ours / times.theirs;
  };
  report(
    "compiling acorn in single runs, all literals",
    "a bare parse",
    single(() => compile(source, literals)),
    3,
  );
  const asJavaScript = () => compile(source, everything);
  report("  with operators and extensions", "a bare parse", single(asJavaScript), 5);
  const asTypeScript = () =>
    transform(source, { filename: "acorn.ts", directives: everything, erase: false });
  report(
    "  the same as TypeScript, types left in",
    "as JavaScript",
    single(asTypeScript, asJavaScript),
    2,
  );

  const ours = race({
    bare: repeated(5, bare),
    literals: repeated(5, () => compile(source, literals)),
    everything: repeated(5, () => compile(source, everything)),
  });
  report("in runs of five, all literals", "a bare parse", ours.literals / ours.bare, 3);
  report("  with operators and extensions", "a bare parse", ours.everything / ours.bare, 5);

  const [usual, tenfold] = [copies(1), copies(10)];
  const tenTimes = repeated(10, () => compile(usual, everything));
  const sizes = race({ tenTimes, tenfold: () => compile(tenfold, everything) }, 24);
  report(
    "ten times the source, in time",
    "the usual size",
    (10 * sizes.tenfold) / sizes.tenTimes,
    14,
  );
  report("ten times the source, in memory", "the usual size", memory, 14);

  const [few, many] = [3000, 30_000].map((length) =>
    Array.from(
      { length },
      (_, i) => `function f${i}(a, b) { return [a.length + b * ${i}]; }\n`,
    ).join(""),
  );
  const counts = race(
    { few: repeated(10, () => compile(few, everything)), many: () => compile(many, everything) },
    12,
  );
  report("30,000 one-line functions", "3,000", (10 * counts.many) / counts.few, 14);

  const peers = race(
    {
      bare: repeated(5, bare),
      esbuild: repeated(5, () => esbuild.transformSync(source, { sourcemap: true })),
      babel: repeated(5, () =>
        babel.transformSync(source, { sourceMaps: true, configFile: false }),
      ),
    },
    9,
  );
  report("esbuild on acorn, with a map", "a bare parse", peers.esbuild / peers.bare);
  report("Babel on acorn, with a map and no plugin", "a bare parse", peers.babel / peers.bare);
}
