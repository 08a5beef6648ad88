import t from "tap";
import { fails, load, prints } from "../helpers/process.js";

t.jobs = 2;

const settings = (overlit) => ({ type: "module", overlit });
const SUM = "export default 0.1 + 0.2 === 0.3;";

t.test("globs give dialects, the last match winning, and stop at other packages", async (t) => {
  const files = {
    "src/a.js": SUM,
    "src/.hidden/b.mjs": SUM,
    "src/old/c.js": SUM,
    "src/d.jsx2": "export default {}.constructor === Object;",
    "e.money": SUM,
    "src/node_modules/loose/f.mjs": SUM,
    "src/inner/g.mjs": SUM,
    "h.js": SUM,
  };
  const result = await load({
    "main.js": `for (const name of ${JSON.stringify(Object.keys(files))}) process.stdout.write(\`\${+(await import("./" + name)).default}\`);
      console.log("", (await import("./src/text.cjs")).default);`,
    ...files,
    "src/text.cjs": 'module.exports = require("./data.json").n + 0.2;',
    "src/data.json": { n: 0.1 },
    "src/inner/package.json": {},
    "package.json": settings({
      files: { "./src/**": "decimal", "src/old/**": "native", "*.{money,cash}": "decimal" },
    }),
  });
  prints(t, result, "11011000 0.3");
});

t.test("dialects build on each other, and on packages'", async (t) => {
  const result = await load({
    "deep/er/main.js": 'console.log("total", (0.1 + 0.2).cents(), [1]);',
    "lib #1/money.js":
      'export const cents = (n) => n + "c", array = (items) => [...items, 0.1 + 0.2 === 0.3];',
    "package.json": settings({
      dialects: {
        base: ["use dialect decimal", "use dialect loud from '@scope/shout'"],
        money: [
          "use dialect base",
          "use extensions { cents } from './lib %231/money.js'",
          "use literals { array } from './lib %231/money.js'",
        ],
      },
      files: { "**": "money" },
    }),
    "node_modules/@scope/shout/package.json": {
      exports: "./index.mjs",
      overlit: {
        dialects: {
          loud: ["use dialect inner"],
          inner: ["use literals { string } from '@scope/shout'"],
        },
      },
    },
    "node_modules/@scope/shout/index.mjs": "export const string = (text) => text.toUpperCase();",
  });
  prints(t, result, "TOTAL 0.3c [ 1, false ]");
});

t.test("a wrong setting is placed in its package.json", async (t) => {
  const WRONG = [
    [{ file: {} }, "UNKNOWN_SETTING", 4],
    [[], "BAD_SETTING", 3],
    [{ files: ["a"] }, "BAD_SETTING", 4],
    [{ files: { "*.js": 5 } }, "BAD_SETTING", 5],
    [{ files: { "!a.js": "dict" } }, "BAD_SETTING", 5],
    [{ files: { "src\\**": "dict" } }, "BAD_SETTING", 5],
    [{ files: { ".": "dict" } }, "BAD_SETTING", 5],
    [{ files: { "*.js": "dcit" } }, "UNKNOWN_DIALECT", 5],
    [{ dialects: { a: "use dialect dict" } }, "BAD_SETTING", 5],
    [{ dialects: { dict: [] } }, "BAD_SETTING", 5],
  ];
  for (const [overlit, code, line] of WRONG) {
    fails(
      t,
      await load({ "main.js": "", "package.json": settings(overlit) }),
      `package.json:${line}:`,
      `OVERLIT_${code}`,
    );
  }
});

t.test("a fault inside a dialect names its package.json", async (t) => {
  const using = (dialects) =>
    load({ "main.js": '"use dialect a";', "package.json": settings({ dialects }) });
  const cycle = await using({ a: ["use dialect b"], b: ["use dialect a"] });
  fails(t, cycle, /main\.js:1:1: .*a → b → a/, "OVERLIT_DIALECT_CYCLE");
  t.match(cycle.stderr, "package.json");
  fails(
    t,
    await using({ a: ["use literals { objet } from 'x'"] }),
    /main\.js:1:1: .*dialect "a" of .*package\.json/,
    "OVERLIT_UNKNOWN_KIND",
  );
});
