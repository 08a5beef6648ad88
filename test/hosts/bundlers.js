// The bundlers that test/bundlers cannot run, and webpack beside its usual company.
import { join } from "node:path";
import t from "tap";
import { LIKE_WEBPACK, checkBundler } from "../bundlers/suite.js";
import { NODE, node, prints, start } from "../helpers/process.js";
import { HOME, project, startTool, succeeds, tool } from "./tools.js";

const SCRIPT = join(HOME, "bundle.js");

t.test("Rspack", (t) =>
  checkBundler(t, {
    start: (cwd, args) => start(NODE, [SCRIPT, "rspack", ...args], { cwd }),
    installed: project,
    ...LIKE_WEBPACK,
  }),
);

t.test("Bun.build", (t) =>
  checkBundler(t, {
    start: (cwd, args) => startTool(cwd, ["bun", SCRIPT, "bun", ...args]),
    installed: project,
    has: ["json", "interop", "commonjs", "browser", "branch", "enum"],
    interopIn: ["module"],
    // overlit adds no bridge here, and Bun copies the exports once, as it does for a .mjs file.
    lateExport: "undefined",
  }),
);

t.test("Bun at run time", async (t) => {
  const dir = project({
    "bunfig.toml": 'preload = ["overlit/loader"]\n[test]\npreload = ["overlit/loader"]',
    "main.tsx": `"use dialect decimal"; "use macros { stamp } from './stamp.js'";
      import { Dict } from "overlit"; import cart from "./cart.tsx2?fresh"; import raw from "./old.cjs?raw";
      enum Count { Three = 3 }
      const element = <b>{1.1 * Count.Three}</b>;
      console.log([element.props.children, cart instanceof Dict, require("./old.cjs"), raw.length, this].join(" "));`,
    "cart.tsx2": "export default { a: 1 as number };",
    "old.cjs": '"use dialect decimal"; module.exports = 0.1 + 0.2;',
    "stamp.js":
      'export const stamp = { ThisExpression: () => ({ type: "Literal", value: "stamped" }) };',
    "sum.test.ts": `"use dialect decimal"; import { expect, test } from "bun:test";
      test("adds", () => expect(0.1 + 0.2).toBe(0.3));`,
  });
  prints(t, await tool(dir, ["bun", "./main.tsx"]), "3.3 true 0.3 50 stamped");
  succeeds(t, await tool(dir, ["bun", "test"]), "bun test");
});

t.test("webpack with ts-loader and html-webpack-plugin", async (t) => {
  const files = {
    "main.ts": `"use dialect decimal"; enum Count { Three = 3 }
      console.log(1.1 * Count.Three, new Error().stack!.match(/main.ts:\\d+/)![0]);`,
    "tsconfig.json": {
      compilerOptions: { strict: true, sourceMap: true, module: "preserve", types: [] },
    },
    "index.html": "<title><%= 1 + 1 %></title>",
    "build.js": `import Html from "html-webpack-plugin"; import overlit from "overlit/webpack"; import webpack from "webpack";
      webpack({
        mode: "development", devtool: "source-map", entry: "./main.ts", output: { filename: "main.cjs" },
        module: { rules: [{ test: /\\.ts$/, loader: "ts-loader" }] },
        plugins: [overlit(), new Html({ template: "index.html", inject: false })],
      }, (error, stats) => console.log(error ?? stats.toString("errors-warnings")));`,
    "page.js": 'import fs from "node:fs"; console.log(fs.readFileSync("dist/index.html", "utf8"));',
  };
  const dir = project(files);
  prints(t, await node(dir, ["build.js"]), "webpack compiled successfully");
  prints(t, await node(dir, ["--enable-source-maps", "dist/main.cjs"]), "3.3 main.ts:2");
  prints(t, await node(dir, ["page.js"]), "<title>2</title>");

  const inline = project({ ...files, "index.html": '<script>"use dialect decimal";</script>' });
  t.match((await node(inline, ["build.js"])).stdout, "OVERLIT_CANNOT_COMPILE");
});
