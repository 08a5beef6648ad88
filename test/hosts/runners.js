// The hosts that need no plugin: those that run under the loader, and those that take built output.
import t from "tap";
import { node, prints } from "../helpers/process.js";
import { project, succeeds, tool } from "./tools.js";

const MONEY = '"use dialect decimal"; import "overlit/required"; export const total = 0.1 + 0.2;';
const testIn = (
  head,
) => `${head} import assert from "node:assert"; import { total } from "../money.js";
  it("adds", () => assert.deepEqual([total].len() + " " + total, "1 0.3"));`;

t.test("Mocha", async (t) => {
  const dir = project({ "money.js": MONEY, "test/money.jsx2": testIn("") });
  const result = await tool(dir, [
    "mocha",
    "-n",
    "import=overlit/loader",
    "--extension",
    "js,jsx2",
  ]);
  t.match(result, { status: 0, stdout: "1 passing" });
});

t.test("node --test", async (t) => {
  const dir = project({
    "money.js": MONEY,
    "test/a.test.jsx2": testIn('import { it } from "node:test";'),
  });
  const args = ["--import", "overlit/loader", "--test", "--test-reporter=tap", "test/a.test.jsx2"];
  t.match(await node(dir, args), { status: 0, stdout: /adds[^]*# pass 1/ });
});

t.test("Deno runs built output, and stops at the tripwire in source", async (t) => {
  const dir = project({
    "package.json": { type: "module", dependencies: { overlit: "*" } },
    "src/money.js": MONEY,
    "src/main.jsx2":
      'import { total } from "./money.js"; console.log(JSON.stringify({ total } + { a: 1 }));',
  });
  const deno = (file) => tool(dir, ["deno", "run", "--cached-only", file]);
  succeeds(t, await tool(dir, ["overlit", "build", "src", "--out-dir", "out"]));
  prints(t, await deno("out/main.js"), '{"total":0.3,"a":1}');
  t.match(await deno("src/money.js"), { status: 1, stderr: "OVERLIT_NOT_COMPILED" });
});

t.test("tsc's output keeps a directive, but needs a glob of its own", async (t) => {
  const run = async (files) => {
    const dir = project({
      "package.json": { type: "module", overlit: { files } },
      "tsconfig.json": {
        compilerOptions: { module: "nodenext", rootDir: "src", outDir: "dist", types: [] },
      },
      "src/money.ts": MONEY,
      "src/billing/main.ts":
        'import "overlit/required"; import { total } from "../money.js"; console.log(total, 1.1 * 3);',
    });
    succeeds(t, await tool(dir, ["tsc"]));
    return node(dir, ["--import", "overlit/loader", "dist/billing/main.js"]);
  };
  t.match(await run({ "src/billing/**": "decimal" }), {
    status: 1,
    stderr: /main\.js[^]*OVERLIT_NOT_COMPILED/,
  });
  prints(t, await run({ "{src,dist}/billing/**": "decimal" }), "0.3 3.3");
});

t.test("without the loader, a .jsx2 file in a CommonJS package runs natively", async (t) => {
  const dir = project({
    "package.json": { type: "commonjs" },
    "native.jsx2": "console.log({});",
    "guarded.jsx2": 'require("overlit/required");',
  });
  prints(t, await node(dir, ["native.jsx2"]), "{}");
  t.match(await node(dir, ["guarded.jsx2"]), { status: 1, stderr: "OVERLIT_NOT_COMPILED" });
});
