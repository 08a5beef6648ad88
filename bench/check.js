// `overlit check` on 50,000 lines that have all opted in, against `tsc --noEmit` on the same lines.
// It takes minutes. ROUNDS=3 halves that.
import { execFileSync } from "node:child_process";
import { CLI, write } from "../test/helpers/process.js";
import { CLASSIC, NATIVE, STRICT, project } from "../test/types/projects.js";
import { race, report } from "./measure.js";
import { orders } from "./workloads/orders.js";

const files = {
  ...orders("src", 250),
  "tsconfig.json": { compilerOptions: STRICT },
  "vector.ts": `import { operators } from "overlit";
export class Vector { norm() { return 0; } }
const add = (a: Vector, _b: Vector) => a;
function times(a: Vector, b: number): Vector;
function times(a: number, b: Vector): Vector;
function times(_a: unknown, _b: unknown) { return new Vector(); }
export const vectors = operators(Vector, { "+": add, "-": add, "*": times, "/": (a: Vector, _b: number) => a });`,
};
const dialects = { vectors: ["use operators { vectors } from './vector.ts'"] };

for (const version of [NATIVE, CLASSIC]) {
  const cwd = project(version, files);
  const run = (...args) => execFileSync(process.execPath, args, { cwd, stdio: "inherit" });
  const checkIn = (dialect) => () => {
    write(cwd, {
      "package.json": { type: "module", overlit: { dialects, files: { "src/**": dialect } } },
    });
    run(CLI, "check");
  };
  const { tsc, ...checks } = race(
    {
      tsc: () => run("node_modules/typescript/bin/tsc"),
      dict: checkIn("dict"),
      exact: checkIn("exact"),
      "a table of one's own": checkIn("vectors"),
    },
    Number(process.env.ROUNDS ?? 6),
  );
  for (const [dialect, time] of Object.entries(checks)) {
    const what = `check ${(time / 1000).toFixed(1)} s, ${dialect}, TS ${version}`;
    // The target is twice tsc's time, plus a second.
    report(
      what,
      `tsc, ${(tsc / 1000).toFixed(1)} s`,
      time / tsc,
      Number((2 + 1000 / tsc).toFixed(2)),
    );
  }
}
