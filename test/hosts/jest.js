import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { write } from "../helpers/process.js";
import { ES_MODULES, jest, manifest, passes, placed, recipe } from "./jest-run.js";
import { project } from "./tools.js";

const BABEL = {
  presets: [
    ["@babel/preset-env", { targets: { node: "current" } }],
    "@babel/preset-typescript",
    "@babel/preset-react",
  ],
};

t.test("the first recipe", async (t) => {
  await passes(t, 1, project(recipe("Jest")));
});

t.test("values from outside the sandbox, and from before resetModules", async (t) => {
  const dir = project({
    "package.json": manifest({}),
    "third.js": '"use dialect money"; module.exports = 1 / 3;',
    "realms.test.js": `"use dialect pythonic"; "use dialect money";
      test("Node's objects", async () => {
        const body = await new Response('{ "a": [1, 2] }').json();
        expect({ b: 2 } + body == { a: [1, 2], b: 2 } && body.a[-1] === 2).toBe(true);
        expect((process.env + { MODE: "test" }).MODE).toBe("test");
      });
      test("another copy", () => {
        jest.resetModules();
        const third = require("./third.js");
        expect([typeof third, third * 3, third === 1 / 3]).toEqual(["number", 1, true]);
      });`,
  });
  await passes(t, 2, dir);
});

t.test("CommonJS, with no other set-up", async (t) => {
  const dir = project({
    "package.json": manifest(
      {},
      { overlit: { files: { "*.cash": "decimal", "view/**": "decimal" } } },
    ),
    "cart.test.jsx2": `test("a Dict", () => expect({}).toBeInstanceOf(require("overlit").Dict));${placed("cart.test.jsx2")}`,
    "money.test.js": `
      test("a directive", () => expect(require("./sum.cjs")).toBe(0.3));
      test("a glob", () => expect(require("./tip.cash")).toBe(3.3));
      test("types", () => expect(require("./typed.cts")).toBe(1));
      test("a package", () => expect(require("opted-in")).toBe(0.3));
      test("a glob that passes over JSX", () => expect(require("./view/a.jsx")).not.toBe(0.3));
      test("the tripwire", () => expect(() => require("./missed.js")).toThrow("OVERLIT_NOT_COMPILED"));
      test("a mistake", () => expect(() => require("./wrong.js")).toThrow("wrong.js:1:1: unknown dialect"));`,
    "sum.cjs": '"use dialect decimal"; require("overlit/required"); module.exports = 0.1 + 0.2;',
    "typed.cts": "module.exports = 1 as number;",
    "tip.cash": "module.exports = 1.1 * 3;",
    "view/a.jsx": "module.exports = 0.1 + 0.2;",
    "missed.js": 'require("overlit/required");',
    "wrong.js": '"use dialect decimel";',
    "node_modules/opted-in/index.js": '"use dialect decimal"; module.exports = 0.1 + 0.2;',
  });
  t.match((await passes(t, 9, dir)).stderr, "gives no dialect to .jsx files");
});

t.test("the user's own testRegex and automock", async (t) => {
  const dir = project({
    "package.json": manifest({ testRegex: "check\\.js$", testMatch: null, automock: true }),
    "check.js":
      '"use dialect decimal"; test("divides", () => expect(`${1 / 3}`).toHaveLength(36));',
  });
  await passes(t, 1, dir);
});

t.test("ES modules", async (t) => {
  const dir = project({
    "package.json": manifest({}, { type: "module" }),
    "cart.test.jsx2": `import { Dict } from "overlit"; import { old } from "./old.cjs"; import sum from "./sum.js";${placed("cart.test.jsx2")}
      test("one Dict", () => expect([{}, old].every((each) => each instanceof Dict)).toBe(true));
      test("a directive", () => expect(sum).toBe(0.3));`,
    "old.cjs": '"use dialect dict"; exports.old = {};',
    "sum.js": '"use dialect decimal"; export default 0.1 + 0.2;',
  });
  await passes(t, 3, dir, [], ES_MODULES);
});

t.test("Babel behind it: types, tags, imports and hoisted mocks", async (t) => {
  const dir = project({
    "package.json": manifest({}, { babel: BABEL }),
    "cart.test.tsx2": `import rate from "./rate"; import ghost from "ghost"; import Price from "./Price";${placed("cart.test.tsx2")}
      jest.mock("./rate", () => ({ vat: [7 as number].len() }));
      jest.mock("ghost", () => "boo", { virtual: true });
      test("mocks", () => expect(rate.vat + ghost).toBe("1boo"));
      test("JSX", () => expect(Price().props.children).toBe(3.3));`,
    "rate.js": "throw new Error('not mocked');",
    "Price.tsx": `"use dialect decimal"; import React from "react"; enum Count { Three = 3 }
      export default () => <b>{1.1 * Count.Three}</b>;`,
  });
  await passes(t, 3, dir);
});

t.test("ts-jest behind it", async (t) => {
  const files = {
    "tsconfig.json": {
      compilerOptions: { strict: true, module: "commonjs", types: ["jest"] },
      files: ["plain.test.ts"],
    },
    "money.test.ts": `"use dialect decimal"; import { add } from "./money";${placed("money.test.ts")}
      test("adds", () => expect(add(0.1, 0.2)).toBe(0.3));`,
    "plain.test.ts": `import { add } from "./money";
      const sum: number = add(0.1, 0.2); test("adds", () => expect(sum).toBe(0.3));`,
    "cart.test.tsx2":
      'import { Dict } from "overlit"; test("a Dict", () => expect({} as object).toBeInstanceOf(Dict));',
    "money.ts":
      '"use dialect decimal"; enum Unit { One = 1 } export const add = (a: number, b: number) => (a + b) * Unit.One;',
  };
  await passes(t, 4, project({ ...files, "package.json": {}, ...recipe("In JSON") }));
  const alone = manifest({ transform: { "\\.tsx?2?$": "ts-jest" } });
  t.match(await jest(project({ ...files, "package.json": alone })), {
    status: 1,
    stderr: /gives \.ts files to .*ts-jest[^]*"next"/,
  });
});

t.test("an asynchronous transformer behind it", async (t) => {
  const later = "await new Promise((resolve) => setTimeout(resolve, 20))";
  const create = '({ word }) => ({ process: (code) => ({ code: code.replace("WORD", word) }) })';
  const dir = project({
    "package.json": {},
    "app/package.json": manifest({
      setupFiles: ["./setup.js"],
      transform: {
        "\\.js$": ["overlit/jest", { next: ["<rootDir>/factory.cjs", { word: "factory" }] }],
        "\\.jsx$": ["overlit/jest", { next: ["./module.mjs", { word: "module" }] }],
        "\\.ts$": ["overlit/jest", { next: "./broken.cjs" }],
      },
    }),
    "app/factory.cjs": `exports.createTransformer = async (options) => (${later}, (${create})(options));`,
    "app/module.mjs": `${later}; export default { createTransformer: ${create} };`,
    "app/broken.cjs": 'exports.createTransformer = async () => { throw new Error("no licence"); };',
    "app/setup.js": 'globalThis.early = "WORD";',
    "app/start.js": 'module.exports = () => { process.stdout.write("WORD"); };',
    "app/b.jsx": '"use dialect money"; module.exports = ["WORD", 0.1 + 0.2];',
    "app/c.ts": "",
    "app/a.test.js": `test("a set-up file", () => expect(early).toBe("factory"));
      test("top-level await", () => expect(require("./b.jsx")).toEqual(["module", 0.3]));
      test("its own error", () => expect(() => require("./c.ts")).toThrow("no licence"));`,
  });
  await passes(t, 3, dir, ["--config=app/package.json"]);
  const { stdout } = await passes(t, 3, join(dir, "app"), ["--globalSetup=./start.js"]);
  t.equal(stdout, "factory");
});

t.test("a constant that jest.mock hoists", async (t) => {
  const { "rates.test.jsx2": marked } = recipe("Mocks");
  const { stderr } = await jest(
    project({
      "package.json": manifest(),
      "rates.js": "throw new Error('not mocked');",
      "marked.test.jsx2": marked,
      "unmarked.test.jsx2": marked.replace("/* @native */", ""),
      "inside.test.js": `"use dialect money"; const vat = 19;
        jest.mock("./rates.js", () => { const tip = 0.1 + 0.2; return [vat, tip]; });
        test("exact", () => expect(require("./rates.js")).toEqual([19, 0.3]));`,
    }),
  );
  t.match(stderr, /FAIL \S*unmarked[^]*is not allowed to reference any out-of-scope variables/);
  t.match(stderr, "Test Suites: 1 failed, 2 passed");
});

t.test("an inline snapshot in a .tsx2 file", async (t) => {
  const dir = project({
    "package.json": manifest({ transform: { "\\.tsx2$": ["overlit/jest", { next: "ts-jest" }] } }),
    "tsconfig.json": { compilerOptions: { module: "commonjs", isolatedModules: true } },
    ...recipe("Inline snapshots"),
    "a.test.tsx2": `const size: number = [1, 2].len();
test("writes", () => { expect(size).toMatchInlineSnapshot(); });\n`,
  });
  await passes(t, 1, dir, ["--ci=false"]);
  t.match(readFileSync(join(dir, "a.test.tsx2"), "utf8"), "toMatchInlineSnapshot(`2`)");
});

t.test("the cache sees an edit to anything that a compile read", async (t) => {
  const dialect = (...money) => ({
    "node_modules/rules/package.json": { overlit: { dialects: { money } } },
  });
  const dir = project({
    "package.json": manifest(),
    "a.test.js": `"use dialect money from 'rules'"; "use macros { stamp } from './stamp.mjs'";
      test("prints", () => void process.stdout.write([EDITION, 0.1 + 0.2].join()));`,
    "stamp.mjs": `import value from "./word.mjs";
      export const stamp = { Identifier: ({ name }) => name === "EDITION" ? { type: "Literal", value } : undefined };`,
    "word.mjs": 'export default "first";',
    ...dialect("use dialect decimal"),
  });
  const after = async (files) => (await jest(write(dir, files))).stdout;
  t.equal(await after({}), "first,0.3");
  t.equal(await after({ "word.mjs": 'export default "second";' }), "second,0.3");
  t.equal(await after(dialect()), "second,0.30000000000000004");
  const related = await jest(dir, ["--listTests", "--findRelatedTests", "word.mjs"]);
  t.match(related.stdout, "a.test.js", "and --watch would run the test again");
});

for (const provider of ["babel", "v8"]) {
  t.test(`coverage by ${provider} names the lines and functions as written`, async (t) => {
    const reportFor = async (top) => {
      const dir = project({
        "package.json": manifest({ coverageProvider: provider, coverageReporters: ["lcovonly"] }),
        "a.test.js": 'test("runs", () => void require("./a.js").used(1));',
        "a.js": `${top}\nexports.used = function used(a) {\n  if (a > 5) {\n    return [a + 1];\n  }\n  return a * 2;\n};\nexports.unused = function unused() {\n  return [];\n};\n`,
      });
      await passes(t, 1, dir, ["--coverage"]);
      return readFileSync(join(dir, "coverage/lcov.info"), "utf8").match(
        /^(SF:|DA:\d+,0|FNDA:\d+,\w).*/gm,
      );
    };
    t.strictSame(await reportFor('"use dialect decimal";'), await reportFor('"use strict";'));
  });
}
