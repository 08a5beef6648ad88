// What `build -p` must not lose, change or leave out.
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { node, prints, write } from "../helpers/process.js";
import { CONSOLE, build, builds, config, contentsOf, placesIn, read, tsc } from "./building.js";
import { NATIVE, ONE_OF_EACH, check, project } from "./projects.js";

const MONEY = '"use dialect money";\n';
const link = (dir, target, name) => symlinkSync(join(dir, target), join(dir, name), "junction");

for (const version of matrix(ONE_OF_EACH, [NATIVE])) {
  t.test(`on TypeScript ${version}`, async (t) => {
    const refuses = async (t, dir, kept, message) => {
      const before = read(dir, kept);
      const { status, stdout, stderr } = await build(dir);
      t.match([status, stdout + stderr], [1, /among the input|overwrite input/], message);
      t.equal(read(dir, kept), before, "and the file is as it was");
    };

    t.test("replaces no source through a link", async (t) => {
      const dir = project(version, {
        "tsconfig.json": config({ allowJs: true }),
        "src/a.js": `${MONEY}export default 0.1 + 0.2;`,
      });
      link(dir, "src", "out");
      await refuses(t, dir, "src/a.js", "its own");
    });

    longTest(t, "replaces nothing that was written by hand", async (t) => {
      const inPlace = config({ declaration: true, outDir: undefined });
      for (const name of ["a.d.ts", "a.js"]) {
        const dir = project(version, {
          "tsconfig.json": inPlace,
          "src/a.tsx2": "export const a = 1;",
        });
        await builds(t, dir);
        write(dir, { "src/a.tsx2": "export const a = 2;" });
        await builds(t, dir);
        write(dir, { [`src/${name}`]: "// mine" });
        await refuses(t, dir, `src/${name}`, `${name} beside a.tsx2`);
      }

      const two = project(version, {
        "tsconfig.json": { files: [], references: [{ path: "a" }, { path: "b" }] },
        "a/tsconfig.json": config(),
        "a/src/x.ts": "export {};",
        "b/tsconfig.json": config({ allowJs: true }),
        "b/src/x.js": "export const mine = 1;",
      });
      link(two, "b/src", "a/out");
      await refuses(t, two, "b/src/x.js", "a later project's source");

      const withMacro = project(version, {
        "tsconfig.json": config({ outDir: "tools" }),
        "src/m.ts": `"use macros { m } from '../tools/m.js'";\nexport {};`,
        "tools/m.js": "export const m = {};",
      });
      await refuses(t, withMacro, "tools/m.js", "a macro's module");
    });

    t.test("leaves the tripwire out of declarations, which stay modules", async (t) => {
      const top = `${MONEY}import "overlit/required";\n`;
      const dir = project(version, {
        "tsconfig.json": config({ declaration: true, declarationMap: true }),
        "src/a.ts": `${top}export const vat = (net: number) => net * 0.19;`,
        "src/b.ts": top,
      });
      await builds(t, dir);
      t.match(read(dir, "out/a.d.ts"), /^\s*export declare const vat: \(net: number\) => number;/);
      t.match(read(dir, "out/b.d.ts"), /^export \{\};/);
    });

    t.test("asks TypeScript which names are const enums", async (t) => {
      const dir = project(version, {
        "tsconfig.json": config(),
        "node_modules/modes/package.json": { types: "index.d.ts" },
        "node_modules/modes/index.d.ts": "export declare const enum Far { floor = 7 }",
        "src/other.ts": "const enum Total { Net } // const enum Sum\nexport const net = Total.Net;",
        "src/sums.ts":
          "export const Sum = 1.005;\nexport const enum Mode { ceil = 2, first }\nexport { Mode as Way };",
        "src/first.ts":
          'import { getter } from "overlit";\nexport const first = getter(Array, (items: unknown[]) => items[0]);',
        "src/getter.ts": `"use extensions { first } from './first.js'";\nimport * as all from "./sums.js";\nexport const n: number = all.Mode.ceil + all.Mode.first;\n// @ts-expect-error\nexport const text: string = all.Mode.first;`,
        "src/main.ts": `${MONEY}import { Far } from "modes"; // é😀
import { n } from "./getter.js";
import { Sum, Way } from "./sums.js";
${CONSOLE}
namespace Inner { export const enum E { max = 4 } }
const invoice = { Total: 1.005, Mode: 1.005 };
const hiding = (Way: number) => Way.toFixed(2);
console.log(invoice.Total.toFixed(2), invoice.Mode.toFixed(2), Sum.toFixed(2), hiding(1.005));
console.log(Far.floor, Way.ceil, Inner.E.max, n);`,
      });
      await builds(t, dir);
      prints(t, await node(dir, ["out/main.js"]), "1.01 1.01 1.01 1.01\n7 2 4 5");
    });

    longTest(t, "declares a file that has no import or export", async (t) => {
      for (const more of [
        { isolatedDeclarations: true, noEmitOnError: true },
        { allowJs: true, checkJs: true },
      ]) {
        const dir = project(version, {
          "package.json": {},
          "tsconfig.json": config({
            declaration: true,
            declarationMap: true,
            module: "commonjs",
            ...more,
          }),
          "src/a.ts": `${MONEY}${CONSOLE}\nvar sum: number = (0.1 + 0.2).round(2);\nconsole.log(sum, 1 == sum);`,
          "src/b.ts": '"use dialect dict";\nexport const o = { a: 1 };',
          "src/c.js": `${MONEY}var other = sum * 2;`,
        });
        await builds(t, dir);
        t.match(read(dir, "out/a.d.ts"), "declare var sum: number;", JSON.stringify(more));
        if (more.allowJs) t.match(read(dir, "out/c.d.ts"), /^declare var other: number;\n\/\/#/);
        t.notMatch(read(dir, "out/a.d.ts"), "$$");
        prints(t, await node(dir, ["out/a.js"]), "0.3 false");
      }
    });

    longTest(t, "takes the references that tsc takes", async (t) => {
      const dir = project(version, {
        "tsconfig.json": { files: [], references: [{ path: ".\\parts\\a" }] },
        "parts/a/tsconfig.json": config(
          { composite: true },
          { references: [{ path: "..\\b\\tsconfig.json", circular: true }] },
        ),
        "parts/a/src/a.ts": `${MONEY}export { b } from "../../b/out/b.js";`,
        "parts/b/tsconfig.json": config({ composite: true }, { references: [{ path: "../a" }] }),
        "parts/b/src/b.ts": `${MONEY}export const b = 0.1 + 0.2;`,
      });
      t.match(await check(dir), { status: 0, stdout: /^$/ });
      await builds(t, dir);
      t.ok(existsSync(join(dir, "parts/a/out/a.js")));
    });

    t.test("follows a .tsx2 file through computed imports and aliases", async (t) => {
      const dir = project(version, {
        "package.json": {
          type: "module",
          imports: {
            "#exact": "./src/b.tsx2",
            "#src/*": "./src/*",
            "#out/*": "./out/*",
            "#built": "./out/b.js",
          },
        },
        "tsconfig.json": config({
          rewriteRelativeImportExtensions: true,
          declaration: true,
          sourceMap: true,
        }),
        "src/b.tsx2": "export const b = [1] + [2];",
        "src/sum.ts": `${MONEY}export const sum = 0.1 + 0.2;`,
        "src/main.ts": `import { b } from "#exact";
import * as one from "#src/b.tsx2";
import * as two from "#out/b.tsx2";
import * as three from "#out/b.js";
import * as four from "#built";
import { sum } from "#src/sum.js";
import { path } from "./path.js";
${CONSOLE}
const name = "b";
const computed = [await import(\`./\${name}.tsx2\`), await import("./" + name + ".tsx2"), await import(path)];
console.log([one, two, three, four, ...computed].every((each) => each.b === b), sum);`,
        "src/path.ts": 'export const path: string = "./b.tsx2";',
      });
      for (let i = 0; i < 2; i++)
        t.match(await build(dir, ".", "--force"), { status: 0, stderr: /^$/, stdout: /^Wrote/ });
      prints(t, await node(dir, ["out/main.js"]), "true 0.3");
    });

    longTest(t, "follows a computed import in CommonJS", async (t) => {
      const dir = project(version, {
        "package.json": {},
        "tsconfig.json": config({ module: "commonjs" }, { include: ["src"] }),
        "src/b.tsx2": "export const b = [1] + [2];",
        "src/main.ts": `${CONSOLE}\nconst name = "b";\nimport(\`./\${name}.tsx2\`).then(({ b }) => console.log(b));`,
      });
      await builds(t, dir);
      prints(t, await node(dir, ["out/main.js"]), "List(2) [ 1, 2 ]");
    });

    longTest(t, "changes no text in JSON, and gives a script no require", async (t) => {
      const files = {
        "package.json": {},
        "tsconfig.json": config({ module: "preserve", resolveJsonModule: true }),
        "src/data.json": { compilerOptions: "x.tsx2.mts", "./a.tsx2": ["y.tsx2", "z.jsx2.mjs"] },
        "src/a.ts": 'export { default } from "./data.json";',
        "src/script.ts": `${MONEY}var sum = 0.1 + 0.2;`,
      };
      const [ours, theirs] = [project(version, files), project(version, files)];
      await builds(t, ours);
      await tsc(theirs, "-b");
      t.equal(read(ours, "out/data.json"), read(theirs, "out/data.json"));
      t.match(read(ours, "out/script.js"), /^import /m);
      t.notMatch(read(ours, "out/script.js"), "require");
    });

    longTest(t, "needs no declarations for a module that only brings macros", async (t) => {
      const dir = project(version, {
        "package.json": {
          type: "module",
          overlit: {
            dialects: { mine: ["use macros { m } from './m.js'"] },
            files: { "src/b.ts": "mine" },
          },
        },
        "tsconfig.json": config(),
        "m.js": "export const m = {}, array = (items) => items;",
        "src/a.ts": `"use macros { m } from '../m.js'";\nexport {};`,
        "src/b.ts": "export {};",
      });
      await builds(t, dir);
      write(dir, {
        "src/c.ts": `"use literals { array } from '../m.js'";`,
        "src/d.ts": `"use macros { m } from '../gone.js'";`,
      });
      t.strictSame(placesIn(await check(dir)), ["src/c.ts:1 7016", "src/d.ts:1 2307"]);
    });

    longTest(t, 'writes in spite of a type error only under "noEmitOnError": false', async (t) => {
      const dir = project(version, {
        "base.json": config({ composite: true, noEmitOnError: false }),
        "tsconfig.json": { extends: "./base.json" },
        "src/a.ts": `${MONEY}${CONSOLE}\nexport const a: string = 0.1 + 0.2;\nconsole.log(a);`,
      });
      for (let i = 0; i < 2; i++)
        t.match(await build(dir), {
          status: 1,
          stdout: /TS2322.*\nWrote 2 files .* in spite of 1 error/,
        });
      prints(t, await node(dir, ["out/a.js"]), "0.3");
      const before = contentsOf(join(dir, "out"));
      write(dir, { "src/b.ts": '"use dialect mony";' });
      t.match(await build(dir), { status: 1, stderr: "nothing was written" });
      t.strictSame(contentsOf(join(dir, "out")), before);
    });
  });
}

t.test("warns of an import that leads to source which opts in", async (t) => {
  const sum = "export const sum = 0.1 + 0.2;";
  const types = "export const sum: number;";
  const packages = {
    source: [{ exports: "./index.ts" }, { "index.ts": MONEY + sum }],
    globbed: [
      { main: "index.js", overlit: { files: { "*.js": "money" } } },
      { "index.js": sum, "index.d.ts": types },
    ],
    deep: [
      { exports: "./index.js" },
      { "index.js": 'export * from "./sum.js";', "sum.js": MONEY + sum, "index.d.ts": types },
    ],
    built: [
      { exports: { types: "./index.ts", default: "./out.js" } },
      { "index.ts": MONEY + sum, "out.js": sum },
    ],
    types: [{ exports: "./index.ts" }, { "index.ts": `${MONEY}export type T = number;` }],
  };
  const dir = project(NATIVE, {
    "tsconfig.json": config(),
    "src/a.ts": `${["source", "globbed", "deep", "built"].map((name) => `export * as ${name} from "${name}";`).join("\n")}
export type { T } from "types";
// import "types";
export {};`,
  });
  for (const [name, [manifest, files]] of Object.entries(packages)) {
    write(join(dir, name), { "package.json": { name, type: "module", ...manifest }, ...files });
    link(dir, name, `node_modules/${name}`);
  }
  for (const stdout of [/^Wrote/, /up to date/]) {
    const result = await build(dir);
    t.match(result, { status: 0, stdout });
    t.strictSame(result.stderr.match(/(?<=imports ")\w+/g), ["source", "globbed", "deep"]);
  }
  t.strictSame(readdirSync(join(dir, "out")), ["a.js"]);
});
