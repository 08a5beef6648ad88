// Ways in which a directive could be lost without a word.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest } from "../helpers/long.js";
import {
  LOADER,
  NODE_MAJOR,
  fails,
  folder,
  installed,
  load,
  node,
  prints,
} from "../helpers/process.js";

t.jobs = 2;

const SUM = '"use dialect decimal"; export default 0.1 + 0.2;';

t.test("brackets in a folder's name, under a glob", async (t) => {
  const names = [
    "a/(shop)/x.js",
    "b/[id]/x.js",
    "c/[[...slug]]/(.)photo/x.mjs",
    "d/(one|two)/x.js",
    "d/one/x.js",
    "e/x.js",
    "g/(shop)/a1/x.js",
    "f/x.js",
  ];
  const globs = [
    "a/(shop)/**",
    "b/[id]/*.js",
    "c/[[...slug]]/(.)photo/*.@(js|mjs)",
    "d/(one|two)/*.js",
    "!(a|b|c|d|f)/x.js",
    "g/(shop)/[a-z]*/*.js",
  ];
  const result = await load({
    "main.js": `for (const name of ${JSON.stringify(names)}) process.stdout.write(\`\${+(await import("./" + name)).default}\`); console.log();`,
    ...Object.fromEntries(names.map((name) => [name, "export default 0.1 + 0.2 === 0.3;"])),
    "package.json": {
      type: "module",
      overlit: { files: Object.fromEntries(globs.map((glob) => [glob, "decimal"])) },
    },
  });
  prints(t, result, "11111110");
});

t.test("a slip for a dialect of the package's own", async (t) => {
  const settings = { "package.json": { overlit: { dialects: { money: [], client: [] } } } };
  const result = await load({ "main.js": '"use money";', ...settings });
  fails(t, result, "main.js:1:1", "OVERLIT_UNKNOWN_DIRECTIVE");
  t.match(result.stderr, "use dialect money");
  prints(t, await load({ "main.js": '"use client"; console.log(1);', ...settings }), "1");
});

t.test("every way from a required ES module to a file that has opted in", async (t) => {
  const ways = [
    "#own/a",
    "#theirs",
    "by-import",
    "by-main",
    "by-flag/deep",
    "app/self",
    "./plain.js",
  ];
  const result = await load(
    {
      "main.cjs": `console.log(${ways.map((_, i) => `require("./way${i}.js").default`)});`,
      ...Object.fromEntries(
        ways.map((way, i) => [
          `way${i}.js`,
          `"taken from"; export { default } from /* it */ "${way}";`,
        ]),
      ),
      "package.json": {
        name: "app",
        type: "module",
        exports: { "./self": { import: "./self.js" } },
        imports: { "#own/*": { import: "./own/*.js" }, "#theirs": "by-import/other" },
      },
      "own/a.js": SUM,
      "self.js": SUM,
      "plain.js": 'export { default } from "outer";',
      "node_modules/outer/package.json": { type: "module", exports: "./index.js" },
      "node_modules/outer/index.js": 'export { default } from "./inner.js";',
      "node_modules/outer/inner.js": SUM,
      "node_modules/by-import/package.json": {
        exports: { ".": { require: "./no.cjs", import: "./a.mjs" }, "./other": "./b.mjs" },
      },
      "node_modules/by-import/no.cjs": "",
      "node_modules/by-import/a.mjs": SUM,
      "node_modules/by-import/b.mjs": SUM,
      "node_modules/by-main/package.json": { main: "a.mjs" },
      "node_modules/by-main/a.mjs": SUM,
      "node_modules/by-flag/package.json": { exports: { "./deep": { source: "./a.mjs" } } },
      "node_modules/by-flag/a.mjs": SUM,
    },
    { flags: ["--conditions=source"] },
  );
  prints(t, result, ways.map(() => "0.3").join(" "));

  const query = await load({
    "main.cjs": 'console.log(require("./a.js").default);',
    "a.js": 'export { default } from "./b.js?v=1";',
    "b.js": SUM,
  });
  if (NODE_MAJOR > 20 && query.status === 0) prints(t, query, "0.3");
  else fails(t, query, "a.js:1:25", "OVERLIT_REQUIRE_QUERY");
});

for (const [name, fake] of [
  ["existsSync", "false"],
  ["statSync", "undefined"],
  ["realpathSync", "path"],
  [
    "readFileSync",
    'String(path).endsWith(".json") || /node_modules|dist/.test(path) ? "{}" : real(path, ...rest)',
  ],
]) {
  longTest(t, `a test's mock of fs.${name}`, async (t) => {
    const result = await load({
      "main.js": `import fs from "node:fs"; import { createRequire } from "node:module"; import { mock } from "node:test";
        const real = fs.${name}, random = mock.method(Math, "random");
        mock.method(fs, "${name}", (path, ...rest) => ${fake});
        console.log(createRequire(import.meta.url)("./shop/a.cjs"), (await import("./shop/b.mjs")).default, random.mock.callCount());`,
      "shop/package.json": { overlit: { files: { "*": "decimal" } } },
      "shop/a.cjs": "module.exports = 0.1 + 0.2;",
      "shop/b.mjs": "export default 0.1 + 0.2;",
    });
    prints(t, result, "0.3 0.3 0");
  });
}

longTest(t, "a hook that edits a file's text still does", async (t) => {
  const files = {
    "main.js": 'import a from "./a.ts"; import b from "./b.js?v=1"; console.log(a, b);',
    "a.ts": '"use dialect decimal"; export default `VERSION ${(0.1 as number) + 0.2}`;',
    "b.js": "export default `VERSION ${0.1 + 0.2}`;",
    "package.json": { type: "module", overlit: { files: { "b.js": "decimal" } } },
    "register.js":
      'import { register } from "node:module"; register("./stamp.js", import.meta.url);',
    "stamp.js": `export async function load(url, context, next) { const loaded = await next(url, context);
      return /[ab]\\.[jt]s\\b/.test(url) ? { ...loaded, source: Buffer.from(loaded.source).toString().replace("VERSION", "1.2") } : loaded; }`,
  };
  prints(
    t,
    await load(files, { flags: ["--no-warnings", "--import", "./register.js"] }),
    "1.2 0.3 1.2 0.3",
  );
});

t.test("the tripwire names the file that no dialect reached", async (t) => {
  for (const [name, text] of [
    ["a.js", '\nimport "overlit/required";'],
    ["a.cjs", '\nrequire("overlit/required");'],
  ]) {
    fails(t, await load({ [name]: text }), `${name}:2:`, "OVERLIT_NOT_COMPILED");
    prints(
      t,
      await load({ [name]: `"use dialect decimal"${text} console.log(0.1 + 0.2);` }),
      "0.3",
    );
  }
});

longTest(t, "a mock of fs that was there before the loader", async (t) => {
  const files = {
    "main.js": "console.log(0.1 + 0.2);",
    "mock.cjs": 'require("node:fs").existsSync = () => false;',
    "package.json": { overlit: { files: { "main.js": "decimal" } } },
  };
  prints(t, await load(files, { flags: ["--require", "./mock.cjs"] }), "0.3");
});

longTest(t, "a linked package below require(), under --preserve-symlinks", async (t) => {
  const dir = folder({
    "main.cjs": 'console.log(require("./a.js").default);',
    "a.js": 'export { default } from "linked";',
    "elsewhere/package.json": { exports: "./index.mjs" },
    "elsewhere/index.mjs": SUM,
    "node_modules/.keep": "",
  });
  symlinkSync(join(dir, "elsewhere"), join(dir, "node_modules/linked"), "junction");
  prints(t, await node(dir, ["--preserve-symlinks", "--import", LOADER, "main.cjs"]), "0.3");
});

t.test("node --require", async (t) => {
  const dir = installed({ "a.js": '"use dialect decimal"; console.log(0.1 + 0.2);' });
  prints(t, await node(dir, ["--require", "overlit/loader", "a.js"]), "0.3");
});
