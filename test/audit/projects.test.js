// Which files an audit covers, what it finds in settings and configs, and what it prints.
import { execFileSync } from "node:child_process";
import { existsSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { blocksOf, filesIn } from "../docs/pages.js";
import { longTest } from "../helpers/long.js";
import { CLI, folder, node, overlit, write } from "../helpers/process.js";
import { NATIVE, STRICT, project } from "../types/projects.js";
import { MONEY, audit, auditIn, placesOf } from "./helpers.js";

t.jobs = 2;

const withGlobs = (files, rest) => ({ type: "module", overlit: { files }, ...rest });
const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));
const pathsOf = ({ files }) => files.map(({ path }) => path);

t.test("each source file with its dialects", async (t) => {
  const report = await audit({
    "package.json": withGlobs({ "m/**": "money", "m/old.js": "native", "*.cash": "decimal" }),
    ...empty("a.jsx2", "b.cash", "m/old.js", "m/types.d.ts", "m/LICENSE", "a.json", "a.html"),
    "bin/run": "#!/usr/bin/env node\n'use dialect exact';",
    "m/a.ts": 'import "overlit/required"; function f() { "use dialect pythonic"; }',
    "m/b.js": '"use dialect native";',
    "mention.js": '// "use dialect money"\nconst tag = <p />;',
    "node_modules/x/a.js": "(",
  });
  t.strictSame(report, {
    status: 0,
    findings: [],
    files: [
      { path: "a.jsx2", dialects: ["dict"] },
      { path: "b.cash", dialects: ["decimal"] },
      { path: "bin/run", dialects: ["exact"] },
      { path: "m/a.ts", dialects: ["money", "pythonic"] },
      { path: "m/b.js", dialects: [] },
      { path: "m/old.js", dialects: [] },
      { path: "mention.js", dialects: [] },
    ],
  });
});

t.test("what git ignores is left out, with a repository or without", async (t) => {
  const names = `a.js x.gen.js keep.gen.js dist/a.js src/dist/a.js top.js src/top.js src/b.js
    src/c.js deep/a/b.js deep/keep.js {a,b}.js [id]/a.js i/a.js #a.js logs.js/a.js src/logs.js b1.js bx.js`;
  const dir = folder({
    ...empty(...names.split(/\s+/)),
    ".gitignore": `# a comment\n*.gen.js\n!keep.gen.js\ndist/\n/top.js  \ndeep/**\n!deep/keep.js\r
{a,b}.js\n[id]/\n\\#a.js\nlogs.js/\nb[!0-9].js\n`,
    "src/.gitignore": "/b.js",
  });
  const without = pathsOf(await auditIn(dir));
  const git = (...args) => execFileSync("git", args, { cwd: dir, encoding: "utf8" });
  git("init", "--quiet");
  const kept = git("ls-files", "--others", "--exclude-standard", "*.js").trim().split("\n");
  t.strictSame(without, kept);
  git("add", "--force", "dist/a.js");
  t.strictSame(pathsOf(await auditIn(dir)), [...kept, "dist/a.js"].sort(), "a tracked file");
  t.strictSame(pathsOf(await auditIn(dir, "src")), ["c.js", "logs.js", "top.js"]);
  t.strictSame(pathsOf(await auditIn(dir, "src/dist")), ["a.js"], "a folder that is asked for");
});

t.test("bad input", async (t) => {
  const dir = folder({
    "a.js": "const = 1;",
    "b.ts": '"use dialect monee";',
    "c.js": "\"use macros { m } from './ran.js'\"; \"use macros { n } from './absent.js'\";",
    "ran.js": 'import fs from "node:fs"; fs.writeFileSync("ran", ""); export const m = {};',
    "deep.ts": "[".repeat(1000) + "]".repeat(1000),
    "page.html": '<script>"use dialect money";</script>',
    "latin.js": Buffer.from('const a = "\xe9";', "latin1"),
    "broken/package.json": "{,}",
    "broken/a.mjs": MONEY,
    "wrong/package.json": withGlobs({ "**": "monee" }),
    "wrong/a.js": 'import "overlit/required";',
  });
  const outside = folder({ "far.js": "" });
  const links = {
    loop: dir,
    up: join(dir, ".."),
    twin: join(dir, "wrong"),
    out: outside,
    out2: outside,
  };
  for (const [name, to] of Object.entries(links)) symlinkSync(to, join(dir, name), "junction");
  symlinkSync(outside, join(outside, "again"), "junction");
  symlinkSync(join(dir, "self.js"), join(dir, "self.js"));

  const report = await auditIn(dir);
  const broken = "a.js b.ts broken/package.json c.js deep.ts page.html wrong/package.json";
  t.strictSame(
    placesOf(report),
    broken.split(" ").map((path) => `error ${path}`),
  );
  t.match(report.findings[1].message, 'unknown dialect "monee". Did you mean "money"?');
  t.strictSame(
    pathsOf(report).filter((path) => path.includes("/")),
    ["broken/a.mjs", "out/far.js", "wrong/a.js"],
  );
  write(dir, { "wrong/inner/package.json": {}, "wrong/inner/a.js": "" });
  t.strictSame(placesOf(await auditIn(dir, "wrong/inner")), [], "an outer package is not covered");
  t.notOk(existsSync(join(dir, "ran")), "no macro has run");
  for (const args of [["absent"], ["a.js"], [".", "."], ["--jsn"]])
    t.match(await overlit(dir, ["audit", ...args]), { status: 2, stdout: "" }, args.join(" "));
});

t.test("globs", async (t) => {
  const report = await audit({
    "package.json": withGlobs({
      "packages/*/src/**": "money",
      "packages/left/**": "native",
      "src/**": "dict",
      "Src/**": "dict",
      "dist/**": "dict",
    }),
    ".gitignore": "dist",
    ...empty("dist/a.js", "src/a.js", "src/b.tsx", "src/c.tsx", "src/d.vue"),
    ...empty("packages/loose/src/a.jsx", "packages/a/src/a.js", "packages/own/src/a.js"),
    "packages/loose/src/b.js": MONEY,
    "packages/a/package.json": {},
    "packages/own/package.json": withGlobs({ "src/**": "dict" }),
    ...empty("packages/left/src/a.js", "packages/left/b.js"),
  });
  t.match(
    report.findings.map(({ kind, path, line, message }) => `${kind} ${path}:${line} ${message}`),
    {
      length: 5,
      0: /^glob package.json:5 .* packages\/a\/package.json.*"files": \{ "src\/\*\*": "money" \}/,
      1: /^glob package.json:5 .*packages\/loose\/src\/a.jsx/,
      2: /^glob package.json:7 .*src\/b.tsx/,
      3: /^glob package.json:7 .*src\/d.vue/,
      4: /^glob package.json:8 the glob "Src\/\*\*" takes no file/,
    },
  );
});

t.test("tripwires", async (t) => {
  const dir = folder({
    "src/a.js": '"use dialect money";',
    "test/a.js": MONEY,
    "stray/a.js": 'import "overlit/required";',
    "stray/b.cjs": '"use dialect native"; require("overlit/required");',
    "stray/c.js": '// import "overlit/required";',
    "bare/package.json": {},
    "bare/a.js": 'function f() { "use dialect exact"; } // require("overlit/required")',
    "dicts/package.json": {},
    "dicts/a.jsx2": "",
  });
  const report = await auditIn(dir);
  const paths = ["bare/package.json", "stray/a.js", "stray/b.cjs"];
  t.strictSame(
    placesOf(report),
    paths.map((path) => `tripwire ${path}`),
  );
  t.match(report.findings[0].message, 'Add require("overlit/required") to bare/a.js');
  t.strictSame(placesOf(await auditIn(dir, "src")), [], "one elsewhere in the package counts");
});

t.test("set-ups", async (t) => {
  const NAMED = {
    "vite.config.ts": "overlit/vite",
    "vitest.unit.config.mts": "overlit/vite",
    "rollup.config.mjs": "overlit/rollup",
    "rolldown.config.js": "overlit/rolldown",
    "webpack.config.prod.js": "overlit/webpack",
    "rspack.config.js": "overlit/rspack",
    "tsup.config.ts": "overlit/esbuild",
    "tsdown.config.ts": "overlit/rolldown",
    "next.config.js": "overlit/next",
    "nuxt.config.ts": "overlit/vite",
    "jest.config.js": "overlit/jest",
    "playwright.config.ts": "overlit/loader",
  };
  const DATA = {
    "jest.config.json": '{ "preset": "overlit" }',
    ".mocharc.yml": "node-option: [import=overlit/loader]",
    "bunfig.toml": 'preload = ["overlit/loader"]',
    "wrangler.jsonc": '{ "build": { "command": "npx overlit build src --out-dir built" } }',
    "deno.json": '{ "tasks": { "build": "npx overlit build src --out-dir out" } }',
  };
  const under = (name, manifest, files) =>
    Object.entries({ "package.json": { type: "module", ...manifest }, ...files }).map(
      ([path, text]) => [`${name}/${path}`, text],
    );
  const each = (table, textOf) =>
    Object.fromEntries(Object.entries(table).map(([name, value]) => [name, textOf(value)]));
  const bare = {
    ...each(NAMED, () => '// import "overlit/vite"\nexport {};'),
    ...each(DATA, () => "{}"),
  };
  const code = { "a.js": MONEY };
  const scripts = { e2e: 'NODE_OPTIONS="--import overlit/loader" playwright test' };

  const report = await audit(
    Object.fromEntries([
      ["vite.config.js", "export default {};"],
      ["vitest.config.js", 'export default { test: { projects: ["*"] } };'],
      ["base.js", 'export { default } from "overlit/vite";'],
      ...under("bare", { name: "bare", main: "a.js", jest: {} }, { ...code, ...bare }),
      ...under(
        "named",
        { jest: { preset: "overlit" } },
        { ...code, ...DATA, ...each(NAMED, (entry) => `import "${entry}";`) },
      ),
      ...under("native", {}, bare),
      ...under(
        "shared",
        { scripts },
        { ...code, "vite.config.js": 'import "../base.js";', "playwright.config.js": "" },
      ),
      ...under(
        "silenced",
        {},
        {
          ...code,
          "vite.config.js": "// overlit-audit-ignore\nexport {};",
          "bunfig.toml": "# overlit-audit-ignore\n[test]",
        },
      ),
      ...under("user", {}, { "a.js": 'import "bare";', "vite.config.js": "" }),
    ]),
  );
  const inBare = [...Object.keys(bare), "package.json"].map((name) => `bare/${name}`);
  const paths = [...inBare, "user/vite.config.js", "vitest.config.js"].sort();
  t.strictSame(
    placesOf(report),
    paths.map((path) => `set-up ${path}`),
  );
  for (const [name, entry] of Object.entries(NAMED))
    t.match(report.findings.find(({ path }) => path === `bare/${name}`).message, entry);
});

t.test("the summary", async (t) => {
  const many = (name, count) => Array.from({ length: count }, (_, i) => `${name}${i}.js`);
  const dir = folder({
    "package.json": withGlobs({ "src/money/**": "money" }),
    ...empty(...many("src/money/deep/a", 3), ...many("src/a", 9), ...many("test/a", 2), "main.js"),
    "src/money/a.js": MONEY,
    "src/last.js": 'function f() { "use dialect pythonic"; }',
    "src/own.js": "\"use literals { object } from 'overlit/frozen'\";",
  });
  const { status, stdout } = await overlit(dir, ["audit"]);
  t.equal(status, 0);
  t.equal(
    stdout,
    `clauses of their own (1 file)
  src/own.js

money (4 files)
  src/money/ (4 files)

pythonic in some functions (1 file)
  src/last.js

native (12 files)
  main.js
  src/* (9 other files)
  test/ (2 files)

No findings in 18 files.
`,
  );
});

t.test("the manual's example", async (t) => {
  const blocks = blocksOf("docs/audit.md");
  const { stdout } = await overlit(folder(filesIn(blocks)), ["audit"]);
  t.equal(
    `$ npx overlit audit\n${stdout}`,
    blocks.find(({ language }) => language === "text").text,
  );
});

t.test("names and code are printed as text", { skip: process.platform === "win32" }, async (t) => {
  const name = "a\x1b[2J\n\u009b\u202e.js";
  const dir = folder({
    "m.js": `${MONEY} export const f = () => 1;`,
    [name]: 'import { f } from "./m.js"; f("\x07") * 2;',
  });
  const { stdout } = await overlit(dir, ["audit"]);
  t.match(stdout, 'a\\u001b[2J\\u000a\\u009b\\u202e.js:1:29 native-arithmetic: `f("\\u0007")`');
  const json = (await overlit(dir, ["audit", "--json"])).stdout;
  t.notMatch(stdout + json, /[^\n -~]/);
  t.equal(JSON.parse(json).files[0].path, name);
});

t.test("colour is for a terminal, unless NO_COLOR is set", async (t) => {
  const dir = folder({
    "terminal.cjs": `const { hasColors, getColorDepth } = require("node:tty").WriteStream.prototype;
      Object.assign(process.stdout, { isTTY: true, hasColors, getColorDepth });`,
  });
  const run = (env) =>
    node(dir, ["--require", "./terminal.cjs", CLI, "audit"], {
      env: { TERM: "xterm-256color", CI: undefined, ...env },
    });
  t.match((await run({})).stdout, "\x1b[1mnative");
  t.notMatch((await run({ NO_COLOR: "1" })).stdout, "\x1b");
});

longTest(t, "check and the builds give the same findings, and write nothing", async (t) => {
  const compilerOptions = {
    ...STRICT,
    noEmit: false,
    allowImportingTsExtensions: false,
    composite: true,
    outDir: "out",
  };
  const dir = project(NATIVE, {
    "package.json": withGlobs({ "billing/src/**": "money" }),
    "tsconfig.json": { files: [], references: [{ path: "billing" }] },
    "billing/package.json": { type: "module" },
    "billing/tsconfig.json": { compilerOptions },
    "billing/src/a.ts": "export const a = 0.1 + 0.2;",
  });
  const refuses = async (...commands) => {
    const [{ message }] = (await auditIn(dir)).findings;
    for (const command of commands) {
      const { status, stdout, stderr } = await overlit(dir, command.split(" "));
      t.equal(status, 1, command);
      const said = stdout + stderr;
      for (const sentence of message.split(". ")) t.equal(said.split(sentence).length, 2, sentence);
      t.notOk(existsSync(join(dir, "billing/out")), "nothing is written");
    }
  };
  await refuses(
    "check",
    "build -p .",
    "build -p billing",
    "build billing/src --out-dir billing/out",
  );

  write(dir, {
    "package.json": { type: "module" },
    "billing/src/a.ts": 'import "overlit/required";',
  });
  await refuses("check", "build -p .");
  for (const name of ["tsconfig.json", "billing/tsconfig.json"]) rmSync(join(dir, name));
  write(dir, { "b.jsx2": "" });
  await refuses("check");
});
