import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import Module from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { race, report } from "./measure.js";

const folder = mkdtempSync(join(tmpdir(), "overlit-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function write(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}

// The empty hook passes everything on, through the fastest API that this Node has.
const hooks = "resolve = (s, c, next) => next(s, c), load = (u, c, next) => next(u, c)";
write("hooks.js", `export const ${hooks};`);
write(
  "empty.js",
  Module.registerHooks
    ? `import m from "node:module"; const ${hooks}; m.registerHooks({ resolve, load });`
    : 'import m from "node:module"; m.register("./hooks.js", import.meta.url);',
);
write("package.json", '{ "type": "module" }');
for (const name of ["one.jsx2", "one.js", "one.ts"]) write(name, "console.log({ a: 1 });");
const names = Array.from({ length: 300 }, (_, i) => `./src/${i % 20}/file${i}.js`);
const body = (i) =>
  `export function f${i}(list) {\n  return list.map((x) => ({ x, y: x * ${i}, label: "item" }));\n}\n`;
for (const name of names) write(name, Array.from({ length: 20 }, (_, i) => body(i)).join(""));
write("many.js", names.map((name) => `import "${name}";`).join("\n"));

function starting(hook, file, cache = join(folder, "cache")) {
  const env = { ...process.env, OVERLIT_CACHE: cache };
  return () => execFileSync(process.execPath, ["--import", hook, file], { cwd: folder, env });
}

const loader = new URL("../loader", import.meta.url).href;
const one = race({
  ours: starting(loader, "one.jsx2"),
  uncached: starting(loader, "one.jsx2", "0"),
  tsx: starting(import.meta.resolve("tsx"), "one.ts"),
  empty: starting("./empty.js", "one.js"),
});
report("starting a one-line .jsx2 file", "tsx", one.ours / one.tsx, 0.8);
report("starting a one-line .jsx2 file", "an empty hook", one.ours / one.empty, 1.6);
report("  the first time, before it is cached", "an empty hook", one.uncached / one.empty);

const many = race(
  { ours: starting(loader, "many.js"), empty: starting("./empty.js", "many.js") },
  60,
);
report("starting 300 files that do not opt in", "an empty hook", many.ours / many.empty, 1.15);
