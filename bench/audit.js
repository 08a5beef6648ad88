// `overlit audit` against a full `overlit build -p` on 20,000 lines in `money`, and against itself at
// ten times the size.
import { execFileSync } from "node:child_process";
import { CLI } from "../test/helpers/process.js";
import { VERSIONS, project } from "../test/types/projects.js";
import { race, report } from "./measure.js";
import { compilerOptions, orders } from "./workloads/orders.js";

const ROUNDS = Number(process.env.ROUNDS ?? 6);

function commandOn(version, count) {
  const cwd = project(version, {
    "package.json": { type: "module", overlit: { files: { "src/**": "money" } } },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    ".gitignore": "out",
    "src/index.ts": 'import "overlit/required";',
    ...orders("src", count),
  });
  return (...args) => execFileSync(process.execPath, [CLI, ...args], { cwd });
}

for (const version of VERSIONS.filter((each) => each.startsWith("7"))) {
  const run = commandOn(version, 100);
  const { audit, build } = race(
    { audit: () => run("audit"), build: () => run("build", "-p", ".", "--force") },
    ROUNDS,
  );
  report(`audit, TS ${version}`, `build -p, ${(build / 1000).toFixed(1)} s`, audit / build, 0.3);
}

const [small, large] = [100, 1000].map((count) => commandOn(VERSIONS.at(-1), count));
const times = race({ small: () => small("audit"), large: () => large("audit") }, ROUNDS);
const against = `20,000, ${(times.small / 1000).toFixed(2)} s`;
report("audit, 200,000 lines", against, times.large / times.small, 10);
