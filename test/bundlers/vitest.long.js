// Vitest's projects and its cache on disk, under a root config that has the plugin.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { NODE, finish, installed, start, write } from "../helpers/process.js";

t.jobs = 2;

const config = (test) =>
  `import overlit from "overlit/vite"; export default { plugins: [overlit()], test: ${JSON.stringify(test)} };`;

const withGlobs = (files) => ({ type: "module", overlit: { files } });

const packageAt = (path) => ({
  [`${path}/package.json`]: withGlobs({}),
  [`${path}/sum.ts`]: "export const sum: number = 0.1 + 0.2;",
  [`${path}/a.test.js`]: `import { test } from "vitest"; import { sum } from "./sum";
    test("sum", () => console.log("got", sum));`,
});

const PATHS = ["packages/bare", "packages/configured", "packages/own", "inline"];

const laterNode = () => {
  const name = `node-${process.platform}-${process.arch}`;
  return join(install(`${name}@24`), name, "bin/node");
};

for (const [vitest, vite] of [
  ["3", "7"],
  ["4", "8"],
  ["5", "8"],
]) {
  t.test(`Vitest ${vitest}`, async (t) => {
    const modules = install(`vitest@${vitest}`, `vite@${vite}`);
    // Version 5 has the cache on by default.
    const cache = vitest === "4" ? { experimental: { fsModuleCache: true } } : {};
    const include = ["inline/*.test.js"];
    const inline = [
      { test: { name: "a", include } },
      { extends: true, test: { name: "b", include } },
    ];
    const dir = installed({
      ...Object.assign(...PATHS.map(packageAt)),
      "vitest.config.js": config({ ...cache, projects: ["packages/*", ...inline] }),
      "packages/configured/vitest.config.js":
        'export default { test: { globalSetup: "./setup.js" } };',
      "packages/configured/setup.js": "export default () => {};",
      "packages/own/vitest.config.js": config({}),
    });
    for (const name of ["vitest", "vite"])
      symlinkSync(join(modules, name), join(dir, "node_modules", name), "junction");
    const node = vitest === "5" ? laterNode() : NODE;
    const run = (...args) =>
      finish(
        start(node, [join(modules, "vitest/vitest.mjs"), ...args], {
          cwd: dir,
          env: { NO_COLOR: "1" },
        }),
      );
    const gives = async (sums, message, args = ["run"]) => {
      const { status, stdout, stderr } = await run(...args);
      t.strictSame({ status, sums: stdout.match(/(?<=^got ).*/gm) }, { status: 0, sums }, message, {
        stderr,
      });
    };

    await gives(Array(5).fill("0.30000000000000004"), "floats fill the cache");
    for (const path of PATHS)
      write(dir, { [`${path}/package.json`]: withGlobs({ "*.ts": "money" }) });
    await gives(Array(5).fill("0.3"), "a new glob reaches every project");
    await gives(["0.3"], "related", ["related", "packages/bare/sum.ts", "--run", "--project=bare"]);

    write(dir, { "packages/configured/setup.js": 'import "./sum"; export default () => {};' });
    const { status, stdout, stderr } = await run("run", "--project=configured");
    t.equal(status, 1);
    t.match(
      stdout + stderr,
      /"configured".*globalSetup has already loaded .*OVERLIT_UNSUPPORTED_HOST/,
    );
  });
}
