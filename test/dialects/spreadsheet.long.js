// A real library that asks `typeof x === "number"` and solves by iterating, with `money` on all of it.
import { cpSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { LOADER, folder, node } from "../helpers/process.js";

const MAIN = `import { PMT, RATE, SUM } from "./formulas/index.mjs";
const payments = [PMT(0.01, 12, 1000), PMT(0.05 / 12, 12, 962)];
const rates = [RATE(48, -200, 8000), RATE(360, -1380.51, 250000)];
console.log([...payments, SUM(...payments), SUM([payments], 0.1, 0.2), ...rates].map((x) => x.toFixed(10)).join());
console.log(String(payments[0]).length > 20);`;

t.test("formulajs gives what it gives natively, to ten places", async (t) => {
  const modules = install("@formulajs/formulajs@4.6.1");
  const [native, money] = await Promise.all(
    ["native", "money"].map(async (dialect) => {
      const dir = folder({
        "package.json": { type: "module", overlit: { files: { "formulas/**": dialect } } },
        "main.js": MAIN,
      });
      cpSync(join(modules, "@formulajs/formulajs/lib/esm"), join(dir, "formulas"), {
        recursive: true,
      });
      symlinkSync(modules, join(dir, "node_modules"), "junction");
      return (await node(dir, ["--import", LOADER, "main.js"])).stdout.split("\n");
    }),
  );
  t.match(native[0], /^-88.8487886783,/);
  t.equal(money[0], native[0]);
  t.strictSame(
    [native[1], money[1]],
    ["false", "true"],
    "only in money is a payment a long number",
  );
});
