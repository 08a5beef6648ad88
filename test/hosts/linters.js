// The recipes in docs/hosts.md, as they stand there.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { project, recipe, succeeds, tool } from "./tools.js";

t.test("ESLint", async (t) => {
  const dir = project({
    "eslint.config.js": recipe("eslint.config.js"),
    "cart.jsx2": "export const cart = toNative(dict({ a: 1 }) + new Dict()) == [List, missing];",
    "money.js": '"use dialect decimal"; export const total = decimal("0.1") + 0.2;',
  });
  const reports = JSON.parse((await tool(dir, ["eslint", "--format=json"])).stdout);
  t.strictSame(
    reports.flatMap(({ messages }) => messages.map(({ message }) => message)),
    ["'missing' is not defined."],
  );
});

t.test("Prettier", async (t) => {
  const dir = project({
    "prettier.config.js": recipe("prettier.config.js"),
    "a.jsx2": `"use literals { float } from './x.js'";f([2.,2.0,2.50])`,
    "b.tsx2": "f(a   as T)",
  });
  succeeds(t, await tool(dir, ["prettier", "--write", "."]));
  const read = (name) => readFileSync(join(dir, name), "utf8");
  t.equal(read("a.jsx2"), `"use literals { float } from './x.js'";\nf([2, 2.0, 2.5]);\n`);
  t.equal(read("b.tsx2"), "f(a as T);\n");
});
