// The recipes in docs/setup.md, as they stand there.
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

t.test("typescript-eslint", async (t) => {
  const filesIn = (name) => ({
    [`src/${name}/sum.ts`]: `"use dialect collections"; "use dialect money";
      export const cart = { tea: 1 } + { jam: 2 }, count = () => [1].len(), less = -cart, third = Math.abs(exact("1") / 3);
      Promise.resolve();`,
    [`src/${name}/user.ts`]: 'import { cart } from "./sum.js"; export const tea = cart.tea;',
    [`src/${name}/list.tsx2`]: "export const count = [1 as number].len(); Promise.resolve();",
  });
  const dir = project({
    "eslint.config.mjs": recipe("eslint.config.mjs"),
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        module: "nodenext",
        types: [],
        plugins: [{ name: "overlit" }],
      },
    },
    ...filesIn("cart"),
    ...filesIn("other"),
    "src/plain/money.ts":
      '"use dialect money"; export const total = (net: number) => -net * 1.1 + 0.2;',
  });
  const reports = JSON.parse((await tool(dir, ["eslint", "--format=json", "src"])).stdout);
  const rulesIn = (name) =>
    reports
      .filter(({ filePath }) => filePath.startsWith(join(dir, "src", name)))
      .flatMap(({ messages }) =>
        messages.map(({ ruleId, message }) => ruleId?.split("/")[1] ?? message),
      );
  t.strictSame(rulesIn("plain"), [], "arithmetic needs nothing");
  t.strictSame(
    rulesIn("cart"),
    ["no-floating-promises", "no-floating-promises"],
    "only true reports",
  );
  t.ok(rulesIn("other/sum.ts").includes("restrict-plus-operands"), "a false one, outside the glob");
  t.ok(rulesIn("other/user.ts").includes("no-unsafe-member-access"), "and in an importer");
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
