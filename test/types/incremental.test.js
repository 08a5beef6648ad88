// `check -b`, skipping and --watch. Whatever the edits, the result must be that of starting afresh.
import { existsSync, readdirSync, rmSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import t from "tap";
import { IS_LONG, longTest, matrix } from "../helpers/long.js";
import {
  CLI,
  NODE,
  finish,
  folder,
  node,
  overlit,
  prints,
  start,
  write,
} from "../helpers/process.js";
import { CONSOLE, build, builds, config, contentsOf, placesIn, watching } from "./building.js";
import { NATIVE, ONE_OF_EACH, check, project } from "./projects.js";

const json = (value) => JSON.stringify(value);
const macro = (value) => `import { existsSync, readFileSync, readdirSync } from "node:fs";
import { offset } from "./offset.js";
const here = (name) => new URL(name, import.meta.url);
const read = () => Number(readFileSync(here("data.txt"), "utf8"));
export const N = { CallExpression: ({ callee }) => callee.name === "N" ? { type: "Literal", value: ${value} } : undefined };`;

/** The states that each file may be in. The first is where it starts, and null is no file. */
const STATES = {
  "package.json": ["mine", "exact", "native"].map((dialect) =>
    json({
      type: "module",
      overlit: {
        dialects: { mine: ["use dialect shared from 'kit'"] },
        files: { "lib/src/**": dialect },
      },
    }),
  ),
  "node_modules/kit/package.json": ["money", "decimal"].map((dialect) =>
    json({
      name: "kit",
      type: "module",
      types: "index.d.ts",
      overlit: { dialects: { shared: [`use dialect ${dialect}`] } },
    }),
  ),
  "node_modules/kit/index.d.ts": [1, 2].map((n) => `export declare const enum Kit { size = ${n} }`),
  "app/node_modules/kit/package.json": [null, json({ type: "module", types: "nearer.d.ts" })],
  "base.json": [{}, { sourceMap: true }, { removeComments: true, declarationMap: true }].map(
    (more) =>
      json({
        compilerOptions: config({
          composite: true,
          rootDir: "${configDir}/src",
          outDir: "${configDir}/out",
          ...more,
        }).compilerOptions,
      }),
  ),
  "lib/tsconfig.json": [[], ["src/deep"]].map((exclude) =>
    json({ extends: "../base.json", include: ["src"], exclude }),
  ),
  "lib/src/vat.ts": [
    "export const enum Rate { full = 19 }\nexport const vat = (n: number) => n * 0.19; // tax",
    "export const enum Rate { full = 19 }\nexport const vat = (n: number) => n * 0.07;",
    "export const enum Rate { full = 7 }\nexport const vat = (n: number) => String(n / 3);",
    'export const enum Rate { full = 7 }\nexport const vat = (n: number) => n * "x";',
  ],
  "lib/src/cart.tsx2": ["export const cart = 1 / 3;", 'export const cart = "empty";'],
  "lib/src/deep/er/new.ts": [null, "export const third = 1 / 3;"],
  "lib/src/deep/package.json": [
    null,
    json({ type: "commonjs", overlit: { files: { "**": "decimal" } } }),
  ],
  "app/src/main.ts": ["", "\nexport const more = 0.1 + 0.2;"].map(
    (more) => `"use macros { N } from '../../tools/macro.js'";
import { Kit } from "kit";
import { cart } from "../../lib/out/cart.js";
import { Rate, vat } from "../../lib/out/vat.js";
declare function N(): number;
export const all = { n: N(), vat: vat(1), cart, sizes: [Rate.full, Kit.size] };${more}`,
  ),
  "app/src/extra.mts": [null, '"use dialect dict";\nexport default {};'],
  "tools/macro.js": [
    'read() + offset + readdirSync(here("list")).length * 10 + Number(existsSync(here("flag"))) * 100',
    "5",
  ].map(macro),
  "tools/offset.js": [0, 1000].map((n) => `export const offset = ${n};`),
  "tools/data.txt": ["1", "2"],
  "tools/list/b": [null, ""],
  "tools/flag": [null, ""],
};

const FIXED = {
  "tsconfig.json": { files: [], references: [{ path: "app" }, { path: "lib" }] },
  "app/tsconfig.json": {
    extends: "../base.json",
    include: ["src"],
    references: [{ path: "../lib" }],
  },
  "tools/list/a": "",
  "app/node_modules/kit/nearer.d.ts": "export declare const enum Kit { size = 9 }",
};

function put(dir, name, text) {
  if (text === null) return rmSync(join(dir, name), { force: true });
  write(dir, { [name]: text });
  utimesSync(join(dir, name), 1000, 1000); // as a checkout or an archive may
}

function workspace(version) {
  const dir = project(version, FIXED);
  for (const [name, [text]] of Object.entries(STATES)) put(dir, name, text);
  return dir;
}

/** A seeded sequence of edits, each of which gives one file another state. Every file has a turn before any has two. */
function editsFor(count, offset) {
  const names = Object.keys(STATES);
  const seed = Number(process.env.TEST_SEED ?? 20_240_229) + offset;
  const orders = fc.sample(fc.shuffledSubarray(names, { minLength: names.length }), {
    seed,
    numRuns: Math.ceil(count / names.length),
  });
  const steps = fc.sample(fc.nat(), { seed, numRuns: count });
  const current = Object.fromEntries(names.map((name) => [name, 0]));
  return orders
    .flat()
    .slice(0, count)
    .flatMap((name, i) => {
      const states = STATES[name];
      const edit = () => [
        name,
        states[
          (current[name] = (current[name] + 1 + (steps[i] % (states.length - 1))) % states.length)
        ],
      ];
      const first = edit();
      // An error hides every later edit, so it is mended at once.
      return first[1]?.includes('"x"') ? [first, edit()] : [first];
    });
}

const outputsOf = (dir) => ["lib/out", "app/out"].map((name) => contentsOf(join(dir, name)));
/** The slower versions get fewer edits. TEST_SCALE gives all of them more. */
const count = (version) =>
  (IS_LONG ? (version === NATIVE ? Object.keys(STATES).length : 5) : 2) *
  Number(process.env.TEST_SCALE ?? 1);

for (const [offset, version] of matrix(ONE_OF_EACH, [NATIVE]).entries()) {
  t.test(`on TypeScript ${version}`, async (t) => {
    t.test("after each edit, a build and a watcher have written what --force does", async (t) => {
      const dirs = [workspace(version), workspace(version), workspace(version)];
      const [skipping, watched, forced] = dirs;
      const watcher = watching(t, watched, ["build", "-p", "."]);
      await Promise.all([watcher.after(), builds(t, skipping), builds(t, forced)]);

      for (const [name, text] of editsFor(count(version), offset)) {
        for (const dir of dirs) put(dir, name, text);
        const [ours, theirs] = await Promise.all([build(skipping), build(forced, ".", "--force")]);
        const expected = outputsOf(forced);
        t.strictSame(
          [ours.status, placesIn(ours), outputsOf(skipping)],
          [theirs.status, placesIn(theirs), expected],
          name,
        );
        t.equal(theirs.status, text?.includes('"x"') ? 1 : 0, theirs.stdout + theirs.stderr);
        // An edit of a file that nothing reads starts no round.
        const isSettled = () =>
          /^$|Watching for file changes.\s*$/.test(watcher.pending()) &&
          isDeepStrictEqual(outputsOf(watched), expected);
        for (let i = 0; i < 600 && !isSettled(); i++) await setTimeout(100);
        t.strictSame(outputsOf(watched), expected, `${name} under --watch`);
      }
    });

    t.test("check -b needs no build, writes nothing, and reports every project", async (t) => {
      const dir = workspace(version);
      write(dir, {
        "lib/package.json": { name: "lib", type: "module", exports: { "./*": "./out/*.js" } },
        "package.json": { type: "module" },
        "app/src/linked.ts":
          'import { cart } from "lib/cart";\nimport { vat } from "lib/vat";\nexport const n: number = vat(cart);',
      });
      symlinkSync(join(dir, "lib"), join(dir, "node_modules/lib"), "junction");
      t.match(
        await check(dir),
        { status: 0, stdout: /^$/, stderr: /^$/ },
        "a list of references implies -b",
      );
      write(dir, {
        "lib/src/cart.tsx2": 'export const cart = "1";\nexport const wrong: string = 1;',
      });
      t.strictSame(placesIn(await check(dir, "-b", "-p", "app")), [
        "lib/src/cart.tsx2:2 2322",
        "app/src/linked.ts:3 2345",
      ]);
      t.strictSame(
        ["lib/out", "app/out", "node_modules/.cache"].filter((name) => existsSync(join(dir, name))),
        [],
      );
    });

    longTest(t, "check --watch outlives every error", async (t) => {
      const dir = project(version, {
        "tsconfig.json": config(),
        "src/a.ts": 'export { b } from "./b.js";',
      });
      const watcher = watching(t, dir, ["check"]);
      const finds = async (files, errors, pattern = "Found") => {
        const edit = () => Object.entries(files).forEach(([name, text]) => put(dir, name, text));
        t.match(
          await watcher.after(edit, (output) => output.includes(`Found ${errors} error`)),
          pattern,
          json(files),
        );
      };
      await finds({}, 1, "TS2307");
      await finds({ "src/b.ts": "export const b = (1).round(2);" }, 1, "TS2339");
      await finds(
        { "package.json": { type: "module", overlit: { files: { "src/**": "mony" } } } },
        1,
        "mony",
      );
      await finds(
        { "package.json": { type: "module", overlit: { files: { "src/**": "money" } } } },
        0,
      );
      await finds(
        { "tsconfig.json": config({}, { references: [{ path: "gone" }], include: [], files: [] }) },
        1,
        "gone",
      );
      await finds({ "tsconfig.json": config({ noUnusedLocals: true }) }, 0);
      rmSync(join(dir, "src"), { recursive: true });
      await finds({}, 2, "TS18003");
      await finds({ "src/c.ts": "const unused = 1;\nexport {};" }, 1, "TS6133");
    });

    longTest(
      t,
      "an interrupted build leaves no temporary file",
      { skip: process.platform === "win32" },
      async (t) => {
        const dir = workspace(version);
        const temporary = folder({});
        for (const wait of [500, 1000, 2000]) {
          const child = start(NODE, [CLI, "build", "-p", ".", "--force", "--watch"], {
            cwd: dir,
            env: { TMPDIR: temporary },
          });
          const ended = finish(child); // which waits for every process that shares its output
          await setTimeout(wait);
          child.kill("SIGINT");
          t.match(await ended, { signal: "SIGINT" });
          t.strictSame(readdirSync(temporary), ["package.json"]);
        }
        t.strictSame(
          ["lib", "app"]
            .flatMap((name) => Object.keys(contentsOf(join(dir, name))))
            .filter((name) => name.endsWith(".tmp")),
          [],
        );
      },
    );
  });
}

t.test("builds only what has changed", async (t) => {
  const dir = workspace(NATIVE);
  async function written(env) {
    const { stdout, stderr } = await overlit(dir, ["build", "-p", "."], { env });
    if (stderr) throw new Error(JSON.stringify(stdout + stderr));
    return stdout.match(/(?<=^Wrote.* )\w+(?=\/)/gm) ?? [];
  }
  t.strictSame(await written(), ["lib", "app"]);
  write(dir, {
    "lib/src/vat.ts": STATES["lib/src/vat.ts"][0],
    "lib/src/notes.md": "",
    "lib/out/.overlit-4194300.tmp": "",
    "lib/out/mine.4194300.tmp": "",
  });
  t.strictSame(await written(), [], "not for a file that is only touched, or that is no source");
  t.strictSame(
    readdirSync(join(dir, "lib/out")).filter((name) => name.endsWith(".tmp")),
    ["mine.4194300.tmp"],
  );

  const { mtimeMs } = statSync(join(dir, "lib/out/cart.js"));
  put(dir, "lib/src/vat.ts", STATES["lib/src/vat.ts"][1]);
  t.strictSame(await written(), ["lib"], "not the importer, if the declarations are the same");
  t.equal(
    statSync(join(dir, "lib/out/cart.js")).mtimeMs,
    mtimeMs,
    "and no output that stays the same",
  );
  if (!IS_LONG) return;

  write(dir, { "lib/out/vat.js": "" });
  t.strictSame(await written(), ["lib"], "an output that was changed");
  for (const records of [".", "app"].map((each) => join(dir, each, "node_modules/.cache/overlit")))
    for (const [name, text] of Object.entries(contentsOf(records)))
      write(records, { [name]: text.replace('"hasFiles":true', '"hasFiles":1') });
  t.strictSame(await written(), ["lib", "app"], "a damaged record");

  write(dir, { "tools/macro.js": macro("Number(process.env.SIZE ?? 0)") });
  t.strictSame(
    [await written(), await written(), await written({ SIZE: "3" })],
    [["app"], [], ["app"]],
    "a macro's variable",
  );
  write(dir, {
    "tools/macro.js": `import { execSync } from "node:child_process";\n${macro('execSync("echo").length')}`,
  });
  t.strictSame(
    [await written(), await written()],
    [["app"], ["app"]],
    "a macro that runs a program",
  );
});

longTest(t, "a build in place, with no `include`, is skipped the next time", async (t) => {
  for (const outDir of [undefined, "out/put"]) {
    const dir = project(NATIVE, {
      "tsconfig.json": config({ declaration: true, rootDir: ".", outDir }, { include: undefined }),
      "a.ts": 'export * from "./b.tsx2";',
      "b.tsx2": "export const b = {};",
    });
    await builds(t, dir);
    prints(t, await build(dir), "tsconfig.json is up to date");
  }
});

t.test("build DIR --watch follows files, settings and macros", async (t) => {
  const dir = project(NATIVE, {
    "src/main.ts": `"use macros { N } from '../tools/macro.js'";\n${CONSOLE}\nconsole.log(N(), 0.1 + 0.2);`,
    "tools/macro.js": macro("read()"),
    "tools/offset.js": "export const offset = 0;",
    "tools/data.txt": "1",
  });
  const watcher = watching(t, dir, ["build", "src", "--out-dir", "out"]);
  const gives = async (files, expected) => {
    await watcher.after(
      () => write(dir, files),
      (output) => output.includes("Found 0"),
    );
    prints(t, await node(dir, ["out/main.js"]), expected);
  };
  await gives({}, "1 0.30000000000000004");
  await gives({ "tools/data.txt": "2" }, "2 0.30000000000000004");
  t.match(
    await watcher.after(
      () => write(dir, { "src/in/side.jsx2": "(" }),
      (output) => output.includes("Found 1"),
    ),
    "side.jsx2:1:2",
  );
  await gives({ "src/in/side.jsx2": "" }, "2 0.30000000000000004");
  await gives(
    { "package.json": { type: "module", overlit: { files: { "src/**": "money" } } } },
    "2 0.3",
  );
});
