// Opting in changes nothing else about a load, whatever other hooks there are and in whichever order.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { LOADER, ROOT, folder, node, prints } from "../helpers/process.js";

t.jobs = 2;

const registering = (hooks) =>
  `import { register } from "node:module"; register(${JSON.stringify(hooks)}, import.meta.url);`;

const HOOKS = {
  "tsx.mjs": 'import "tsx";',
  "empty.mjs": registering("data:text/javascript,"),
  "supplying.mjs": registering("./supply.mjs"),
  "tracing.mjs": `${registering("import-in-the-middle/hook.mjs")}
    import { Hook } from "import-in-the-middle";
    new Hook((exports) => { if (exports.isTraced === false) exports.isTraced = true; });`,
};
const SUPPLY = `import { readFileSync } from "node:fs";
  export async function load(url, context, next) {
    const loaded = await next(url, context);
    return loaded.format === "commonjs" && !loaded.source ? { ...loaded, source: readFileSync(new URL(url)) } : loaded;
  }`;

/** A module that tells how it was loaded. The long number shows that overlit saw the text as written. */
function subject(directive, isModule, hasTypes) {
  const facts = `const facts${hasTypes ? ": unknown[]" : ""} = [typeof require, typeof require === "function" && typeof require.cache, typeof __filename, (function () { return !this; })(), other];
    const sum = [0.1 + 0.2, 12345678901234567.89].map(String).join();`;
  return isModule
    ? `${directive}\nimport other from "./other.cjs";\n${facts}\nexport { facts, sum }; export let isTraced = false; export * from "./more.mjs";`
    : `${directive}\nconst other = require("./other.cjs");\n${facts}\nexports.facts = facts; exports.sum = sum; exports.isTraced = false;`;
}

const SUBJECTS = {
  "a.mjs": [true],
  "a.cjs": [false],
  "module/a.js": [true],
  "commonjs/a.js": [false],
  "typeless/esm.js": [true],
  "typeless/cjs.js": [false],
  "a.mts": [true, true],
  "a.cts": [false, true],
  "module/a.ts": [true, true],
  "commonjs/a.ts": [false, true],
  "typeless/esm.ts": [true, true],
  "typeless/cjs.ts": [false, true],
};

const REPORT = `try { const m = await LOAD(name), { facts, sum } = m.sum ? m : m.default;
    seen[name] = { facts, sum, isTraced: m.isTraced, names: Object.keys(m).sort().join() };
  } catch (error) { seen[name] = { error: error.code ?? error.message }; }`;

function project(directive) {
  const files = { ...HOOKS, "supply.mjs": SUPPLY, "package.json": {} };
  for (const [name, kind] of Object.entries(SUBJECTS)) files[name] = subject(directive, ...kind);
  for (const type of ["", "module", "commonjs", "typeless"]) {
    if (type) files[`${type}/package.json`] = type === "typeless" ? {} : { type };
    files[join(type, "other.cjs")] = `${directive}\nmodule.exports = typeof require.cache;`;
    files[join(type, "more.mjs")] = "export const more = 1;";
  }
  for (const [main, load] of [
    ["import.mjs", "import"],
    ["require.cjs", "require"],
  ]) {
    files[main] =
      `(async () => { const seen = {}; for (const name of ${JSON.stringify(Object.keys(SUBJECTS))})
      ${REPORT.replace("LOAD(", `${load}("./" + `)}
      console.log(JSON.stringify(seen)); })();`;
  }
  const dir = folder(files);
  symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "junction");
  return dir;
}

const plain = project("");
const optedIn = project('"use dialect decimal";');

async function observe(dir, preloads, main) {
  const flags = preloads.flatMap((each) => ["--import", each]);
  const { stdout, stderr } = await node(dir, ["--no-warnings", ...flags, main]);
  return stdout ? JSON.parse(stdout) : { stderr };
}

for (const hook of [undefined, ...matrix(Object.keys(HOOKS), [])]) {
  for (const main of matrix(["import.mjs", "require.cjs"], ["require.cjs"])) {
    t.test(`${main}, ${hook ? `beside ${hook}` : "alone"}`, async (t) => {
      const others = hook ? [`./${hook}`] : [];
      const native = await observe(plain, others, main);
      if (native.stderr) return t.skip("this Node cannot start the program beside this hook");
      for (const order of hook
        ? [
            [LOADER, ...others],
            [...others, LOADER],
          ]
        : [[LOADER]]) {
        const seen = await observe(optedIn, order, main);
        t.equal(seen.stderr, undefined);
        for (const name of Object.keys(SUBJECTS)) {
          const sum = "0.3,12345678901234567.89";
          const message = `${name}, with overlit ${order[0] === LOADER ? "first" : "last"}`;
          // Where Node cannot load the file at all, overlit may. It must not give floats.
          if (native[name].error)
            t.ok(
              seen[name].error ?? seen[name].sum === sum,
              `${message}: ${seen[name].error ?? "loads"}`,
            );
          else t.strictSame(seen[name] ?? seen, { ...native[name], sum }, message);
        }
      }
    });
  }
}

longTest(t, "a TypeScript entry point in CommonJS keeps the whole of require", async (t) => {
  const dir = folder({
    "package.json": {},
    "main.ts": `"use dialect decimal";
      console.log(0.1 + 0.2 as number, typeof require.cache, require.main === module);`,
  });
  prints(t, await node(dir, ["--no-warnings", "--import", LOADER, "main.ts"]), "0.3 object true");
});
