// `overlit build -p`, beside tsc.
import { chmodSync, cpSync, existsSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { ROOT, node, overlit, prints, write } from "../helpers/process.js";
import { CONSOLE, build, builds, config, contentsOf, placesIn, read, tsc } from "./building.js";
import { NATIVE, VERSIONS, project } from "./projects.js";

/** As npm installs it. Through a link, TypeScript would name overlit's types by any path. */
function withOwnCopy(dir) {
  const copy = join(dir, "node_modules/overlit");
  rmSync(copy);
  for (const name of ["dist", "package.json"])
    cpSync(join(ROOT, name), join(copy, name), { recursive: true });
  return dir;
}

for (const version of matrix(VERSIONS, [NATIVE])) {
  t.test(`on TypeScript ${version}`, async (t) => {
    t.test("builds references first, with types for a consumer who uses tsc", async (t) => {
      const dir = project(version, {
        "package.json": {
          type: "module",
          imports: { "#lib/*": "./lib/out/*" },
          overlit: {
            dialects: {
              shop: ["use dialect money", "use operators { sizes } from './lib/src/size.ts'"],
            },
            files: { "app/src/by-glob.ts": "shop" },
          },
        },
        "tsconfig.json":
          '{ // all\n "files": [], "references": [{ "path": "app" }, { "path": "lib" },] }',
        "lib/tsconfig.json": config({ composite: true, declarationMap: true, sourceMap: true }),
        "lib/src/vat.ts": `"use dialect money";
import "overlit/required";
export const enum Rate { Full = 19 }
export const fee = 0.1 + 0.2, vat = (net: number) => ((net * Rate.Full) / 100).round(2);
export function fail(): never {
  const sum = fee * 2; throw new Error(String(sum));
}`,
        "lib/src/size.ts": `import { on, operators } from "overlit";
export class Size { constructor(public n: number) {} }
export const sizes = operators(Size, { "+": on(Size, Size, (a, b) => new Size(a.n + b.n)) });`,
        "lib/src/cart.tsx2": `export const cart = { tea: 1 } + { jam: "2" }, empty = new Dict();
export const over = <T extends Record<string, number>>(counts: T) => counts > 1;`,
        "lib/src/index.ts": `export * from "./cart.tsx2";
export type Cart = typeof import("./cart.tsx2").cart;
export * from "./vat.js";`,
        "app/tsconfig.json": config(
          { outDir: "../dist/of/app" },
          { references: [{ path: "../lib" }] },
        ),
        "app/src/by-glob.ts": `import { Size } from "#lib/size.js";
export const size = (new Size(1) + new Size(2)).n + 0.1 + 0.2;`,
        "app/src/types.ts": `import type { Cart } from "../../lib/src/index.js";
import type { cart } from "../../lib/src/cart.tsx2";
// @ts-expect-error
export const tea: (Cart | typeof cart)["tea"] = "1";`,
        "app/src/main.ts": `import { Rate, cart, fail, vat } from "#lib/index.js";
import { size } from "./by-glob.js";
${CONSOLE}
console.log(vat(12.5), Rate.Full, cart, size);
try { fail(); } catch (error) { console.log(/lib.src.vat.ts:[\\d:]+/.exec((error as Error).stack!)![0]); }`,
        "consumer.ts": `import { type Cart, cart, empty, over, vat } from "./lib/out/index.js";
export const right: [number, Cart, boolean] = [vat(1), cart, over({ a: 1 }).a];
export const text: string = vat(1);
cart.jam.toFixed();
empty.subset(1);`,
        "consumer.json": config({ noEmit: true, rootDir: "." }, { include: ["consumer.ts"] }),
      });
      await builds(t, withOwnCopy(dir));
      const ran = await node(dir, ["--enable-source-maps", "dist/of/app/main.js"]);
      prints(t, ran, "2.38 19 Dict { tea: 1, jam: '2' } 3.3\nlib/src/vat.ts:6:30");

      const output = contentsOf(join(dir, "lib/out"));
      for (const [name, text] of Object.entries(output)) {
        t.notMatch(text, ROOT, `${name} holds no path`);
        if (name.endsWith(".d.ts")) t.notMatch(text, /\$\$|dist\/|tsx2/, `${name} is clean`);
      }
      t.strictSame(placesIn(await tsc(dir, "-p", "consumer.json")), [
        "consumer.ts:3 2322",
        "consumer.ts:4 2551",
        "consumer.ts:5 2345",
      ]);

      const lines = output["vat.d.ts"].split("\n");
      const line = lines.findIndex((each) => each.includes("vat:"));
      t.match(
        originalPositionFor(new TraceMap(output["vat.d.ts.map"]), {
          line: line + 1,
          column: lines[line].indexOf("vat:"),
        }),
        { source: "../src/vat.ts", line: 4, column: "export const fee = 0.1 + 0.2, ".length },
        "a declaration's map leads to the source",
      );
    });

    t.test("writes what tsc writes for a project that has not opted in", async (t) => {
      const files = {
        "tsconfig.json": config(
          {
            declaration: true,
            declarationMap: true,
            declarationDir: "types",
            sourceMap: true,
            inlineSources: true,
            emitBOM: true,
            newLine: "crlf",
            allowJs: true,
            resolveJsonModule: true,
            jsx: "preserve",
            incremental: true,
          },
          { references: [{ path: "base/own.json" }] },
        ),
        "base/own.json": config({ composite: true, inlineSourceMap: true, stripInternal: true }),
        "base/src/base.ts":
          "export const enum E { A = 3 }\nexport const base = () => new Map<E, string>();",
        "src/a.ts": `import { E, base } from "../base/src/base.js";
import data from "./data.json" with { type: "json" };
export const all = [E.A, base(), data["a.tsx2"], "./b.tsx2", "é😀"] as const;`,
        "src/data.json": { "a.tsx2": "./b.tsx2" },
        "old.tsx2": "",
        "src/$id.ts": '// Ported from "../old.tsx2"\nexport const path = "p/dist/x.js";',
        "src/b.cts": "export = 1;",
        "src/b.mjs": "export const b = 1;",
        "src/c.tsx": "export const c = 1;",
      };
      const [ours, theirs] = [project(version, files), project(version, files)];
      await builds(t, ours);
      t.match(await tsc(theirs, "-b"), { status: 0 });
      for (const folder of ["out", "types", "base/out"])
        t.strictSame(contentsOf(join(ours, folder)), contentsOf(join(theirs, folder)), folder);
    });

    t.test("inlines a const enum's member that has an extension's name", async (t) => {
      const dir = project(version, {
        "tsconfig.json": config(),
        "src/modes.ts": "export const enum Mode { floor = 1, round }",
        "src/a.ts": `"use dialect money";
import * as all from "./modes.js";
import { Mode as Way } from "./modes.js";
${CONSOLE}
const enum Own { min = 3 }
const shadowed = (Mode: number) => Mode.round(1);
console.log(Way.floor, all.Mode.round, Own.min, shadowed(0.25));`,
      });
      await builds(t, dir);
      prints(t, await node(dir, ["out/a.js"]), "1 2 3 0.3");
    });

    t.test("leaves enums, decorators and JSX to TypeScript, in CommonJS too", async (t) => {
      const dir = project(version, {
        "package.json": {},
        "tsconfig.json": config({
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
          jsx: "react",
          jsxFactory: "h",
          removeComments: true,
          inlineSourceMap: true,
          inlineSources: true,
          declaration: true,
          noUnusedLocals: true,
          moduleDetection: "legacy",
          allowJs: true,
        }),
        "src/globals.d.ts": `${CONSOLE} declare namespace JSX { interface IntrinsicElements { b: object } }`,
        "src/tables.ts": "export const twice = (items: unknown[]) => [...items, ...items];",
        "src/script.ts": '"use dialect dict";\nvar total = [1] + [2];\nconsole.log(total);',
        "src/old.cjs": '"use dialect exact";\nmodule.exports = 0.1 + 0.2;',
        "src/esm.jsx2": "export default { a: 1 };",
        "src/main.tsx": `"use dialect dict"; "use literals { twice as array }"; "use builtins { own }";
import { twice } from "./tables";
import "./script";
import old from "./old.cjs";
const own = 1;
enum Level { Low = 1 << 1, High = Low + 1 }
Object.assign(Reflect, { metadata: (key: string, type: unknown) => () => console.log(key, type) });
const mark = (_: object, _key: string) => {};
class Shop { @mark level: Level = Level.High; }
const h = (_tag: string, props: object) => props;
console.log(new Shop().level, <b n={[1]} />, old);
import("./esm.jsx2").then((esm) => console.log(esm.default));`,
      });
      await builds(t, dir);
      prints(
        t,
        await node(dir, ["out/main.js"]),
        "List(2) [ 1, 2 ]\ndesign:type [Function: Number]\n3 { n: [ 1, 1 ] } 0.3\nDict { a: 1 }",
      );
      t.equal(read(dir, "out/script.d.ts").trim(), "declare var total: number[];");
      const [, map] = /compiledBy=overlit\n.*base64,(.*)$/.exec(read(dir, "out/main.js"));
      t.match(JSON.parse(atob(map)), {
        sources: ["../src/main.tsx"],
        sourcesContent: [read(dir, "src/main.tsx")],
      });
    });

    longTest(t, "builds in place again, through a link, and to an absolute outDir", async (t) => {
      const dir = project(version, {
        "package.json": { type: "module", overlit: { files: { "shared/**": "money" } } },
        "shared/sum.ts": `${CONSOLE}\nconsole.log(0.1 + 0.2);\nexport {};`,
        "src/a.tsx2": "export {};\ndeclare global { class Once {} }",
        "tsconfig.json": config({ declaration: true, outDir: undefined }),
      });
      symlinkSync(join(dir, "shared"), join(dir, "src/shared"), "junction");
      await builds(t, dir);
      await builds(t, dir);
      write(dir, {
        "base.json": config({ outDir: join(dir, "there") }),
        "tsconfig.json": { extends: "./base.json" },
      });
      await builds(t, dir);
      prints(t, await node(dir, ["there/shared/sum.js"]), "0.3");
    });

    longTest(t, "misses no edit, and writes nothing for a project with an error", async (t) => {
      const macro = (n) =>
        `export const N = { CallExpression: ({ callee }) => callee.name === "N" ? { type: "Literal", value: ${n} } : undefined };`;
      const dir = project(version, {
        "tsconfig.json": { files: [], references: [{ path: "a" }, { path: "b" }, { path: "c" }] },
        "a/tsconfig.json": config({ composite: true }),
        "a/src/a.ts": `"use macros { N } from '../../macro.js'";
${CONSOLE} declare function N(): number;
console.log(0.1 + 0.2, N());`,
        "macro.js": macro(1),
        "macro.d.ts": "export const N: unknown;",
        "b/tsconfig.json": config({}, { references: [{ path: "../a" }] }),
        "b/src/b.ts": "export {};",
        "c/tsconfig.json": config(),
        "c/src/c.ts": "export {};",
      });
      await builds(t, dir, "a");
      prints(t, await node(dir, ["a/out/a.js"]), "0.30000000000000004 1");
      chmodSync(join(dir, "a/out/a.js"), 0o755);
      write(dir, {
        "macro.js": macro(2),
        "package.json": { type: "module", overlit: { files: { "a/src/**": "money" } } },
      });
      await builds(t, dir, "a");
      prints(t, await node(dir, ["a/out/a.js"]), "0.3 2");
      t.equal(statSync(join(dir, "a/out/a.js")).mode & 0o777, 0o755);

      const before = contentsOf(join(dir, "a/out"));
      write(dir, {
        "a/src/new.ts": "export {};",
        "a/src/wrong.ts": 'export const a = "a".round();',
      });
      const failed = await build(dir);
      t.strictSame(placesIn(failed), ["a/src/wrong.ts:1 2339"]);
      t.match(failed, {
        status: 1,
        stderr: "b/tsconfig.json was not built, since it needs a/tsconfig.json",
      });
      t.strictSame(contentsOf(join(dir, "a/out")), before);
      t.strictSame(
        ["b/out", "c/out"].map((each) => existsSync(join(dir, each))),
        [false, true],
      );
    });
  });
}

longTest(t, "says what it cannot build", async (t) => {
  const refuses = async (files, expected, version = NATIVE) => {
    const dir = project(version, { "tsconfig.json": config(), "src/a.ts": "export {};", ...files });
    const { status, stdout, stderr } = await build(dir);
    t.match(stdout + stderr, expected);
    t.strictSame([status, existsSync(join(dir, "out"))], [1, false]);
  };
  await refuses({ "src/a.tsx2": "" }, "src/a.ts and src/a.tsx2 would both be written to out/a.js");
  await refuses(
    { "tsconfig.json": config({}, { references: [{ path: "gone" }] }) },
    "tsconfig.json refers to gone/tsconfig.json, which is not there",
  );
  await refuses({ "tsconfig.json": config({}, { references: [{ path: "." }] }) }, "go in a circle");
  await refuses({ "tsconfig.json": "{ nope" }, /tsconfig.json\(1,\d+\): error TS/);
  await refuses({ "tsconfig.json": config({ allowImportingTsExtensions: true }) }, "TS5096");
  await refuses(
    {
      "tsconfig.json": config({ strict: false }),
      "src/a.ts": 'export * as b from "./b.jsx2";',
      "src/b.jsx2": "export {};",
    },
    /^src.a.ts\(1,20\): error OVERLIT_OUTSIDE_BUILD.*\n.*allowJs/,
  );
  await refuses(
    {
      "src/a.ts": `"use macros { N } from '../macro.js'";\ndeclare function N(): void;\nN();`,
      "macro.js": 'export const N = { CallExpression() { throw new Error("no"); } };',
      "macro.d.ts": "export const N: unknown;",
    },
    /^src.a.ts\(3,1\): error OVERLIT_MACRO/,
  );
  await refuses(
    {
      "tsconfig.json": config({ module: "amd", outDir: undefined, outFile: "out/all.js" }),
      "src/a.ts": '"use dialect bare";',
    },
    'sets "outFile"',
    VERSIONS[0],
  );
  await refuses(
    {
      "src/a.ts": 'export { gross } from "../tax.js";',
      "tax.js": '"use dialect money"; export const gross = (net) => net + 0.2;',
      "tax.d.ts": "export function gross(net: number): number;",
    },
    /^tax.js\(1,1\): error OVERLIT_OUTSIDE_BUILD/,
  );
  const both = await overlit(project(NATIVE, {}), ["build", "src", "-p", "."]);
  t.match(both, { status: 2, stderr: "Usage: overlit build -p" });
});

longTest(t, "writes only what the config asks for", async (t) => {
  for (const [options, expected] of [
    [{ noEmit: true }, []],
    [{ declaration: true, emitDeclarationOnly: true }, ["a.d.ts", "b.d.ts"]],
    [{ noEmitOnError: true }, ["a.js", "b.js"]],
  ]) {
    for (const version of VERSIONS.slice(1)) {
      const dir = project(version, {
        "tsconfig.json": config(options),
        "out/.keep": "",
        "src/a.ts": 'export { b } from "./b.tsx2";',
        "src/b.tsx2": "export const b = [1].len();",
      });
      await builds(t, dir);
      t.strictSame(
        readdirSync(join(dir, "out")),
        [".keep", ...expected],
        `${version} ${JSON.stringify(options)}`,
      );
    }
  }
});

longTest(t, "with no rootDir, JavaScript and declarations go to one place", async (t) => {
  const dir = project(VERSIONS[0], {
    "tsconfig.json": config({ rootDir: undefined, declaration: true, allowJs: true }),
    "src/a.ts": `"use macros { N } from '../macro.js'";\nexport {};`,
    "macro.js": "export const N = {};",
  });
  await builds(t, dir);
  t.strictSame(readdirSync(join(dir, "out/src")), ["a.d.ts", "a.js"]);
});
