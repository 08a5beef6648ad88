// `overlit build -p` against `tsc -b --force` on 20,000 lines, as one project and as ten.
import { execFileSync } from "node:child_process";
import { CLI, write } from "../test/helpers/process.js";
import { VERSIONS, project } from "../test/types/projects.js";
import { race, report } from "./measure.js";
import { orders } from "./workloads/orders.js";

const FILES = 100;

const compilerOptions = {
  strict: true,
  module: "nodenext",
  target: "es2023",
  composite: true,
  sourceMap: true,
  skipLibCheck: true,
  types: [],
  outDir: "out",
};

function solution(count) {
  const references = Array.from({ length: count }, (_, i) => ({ path: `part${i}` }));
  const parts = references.map(({ path }) => ({
    [`${path}/tsconfig.json`]: { compilerOptions },
    ...orders(`${path}/src`, FILES / count),
  }));
  return Object.assign({ "tsconfig.json": { files: [], references } }, ...parts);
}

for (const version of VERSIONS.slice(1)) {
  for (const count of [1, 10]) {
    const cwd = project(version, solution(count));
    const run = (...args) => execFileSync(process.execPath, args, { cwd });
    const buildWith = (files) => () => {
      write(cwd, { "package.json": { type: "module", overlit: { files } } });
      run(CLI, "build", "-p", ".");
    };
    const { tsc, plain, money } = race(
      {
        tsc: () => run("node_modules/typescript/bin/tsc", "-b", "--force"),
        plain: buildWith({}),
        money: buildWith({ "*/src/**": "money" }),
      },
      Number(process.env.ROUNDS ?? 3),
    );
    const what = `TS ${version}, ${count === 1 ? "one project" : `${count} projects`}`;
    const against = `tsc, ${(tsc / 1000).toFixed(1)} s`;
    // The target is twice tsc's time, plus a second.
    report(`build, ${what}, no dialect`, against, plain / tsc, Number((2 + 1000 / tsc).toFixed(2)));
    report(`build, ${what}, money`, against, money / tsc);
  }
}
