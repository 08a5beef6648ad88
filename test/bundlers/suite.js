// What every bundler's plugin must do. test/hosts runs it for the bundlers that are not installed here.
import { readFileSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { clauses } from "../helpers/identity.js";
import { IS_LONG, matrix } from "../helpers/long.js";
import { finish, folder, node, prints, write } from "../helpers/process.js";
import { until } from "./wait.js";

const PROGRAM = {
  "package.json": {
    type: "module",
    overlit: { files: { "money/**": "decimal", "*.cash": "decimal" } },
  },
  "main.jsx2": `import total from "./money/total.ts"; import plain from "./plain.js"; import wide from "./wide.js";
console.log({ a: 1 } + { total }, plain, wide, new Error().stack.match(/main.jsx2:\\d+/)[0], typed, tip);
import typed from "./typed.tsx2"; import tip from "./tip.cash";`,
  "money/total.ts": 'import "overlit/required"; export default (0.1 as number) + 0.2;',
  "typed.tsx2": "export default [1 as number];",
  "tip.cash": "export default 1.1 * 3;",
  "plain.js": "export default {};",
  "wide.js": Buffer.from('\uFEFF"use dialect dict"; export default {};', "utf16le"),
};

const IDENTITY = clauses("operators", "declining", ["trim"])
  .map((clause) => `"${clause}";`)
  .join(" ");

/** Each line prints something that a bundler decides. `has` names the lines that this one can bundle. */
const FEATURES = {
  neighbour: 'console.log("__VERSION__");',
  raw: 'import raw from "./sample.js?raw"; console.log(raw);',
  attribute: 'import text from "./sample.js" with { type: "text" }; console.log(text);',
  json: 'import data from "./data.json" with { type: "json" }; console.log(data);',
  interop: 'import old from "./old.cjs"; console.log(typeof old);',
  commonjs: 'import sloppy from "./sloppy.cjs"; console.log(sloppy);',
  browser: 'import "./server-only.js"; import "server-package";',
  asset: 'console.log(new URL("./logo.txt", import.meta.url).href.replace(/.*\\/out\\//, ""));',
  context: 'console.log((await import("./words/" + process.argv[2] + ".js")).default);',
  glob: 'console.log(Object.keys(import.meta.glob(["./words/*.js"], { eager: true })));',
  branch: 'if (process.env.NODE_ENV === "never") deadBranch();',
  enum: 'import { Size } from "./size.ts"; console.log(Size);',
};

export const LIKE_WEBPACK = {
  has: [
    "neighbour",
    "raw",
    "attribute",
    "json",
    "interop",
    "commonjs",
    "asset",
    "context",
    "branch",
  ],
  hasDiskCache: true,
};

function sample(has, top) {
  return {
    "package.json": {
      type: "module",
      browser: { "./server-only.js": false, "server-package": false },
    },
    "main.js": [top, "console.log([1 + 1].length);", ...has.map((name) => FEATURES[name])].join(
      "\n",
    ),
    "identity.js": readFileSync(new URL("../helpers/identity.js", import.meta.url)),
    "sample.js": '"use dialect decimal"; 1 + 1;',
    "data.json": { a: 1 },
    "old.cjs": "exports.__esModule = true; exports.default = () => {};",
    "sloppy.cjs": `${top && '"use dialect frozen";'} exports.a = 1; exports.self = this === exports;`,
    "server-only.js": `${top} console.log("server code");`,
    "node_modules/server-package/index.js": `${top && '"use dialect frozen";'} console.log("server package");`,
    "logo.txt": "logo",
    "words/fr.js": 'export default "bonjour";',
    "size.ts": `${top} export enum Size { Small = 1, Large }`,
    "version-loader.cjs": 'module.exports = (code) => code.replace("__VERSION__", "version_1.2");',
  };
}

/** The default import of such a module is an object in Node, and a function by Babel's rule. */
const TRANSPILED = "exports.__esModule = true; exports.default = () => {}; exports.one = 1;";

const COMMONJS = {
  "old.cjs": TRANSPILED,
  "same.cjs": 'module.exports = { old: require("./old.cjs") };',
  "node_modules/old/package.json": {},
  "node_modules/old/index.js": 'module.exports = require("./inner.js");',
  "node_modules/old/inner.js": TRANSPILED,
  "node_modules/new/package.json": {},
  "node_modules/new/index.js": "export function fresh() {} // not module.exports",
};

const IMPORTER = `import old, { one } from "./old.cjs"; import * as all from "./old.cjs"; import same from "./same.cjs";
  import fromPackage from "old"; import { fresh } from "new"; export { default as again } from "./old.cjs";
  export async function look() {
    const later = await import("./old.cjs");
    return [typeof old, typeof all.default, typeof later.default, typeof fromPackage, same.old === old, one, typeof fresh].join(" ");
  }`;

/** A program whose output depends on five files that it does not import. */
const INPUTS = {
  "package.json": { type: "module" },
  "main.mjs": `"use macros { stamp } from './stamp.js'"; import money from "./money.js"; import plain from "./plain.js";
    console.log(EDITION, money, plain);`,
  "stamp.js": `import { readFileSync } from "node:fs"; import { word } from "./word.js";
    const note = () => readFileSync(new URL("./note.txt", import.meta.url), "utf8");
    export const stamp = {
      Identifier: ({ name }) => name === "EDITION" ? { type: "Literal", value: ["macro1", word, note()].join() } : undefined,
    };`,
  "word.js": '"use dialect decimal"; export const word = 0.1 + 0.2;',
  "note.txt": "note1",
  "money.js": `"use dialect money from './rules'"; export default 0.1 + 0.7;`,
  "rules/package.json": { overlit: { dialects: { money: ["use dialect decimal"] } } },
  "plain.js": "export default 1.1 * 3;",
};

/** Each edit, and a part of the output that only it brings. */
const EDITS = [
  ["nothing yet", {}, "macro1,0.3,note1 0.8 3.3000000000000003"],
  ["a macro", { "stamp.js": INPUTS["stamp.js"].replace("macro1", "macro2") }, "macro2,"],
  ["a macro's import", { "word.js": 'export const word = "word2";' }, ",word2,"],
  ["a file that a macro reads", { "note.txt": "note2" }, ",note2 "],
  [
    "another package's dialect",
    { "rules/package.json": { overlit: { dialects: { money: [] } } } },
    " 0.7999999999999999 ",
  ],
  [
    "a new glob",
    { "package.json": { type: "module", overlit: { files: { "plain.js": "decimal" } } } },
    " 3.3\n",
  ],
];

/** `start(dir, args)` starts bundle.js, and `installed(files)` makes a project that has overlit. */
export async function checkBundler(
  t,
  {
    start,
    installed,
    has,
    interopIn = ["module", "commonjs"],
    hasDiskCache = false,
    compilesComponents = false,
    lateExport = 19,
  },
) {
  const bundle = (dir, ...args) => finish(start(dir, args));
  const run = (dir) => node(dir, ["--enable-source-maps", "out/main.mjs", "fr"]);
  const built = async (dir, ...args) => {
    const { status, stdout, stderr } = await bundle(dir, ...args);
    if (status !== 0) throw new Error(stdout + stderr);
    return run(dir);
  };

  await t.test("every way to opt in, whether or not the project has overlit", async (t) => {
    for (const make of matrix([installed, folder], [installed])) {
      const dir = make(PROGRAM);
      prints(
        t,
        await built(dir, "main.jsx2"),
        "Dict { a: 1, total: 0.3 } {} Dict {} main.jsx2:2 List(1) [ 1 ] 3.3",
      );
      t.notMatch(
        readFileSync(join(dir, "out/main.mjs"), "utf8"),
        /FinalizationRegistry|parseStatement|from "overlit/,
      );
    }
  });

  if (!IS_LONG) return;

  await t.test("a directive that changes nothing changes nothing", async (t) => {
    const outcomeOf = async (top) => {
      const dir = installed(sample(has, top));
      const result = await built(dir, "main.js", ...(top ? [] : ["--without"]));
      const code = readFileSync(join(dir, "out/main.mjs"), "utf8");
      t.equal(code.includes("sites:"), top !== "", "compiled only with the directive");
      return { ...result, hasDeadBranch: code.includes("deadBranch") };
    };
    const native = await outcomeOf("");
    t.match(native, { status: 0, stdout: /^1\n/ });
    t.strictSame(await outcomeOf(IDENTITY), native);
  });

  await t.test(
    "any extension imports CommonJS as a .mjs file does",
    { skip: !has.includes("interop") },
    async (t) => {
      for (const type of interopIn) {
        const importers = ["a.mjs", "a.jsx2", "a.tsx2", "a.cash"];
        const dir = installed({
          ...COMMONJS,
          ...Object.fromEntries(importers.map((name) => [name, IMPORTER])),
          "package.json": { type, overlit: { files: { "*.cash": "decimal" } } },
          "main.mjs": `${importers.map((name, i) => `import * as m${i} from "./${name}";`).join("")}
          for (const { look, again } of [m0, m1, m2, m3]) console.log(await look(), typeof again);`,
        });
        const line = "object object object object true 1 function object";
        prints(t, await built(dir, "main.mjs"), importers.map(() => line).join("\n"), type);
      }
    },
  );

  if (has.includes("interop"))
    await t.test("and finds exports that are inherited or set late", async (t) => {
      const dir = installed({
        "logger.cjs": "module.exports = new (class { log() {} })();",
        "late.cjs": "exports.__esModule = true; exports.init = () => { exports.rate = 19; };",
        "a.jsx2": `import logger, { log } from "./logger.cjs"; import late, { init, rate } from "./late.cjs";
          init(); console.log(log === logger.log, rate, late.rate);`,
      });
      prints(t, await built(dir, "a.jsx2"), `true ${lateExport} 19`);
    });

  if (has.includes("attribute"))
    await t.test("and can still ask for the text of CommonJS", async (t) => {
      const main = 'import text from "./old.cjs" with { type: "text" }; console.log(text);';
      prints(t, await built(installed({ ...COMMONJS, "a.jsx2": main }), "a.jsx2"), TRANSPILED);
    });

  await t.test("mistakes", async (t) => {
    const failure = async (files) => {
      const { status, stderr } = await bundle(folder(files), Object.keys(files)[0]);
      t.not(status, 0);
      return stderr;
    };
    t.match(
      await failure({ "a.jsx2": "", "package.json": { overlit: { file: {} } } }),
      "package.json:3:5: unknown setting",
    );
    t.match(await failure({ "a.jsx2": "\na b" }), "a.jsx2:2:3: Unexpected token");
    t.match(
      await failure({
        "a.js": `"use macros { boom } from './boom.js'";\n[];`,
        "boom.js": 'export const boom = { ArrayExpression() { throw new Error("no arrays"); } };',
      }),
      /a\.js:2:1: the macro "boom" failed: no arrays[^]*boom\.js:1/,
    );
    t.match(
      await failure({
        "a.js": 'import "./A.vue";',
        "A.vue": '<script>\n"use dialect decimal";\n</script>',
      }),
      compilesComponents
        ? /A\.vue:1:1: overlit cannot compile[^]*Install vue/
        : /A\.vue:2:1: overlit cannot compile[^]*Move the code to a module/,
    );
  });

  await t.test("a glob that passes over a component warns", async (t) => {
    const files = {
      "package.json": { overlit: { files: { "**": "decimal" } } },
      "a.jsx": "console.log(1);",
    };
    t.match(await bundle(installed(files), "a.jsx"), {
      status: 0,
      stderr: "gives no dialect to .jsx files",
    });
  });

  await t.test("an in-place operator on a const and on an import", async (t) => {
    const dir = folder({
      "heap.js": `"use operators { piles } from './pile.js'";
        import * as all from "./pile.js"; import { pile } from "./pile.js";
        const own = pile, count = 1;
        own += 1; pile += 2; all.pile += 3;
        try { count += 1; } catch (error) { console.log(pile.join(), error.name); }`,
      "pile.js": `import { on, operators } from "overlit"; export const pile = [];
        export const piles = operators(Array, { "+=": on(Array, Number, (a, n) => a.push(n)) });`,
    });
    prints(t, await built(dir, "heap.js"), "1,2,3 TypeError");
  });

  await t.test("the tripwire stays in a file that was not compiled", async (t) => {
    const files = (top) => ({
      "main.mjs": 'import { total } from "./money.js"; console.log(total());',
      "money.js": `${top} import "overlit/required"; export const total = () => 0.1 + 0.2;`,
      "package.json": { type: "module", sideEffects: false },
    });
    const stopped = { status: 1, stdout: /^$/, stderr: "OVERLIT_NOT_COMPILED" };
    t.match(
      await built(installed(files('"use dialect decimal";')), "main.mjs", "--without"),
      stopped,
    );
    t.match(await built(folder(files("")), "main.mjs"), stopped);
    t.match(await built(folder(files("")), "money.js"), stopped, "in an entry that has exports");
  });

  await t.test("a watcher sees an edit to anything that a compile read", async (t) => {
    const dir = installed(INPUTS);
    const watcher = start(dir, ["main.mjs", "--watch"]);
    const ended = finish(watcher);
    t.teardown(() => watcher.kill() && ended);
    for (const [name, files, wanted] of EDITS) {
      const look = async () => (await run(dir)).stdout;
      t.match(await until(look, wanted, () => write(dir, files)), wanted, name);
    }
  });

  if (!hasDiskCache) return;
  await t.test("so does the disk cache", async (t) => {
    const dir = installed(INPUTS);
    // A file that was only just written is not trusted, and would be built anew in any case.
    const past = new Date(Date.now() - 60_000);
    for (const name of Object.keys(INPUTS)) utimesSync(join(dir, name), past, past);
    for (const [name, files, wanted] of EDITS)
      t.match((await built(write(dir, files), "main.mjs", "--cache")).stdout, wanted, name);
  });
}
