// `overlit build -p` on 20,000 lines: a full build against `tsc -b --force`, as one project and as ten,
// and then a rebuild against that full build. TYPESCRIPT=7.1 picks versions by how they start.
import assert from "node:assert";
import { execFileSync, spawn } from "node:child_process";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout } from "node:timers/promises";
import { CLI, write } from "../test/helpers/process.js";
import { VERSIONS, project } from "../test/types/projects.js";
import { race, report } from "./measure.js";
import { compilerOptions, orders } from "./workloads/orders.js";

const FILES = 100;

function solution(count) {
  const references = Array.from({ length: count }, (_, i) => ({ path: `part${i}` }));
  const parts = references.map(({ path }) => ({
    [`${path}/tsconfig.json`]: { compilerOptions },
    ...orders(`${path}/src`, FILES / count),
  }));
  return Object.assign({ "tsconfig.json": { files: [], references } }, ...parts);
}

const ROUNDS = Number(process.env.ROUNDS ?? 3);

/** The middle time from an edit to the end of the watcher's round. */
async function underWatch(cwd, edit) {
  const child = spawn(process.execPath, [CLI, "build", "-p", ".", "--force", "--watch"], { cwd });
  const times = [];
  let start;
  for await (const line of createInterface({ input: child.stdout })) {
    if (!line.includes("Found")) continue;
    assert.match(line, /Found 0 errors/);
    if (start && times.push(performance.now() - start) === 5) break;
    await setTimeout(300); // as someone who edits would
    start = performance.now();
    edit();
  }
  child.kill();
  return times.sort((a, b) => a - b)[2];
}

for (const version of VERSIONS.slice(1).filter((each) =>
  each.startsWith(process.env.TYPESCRIPT ?? ""),
)) {
  for (const count of [1, 10]) {
    const cwd = project(version, solution(count));
    const run = (...args) => execFileSync(process.execPath, args, { cwd });
    const buildWith = (files) => () => {
      write(cwd, { "package.json": { type: "module", overlit: { files } } });
      run(CLI, "build", "-p", ".", "--force");
    };
    let edits = 0;
    const edit = () =>
      appendFileSync(join(cwd, "part0/src/orders0.ts"), `export const third${++edits} = 1 / 3;\n`);
    const rebuilds = count > 1 && {
      unchanged: () => run(CLI, "build", "-p", "."),
      edited: () => (edit(), run(CLI, "build", "-p", ".")),
    };
    const { tsc, plain, money, unchanged, edited } = race(
      {
        tsc: () => run("node_modules/typescript/bin/tsc", "-b", "--force"),
        plain: buildWith({}),
        money: buildWith({ "*/src/**": "money" }),
        ...rebuilds,
      },
      ROUNDS,
    );
    const what = `TS ${version}, ${count === 1 ? "one project" : `${count} projects`}`;
    const against = `tsc, ${(tsc / 1000).toFixed(1)} s`;
    // The target is twice tsc's time, plus a second.
    report(`build, ${what}, no dialect`, against, plain / tsc, Number((2 + 1000 / tsc).toFixed(2)));
    report(`build, ${what}, money`, against, money / tsc, version.startsWith("7") ? 6 : undefined);
    if (!rebuilds) continue;
    const full = `a full build, ${(money / 1000).toFixed(1)} s`;
    report(`TS ${version}, nothing has changed`, full, unchanged / money, 0.1);
    report(`TS ${version}, one file has changed`, full, edited / money, 0.25);
    report(
      `TS ${version}, the same under --watch`,
      full,
      (await underWatch(cwd, edit)) / money,
      0.1,
    );
  }
}
