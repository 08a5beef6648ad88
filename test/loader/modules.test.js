import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { LOADER, ROOT, folder, installed, load, node, prints } from "../helpers/process.js";

t.jobs = 2;

const FACTORY =
  'import { perSite } from "overlit"; export const array = perSite((site) => () => site.kind);';

t.test("import, import() and dependencies, with one Dict", async (t) => {
  const result = await load({
    "main.js": `import { Dict } from "overlit"; import a from "./a.JSX2?v=1"; import yes from "yes"; import no from "no";
      import data from "./data.json" with { type: "json" };
      console.log(a instanceof Dict, (await import("./b.mjs")).default, yes, no, data, {});`,
    "a.JSX2": "export default {};",
    "b.mjs": '"use dialect dict"; export default {};',
    "data.json": {},
    "node_modules/yes/index.js": '"use dialect dict"; module.exports = { a: {} };',
    "node_modules/no/index.js": "module.exports = { cache: typeof require.cache };",
  });
  prints(t, result, "true Dict {} { a: Dict {} } { cache: 'object' } {} {}");
});

t.test("CommonJS keeps its exports' names, its cache and its mode", async (t) => {
  const result = await load({
    "main.js":
      'import { a, sum, b } from "./a.cjs"; import { c } from "./c.cjs"; console.log(a, sum, b, c);',
    "a.cjs": `"use dialect dict"; const a = require("overlit").Dict.name, b = [typeof require.cache, (function () { return !this })()].join();
      module.exports = { a, b, sum: a + "!" || a };`,
    "c.cjs": `"use literals { default as string } from './same.cjs'"; Object.defineProperty(exports, "c", { value: "c" });`,
    "same.cjs": "module.exports = (text) => text;",
  });
  prints(t, result, "Dict Dict! object,false c");
});

t.test("require reaches through ES modules, in order", async (t) => {
  const result = await load({
    "main.cjs": `"use literals { array } from './factory.js'"; console.log(require("./plain.js").all, []);`,
    "factory.js": FACTORY,
    "plain.js": 'import "./first.js"; export { all } from "./a.jsx2";',
    "first.js": 'console.log("first");',
    "a.jsx2":
      'import { List } from "overlit"; import b from "./b.js"; console.log("last"); export const all = { b, is: [] instanceof List };',
    "b.js": `"use literals { array } from './factory.js'"; export default [];`,
  });
  prints(t, result, "first\nlast\nDict { b: 'array', is: true } array");
});

t.test("a required import cycle works, or says why not", async (t) => {
  const result = await load({
    "main.cjs": 'require("./a.js");',
    "a.js": 'import "./b.js";',
    "b.js": '"use dialect dict"; import "./a.js"; console.log({});',
  });
  if (result.status === 0) prints(t, result, "Dict {}");
  else t.match(result.stderr, /b\.js:1:28: .*[^]*OVERLIT_REQUIRE_CYCLE/);
});

t.test("with no type, the syntax decides the format", async (t) => {
  const files = {
    "main.js":
      '"use dialect dict"; import b from "./b.js"; import c from "./c"; console.log({}, b, c);',
    "b.js": '"use dialect dict"; module.exports = []; return;',
    c: '"use dialect dict"; export default {};',
    "package.json": {},
  };
  const result = await load(files, { flags: ["--disable-warning=MODULE_TYPELESS_PACKAGE_JSON"] });
  prints(t, result, "Dict {} List(0) [] Dict {}");
});

t.test("a hoisted function works in a cycle before its file has run", async (t) => {
  const result = await load({
    "a.jsx2":
      'import { early } from "./b.js"; export function make() { return { n: [1].len() } + dict({ m: 2 }); } console.log(early);',
    "b.js": 'import { make } from "./a.jsx2"; export const early = make();',
  });
  prints(t, result, "Dict { n: 1, m: 2 }");
});

longTest(t, "workers, forks and node --test", async (t) => {
  const dir = folder({
    "main.js": `import { fork } from "node:child_process"; import { once } from "node:events"; import { Worker } from "node:worker_threads";
      await once(new Worker("./child.jsx2"), "exit"); await once(fork("./child.jsx2"), "exit");
      console.log((await once(new Worker("./broken.jsx2"), "error"))[0].code);`,
    "child.jsx2": 'import { writeSync } from "node:fs"; writeSync(1, `${{}.constructor.name}\\n`);',
    "broken.jsx2": "(",
    "a.test.jsx2":
      'import assert from "node:assert"; import test from "node:test"; test("merges", () => assert({} + { a: 1 } == { a: 1 }));',
  });
  prints(t, await node(dir, ["--import", LOADER, "main.js"]), "Dict\nDict\nOVERLIT_SYNTAX");
  t.match(await node(dir, ["--import", LOADER, "--test", "--test-reporter=tap", "a.test.jsx2"]), {
    status: 0,
    stdout: /ok 1 - merges/,
  });
});

longTest(t, "beside tsx, in either order", async (t) => {
  const dir = folder({
    "main.ts":
      'import a from "./a.jsx2"; import b from "./b.ts"; import c from "./c.cjs"; enum E { X } console.log(E.X, a, b, c, {});',
    "a.jsx2": "export default {};",
    "b.ts":
      '"use dialect decimal";\nconst n: number = 0.1 + 0.2;\nexport default `${n} ${/b\\.ts:\\d+:\\d+/.exec(new Error().stack!)}`;',
    "c.cjs": '"use dialect dict"; module.exports = [require("./d.cts")];',
    "d.cts": '"use dialect decimal"; module.exports = (1.1 as number) * 3;',
  });
  const tsx = import.meta.resolve("tsx");
  for (const [first, second] of [
    [tsx, LOADER],
    [LOADER, tsx],
  ]) {
    const { stdout, stderr } = await node(dir, ["--import", first, "--import", second, "main.ts"]);
    t.equal(stdout, "0 Dict {} 0.3 b.ts:3:45 List(1) [ 3.3 ] {}\n", stderr);
  }
});

t.test("a module that another hook makes up is left to it", async (t) => {
  const hooks = `export const resolve = (name, context, next) => name === "virtual" ? { url: new URL("none.ts", import.meta.url).href, shortCircuit: true } : next(name, context);
    export const load = (url, context, next) => url.endsWith("none.ts") ? { format: "module", source: "export default 1", shortCircuit: true } : next(url, context);`;
  const files = {
    "main.jsx2": 'import n from "virtual"; console.log({ n });',
    "hooks.js": hooks,
    "register.js":
      'import { register } from "node:module"; register("./hooks.js", import.meta.url);',
  };
  prints(
    t,
    await load(files, { flags: ["--no-deprecation", "--import", "./register.js"] }),
    "Dict { n: 1 }",
  );
});

longTest(t, "loaded twice, from two copies, a file is compiled once", async (t) => {
  const dir = installed({
    "main.jsx2": `"use literals { array } from './wrap.js'"; import c from "./c.cjs"; console.log([1], c, {} instanceof Dict);`,
    "c.cjs": `"use literals { array } from './wrap.js'"; module.exports = [2];`,
    "wrap.js": "export const array = (items) => `<${items}>`;",
  });
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(dir, "copy", name), { recursive: true });
  for (const name of ["acorn", "astring", "magic-string", "@jridgewell/sourcemap-codec"])
    cpSync(join(ROOT, "node_modules", name), join(dir, "node_modules", name), { recursive: true });
  const copy = pathToFileURL(join(dir, "copy/dist/loader/index.js")).href;
  prints(
    t,
    await node(dir, [
      "--import",
      LOADER,
      "--import",
      "overlit/loader",
      "--import",
      copy,
      "main.jsx2",
    ]),
    "<1> <2> true",
  );
});

t.test("the parser is not loaded until a file opts in", async (t) => {
  // This copy has no dependencies, so loading the parser fails.
  const dir = folder({
    "plain.js":
      '"use strict"; "use client"; import "./c.cjs";\n// "use dialect dict";\nconsole.log("use dialect dict");',
    "c.cjs": "",
    "a.jsx2": "",
  });
  for (const name of ["dist", "package.json", "loader"])
    cpSync(join(ROOT, name), join(dir, "copy", name), { recursive: true });
  prints(t, await node(dir, ["--import", "./copy/loader", "plain.js"]), "use dialect dict");
  t.match(await node(dir, ["--import", "./copy/loader", "a.jsx2"]), {
    status: 1,
    stderr: /Cannot find package/,
  });
});

t.test("before the build, the loader says to run npm install", async (t) => {
  const dir = folder({ "a.jsx2": "" });
  cpSync(join(ROOT, "loader"), join(dir, "loader"));
  t.match(await node(dir, ["--import", "./loader", "a.jsx2"]), {
    status: 1,
    stderr: /^overlit is not built yet. Run "npm install"/,
  });
});

t.test("Dicts and Lists need no code generation", async (t) => {
  const main = "let d; for (let i = 0; i < 100; i++) d = { a: [i] }; console.log(d);";
  prints(
    t,
    await load({ "main.jsx2": main }, { flags: ["--disallow-code-generation-from-strings"] }),
    "Dict { a: List(1) [ 99 ] }",
  );
});

t.test("macros load from ES modules, CommonJS and packages, for import and require", async (t) => {
  const macro = (text) =>
    `{ Literal: (node) => node.value === "${text}" && { type: "Literal", value: "${text}!" } }`;
  const result = await load({
    "main.js": `"use macros { a } from './a.jsx2'"; "use macros { c } from 'c'"; import b from "./b.cjs"; console.log("a", b, "c");`,
    "b.cjs": `"use macros { b } from './m.cjs'"; module.exports = "b";`,
    "a.jsx2": `export const a = ${macro("a")};`,
    "m.cjs": `module.exports = { b: ${macro("b")} };`,
    "node_modules/c/package.json": { exports: { import: "./c.mjs" } },
    "node_modules/c/c.mjs": `export const c = ${macro("c")};`,
  });
  prints(t, result, "a! b! c!");
});
