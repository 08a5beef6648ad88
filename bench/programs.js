// The programs of https://github.com/smarr/are-we-fast-yet in one dialect, against themselves
// natively. It takes a checkout's folder. More arguments pick programs by their names.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratch } from "./copies.js";
import { report, summarize } from "./measure.js";

/** Each with a size that it has a known result for. A small one is interrupted less. */
const SIZES = {
  bounce: 10,
  cd: 10,
  deltablue: 200,
  havlak: 1,
  json: 1,
  list: 10,
  mandelbrot: 500,
  nbody: 250_000,
  permute: 5,
  queens: 5,
  richards: 1,
  sieve: 20,
  storage: 2,
  towers: 3,
};
const CHECK_FLOATS = ["cd", "mandelbrot", "nbody"];
const NUMBER_DIALECTS = ["decimal", "exact", "money"];
const TARGETS = {
  dict: [1.1, 1.5],
  decimal: [4, 10],
  exact: [4, 10],
  money: [2, 5],
  indexing: [1.2, 2.5],
  pythonic: [1.5, 3],
};

const [dialect, checkout = "", ...chosen] = process.argv.slice(2);
const source = join(checkout, "benchmarks/JavaScript");
if (!existsSync(source)) {
  console.log(
    `programs in ${dialect}: skipped. Give the folder of a checkout of smarr/are-we-fast-yet.`,
  );
  process.exit(checkout ? 1 : 0);
}

/** A table for a class that no program has. */
const IDLE = `const { indexing, on } = require("overlit");
class Grid {}
exports.cells = indexing(Grid, { get: on(Grid, Number, () => 0), set: on(Grid, Number, Object, () => {}) });`;
const dialects = { indexing: ["use indexing { cells } from './idle.cjs'"] };

const folders = [dialect, "native"].map((each) => {
  const folder = join(scratch, each);
  cpSync(source, folder, { recursive: true });
  writeFileSync(
    join(folder, "package.json"),
    JSON.stringify({ overlit: { dialects, files: { "*.js": each } } }),
  );
  writeFileSync(join(folder, "idle.cjs"), IDLE);
  return folder;
});

const runner = fileURLToPath(new URL("program.js", import.meta.url));
const ratios = {};
for (const [name, size] of Object.entries(SIZES)) {
  if (chosen.length > 0 && !chosen.includes(name)) continue;
  if (NUMBER_DIALECTS.includes(dialect) && CHECK_FLOATS.includes(name)) continue;
  const files = folders.map((folder) => join(folder, `${name}.js`));
  const args = [...process.execArgv, runner, String(size), ...files];
  ratios[name] = Number(execFileSync(process.execPath, args, { encoding: "utf8" }));
  report(`${name}, in ${dialect}`, "native", ratios[name]);
}
summarize(`programs in ${dialect}`, ratios, ...TARGETS[dialect]);
