import { existsSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { ROOT, folder, node } from "../helpers/process.js";
import { CLASSIC, NATIVE, STRICT, VERSIONS, check, errorsIn, project } from "./projects.js";

const tsconfig = (more, rest) => ({
  "tsconfig.json": { compilerOptions: { ...STRICT, ...more }, ...rest },
});
const placesIn = ({ stdout }) =>
  errorsIn(stdout).map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);
const CLEAN = { status: 0, signal: null, stdout: "", stderr: "" };

const VECTOR = `import { operators } from "overlit";
export class Vector { norm() { return 0; } }
export const vectors = operators(Vector, { "+": (a: Vector, _b: Vector) => a });`;

for (const version of matrix([CLASSIC, NATIVE], [NATIVE])) {
  t.test(`on TypeScript ${version}`, async (t) => {
    t.test("prints what tsc prints for files that do not opt in, and writes nothing", async (t) => {
      const dir = project(version, {
        ...tsconfig({
          noEmit: false,
          allowImportingTsExtensions: false,
          outDir: "out",
          lib: ["es2023"],
          mistake: true,
        }),
        "a.ts":
          "export const a: { b: { c: number } }[] = [] as { b: { c: string } }[];\n'é😀'.nope;",
      });
      const { stdout, status } = await check(dir);
      const native = await node(dir, ["node_modules/typescript/bin/tsc", "--noEmit"]);
      t.equal(status, 1);
      t.strictSame(errorsIn(stdout), errorsIn(native.stdout));
      t.match(stdout, "TS5023");
      t.notOk(existsSync(join(dir, "out")));
    });

    t.test("places errors as written, in any encoding", async (t) => {
      const text = `import "./crlf.tsx2"; "é😀" < [1] + [2], [1].len().nope;\r\n[].nope;`;
      const dir = project(version, {
        ...tsconfig({ allowUnreachableCode: true }),
        "crlf.tsx2": `\uFEFF${text}`,
        "wide.jsx2": Buffer.from(`\uFEFF${text}`, "utf16le"),
      });
      const found = placesIn(await check(dir)).filter((each) => each.endsWith("2339"));
      const places = [`1:${text.indexOf("nope") + 1} 2339`, "2:4 2339"];
      t.strictSame(
        found,
        ["crlf.tsx2", "wide.jsx2"].flatMap((file) => places.map((each) => `${file}:${each}`)),
      );
    });

    t.test(
      "reports what the compiler would refuse, and nothing that follows from it",
      async (t) => {
        const dir = project(version, {
          ...tsconfig(),
          "syntax.tsx2": "export const sum = [1] + [2];\nconst = 1;",
          "unknown.ts": '"use dialect dcit";\nexport const sum = [1] + [2];',
          "misplaced.js": 'export {};\n"use dialect dict";',
          "deep.jsx2": `${"[".repeat(460)}${"]".repeat(460)};`,
          "bytes.jsx2": Buffer.from("'caf\xe9';", "latin1"),
          "mention.ts": 'export const text = `\n"use dialect dict";\n`;',
        });
        const result = await check(dir);
        t.strictSame(
          placesIn(result).map((each) => each.replace(/^(deep.jsx2:1):\d+/, "$1")),
          [
            "bytes.jsx2:1:5 OVERLIT_ENCODING",
            "deep.jsx2:1 OVERLIT_TOO_DEEP",
            "misplaced.js:2:1 OVERLIT_MISPLACED_DIRECTIVE",
            "syntax.tsx2:2:7 OVERLIT_SYNTAX",
            "unknown.ts:1:1 OVERLIT_UNKNOWN_DIALECT",
          ],
        );
        t.match(result.stdout, 'unknown dialect "dcit"\n  Did you mean "dict"?');
        t.equal(result.status, 1);
      },
    );

    t.test(
      "finds .tsx2 by every way that tsconfig.json and package.json can name a file",
      async (t) => {
        const dir = project(version, {
          "package.json": { imports: { "#sum": "./lib/sum.tsx2" } },
          ...tsconfig(
            { paths: { "@/*": ["./lib/*"] }, verbatimModuleSyntax: true },
            { files: ["listed.tsx2"], include: ["src/**/*.tsx2"], exclude: ["src/old.tsx2"] },
          ),
          "lib/sum.tsx2": "export default [1] + [await Promise.resolve(2)];",
          "listed.tsx2": 'import sum from "#sum";\nsum.nope;',
          "src/a.tsx2":
            'import sum from "@/sum.tsx2";\nsum.nope;\nimport "./gone.tsx2";\nimport gone from "./gone.tsx2";',
          "src/old.tsx2": "nope;",
        });
        const result = await check(dir);
        t.match(placesIn(result), [
          "listed.tsx2:2:5 2339",
          "src/a.tsx2:2:5 2339",
          /^src.a.tsx2:3/,
          "src/a.tsx2:4:18 2307",
        ]);
        t.match(result.stdout, "on type 'number[]'");
        t.match(result.stdout, "module './gone.tsx2' or");
      },
    );

    t.test("renames .tsx2 only where a path names a module", async (t) => {
      const dir = project(version, {
        ...tsconfig({ resolveJsonModule: true, module: "preserve" }),
        "package.json": { type: "module", imports: { "#lib/*.tsx2": "./*.tsx2" } },
        "sizes.json": { "main.tsx2": 1, "./src/b.tsx2": { files: ["./c.tsx2"] } },
        "cart.tsx2": "export interface Cart { tea: number }\nexport const name = './a.tsx2';",
        "a.ts": `import sizes from "./sizes.json";
import { name, type Cart } from "#lib/cart.tsx2";
declare module "./cart.tsx2" { interface Cart { jam: number } }
export const size: number = sizes["main.tsx2"] + sizes["./src/b.tsx2"].files.length;
export const files: \`\${string}.tsx2\`[] = ["src/main.tsx2", name];
export const code: \`\${string}2'\` = "import a from './a.tsx2'";
export const cart: import("./cart.tsx2").Cart & Cart = { tea: 1, jam: 2 };
export const wrong: "./a.tsx2" = "./b.tsx2";`,
        "b.js": `/** @import { Cart } from "./cart.tsx2" */
/** @type {Cart & import("./cart.tsx2").Cart} */ export const cart = { tea: "1", jam: 2 };`,
      });
      const result = await check(dir);
      t.strictSame(placesIn(result), ["a.ts:8:14 2322", "b.js:2:72 2322"]);
      t.match(result.stdout, `Type '"./b.tsx2"' is not assignable to type '"./a.tsx2"'`);
    });

    longTest(t, "asks for no newer lib than the project has", async (t) => {
      for (const lib of ["es5", "es2015"]) {
        const dir = project(version, {
          ...tsconfig({ lib: [lib], skipLibCheck: false }),
          "vector.ts": `import { on, operators } from "overlit";
export class Vector { x = 0; }
export const vectors = operators(Vector, { "*": on(Number, Vector, (k, v) => k * v.x) });`,
          "a.ts": `"use dialect money"; "use dialect collections"; "use operators { vectors } from './vector.ts'";
import { Vector } from "./vector.ts";
export const all: number[] = [(0.1 * 3).round(2), 2 * new Vector(), ({ a: 1 } + { b: 2 }).subset(["b"]).b] + [[1].len()];
export const text: string = 2 * new Vector();
all.includes(1);`,
        });
        const result = await check(dir);
        t.strictSame(placesIn(result), ["a.ts:4:14 2322", "a.ts:5:5 2550"], lib);
        t.notMatch(result.stdout, /^error/m, "and none without a place");
      }
    });

    longTest(t, "takes long sums and chains", async (t) => {
      const dir = project(version, {
        ...tsconfig(),
        "vector.ts": VECTOR,
        "main.ts": `"use operators { vectors } from './vector.ts'";
import type { Vector } from "./vector.ts";
export const sum = (v: Vector): Vector => ${"v + ".repeat(50)}v;
export const text = (s: string): string => ${"s + ".repeat(1900)}s;
export const any = (b: boolean): boolean => ${"b || ".repeat(200)}b;`,
        "chain.ts": `"use dialect exact";\nexport const n: number = (1)${".round()".repeat(40)};`,
      });
      t.strictSame(await check(dir), CLEAN);
    });

    t.test("with no tsconfig.json, checks the files that opt in", async (t) => {
      const files = {
        "main.jsx2":
          'import { half } from "./plain.js";\nconst twice = (x) => x + x;\nconsole.log(twice([half]).len());',
        "plain.js": "export const half = 0.5;\nhalf.nope;",
      };
      t.strictSame(await check(project(version, files)), CLEAN);
      const wrong = { ...files, "lib/a.js": '"use dialect decimal";\n"a".round();' };
      t.strictSame(placesIn(await check(project(version, wrong))), ["lib/a.js:2:5 2339"]);
    });
  });
}

longTest(t, "works under other settings", async (t) => {
  const files = {
    "package.json": {},
    "vector.ts": VECTOR,
    "main.ts": `"use dialect dict"; "use operators { vectors } from './vector'";
import { Vector } from "./vector";
export const v: Vector = new Vector() + new Vector(), n: number = ({ a: 1 } + { b: 2 }).subset(["a"]).len();
v * 2;`,
    "one.ts": '"use dialect dict";\nvar shared: number[] = [1] + [2];',
    "two.ts": '"use dialect decimal";\nvar other: number = shared[0].round();',
  };
  const SETTINGS = [
    [VERSIONS[0], { module: "commonjs", moduleResolution: "node10", target: "es2020", types: [] }],
    [NATIVE, { strict: false, module: "nodenext", moduleDetection: "legacy", types: [] }],
    [
      NATIVE,
      {
        module: "preserve",
        composite: true,
        noUnusedLocals: true,
        noUnusedParameters: true,
        types: [],
      },
    ],
  ];
  for (const [version, compilerOptions] of SETTINGS) {
    const dir = project(version, {
      ...files,
      "tsconfig.json": { compilerOptions: { lib: ["es2022"], ...compilerOptions } },
    });
    const found = placesIn(await check(dir));
    t.strictSame(found, ["main.ts:4:1 2362"], JSON.stringify(compilerOptions));
  }
});

t.test("isolatedDeclarations takes a frozen export once it has a type", async (t) => {
  const dir = project(NATIVE, {
    ...tsconfig({ allowJs: false, checkJs: false, declaration: true, isolatedDeclarations: true }),
    "a.ts": `"use dialect frozen";
export const bare = { a: 1 };
export const typed: { readonly a: number } = { a: 1 };`,
  });
  t.strictSame(placesIn(await check(dir)), ["a.ts:2:14 9010"]);
});

t.test("globs", async (t) => {
  const dir = project(NATIVE, {
    ...tsconfig(),
    "package.json": {
      type: "module",
      overlit: { files: { "src/**": "decimal", "Billing/**": "exact", "src/*.vue": "native" } },
    },
    "src/a.ts": "export const a = (1).round();",
    "src/b.tsx": "export {};",
    "src/c.vue": "<template />",
    "src/d.TSX2": "export const d = (1).round();",
    "inner/package.json": { overlit: { files: { "*.money": "decimal" } } },
    "inner/c.ts": "export {};",
  });
  const result = await check(dir);
  t.strictSame(placesIn(result), [
    "inner/package.json:4:7 OVERLIT_IDLE_GLOB",
    "package.json:6:7 OVERLIT_IDLE_GLOB",
  ]);
  t.match(result.stdout, 'the glob "Billing/**" takes no file');
  t.match(
    result.stderr,
    /^overlit: the glob "src\/\*\*" .* gives no dialect to \.tsx files[^\n]*\n$/,
  );

  const wrong = { "package.json": { overlit: { file: {} } }, "a.ts": "", ...tsconfig() };
  t.strictSame(placesIn(await check(project(NATIVE, wrong))), [
    "package.json:3:5 OVERLIT_UNKNOWN_SETTING",
  ]);

  const missing = {
    "package.json": {
      overlit: {
        dialects: { own: ["use builtins { gone } from './b.ts'"] },
        files: { "a.ts": "own" },
      },
    },
    "a.ts": "export {};",
    "b.ts": "export {};",
    ...tsconfig(),
  };
  t.match((await check(project(NATIVE, missing))).stdout, /^a\.ts\(1,1\): .*'gone' does not exist/);
});

longTest(t, "finds the project", async (t) => {
  const dir = project(NATIVE, {
    "app/tsconfig.json": { compilerOptions: STRICT },
    "app/lax.json": { compilerOptions: STRICT, files: ["src/right.tsx2"] },
    "app/src/right.tsx2": "[1] + [2];",
    "app/src/wrong.tsx2": "[1] - [2].len();",
    "solution.json": { files: [], references: [{ path: "app" }] },
  });
  t.strictSame(placesIn(await check(join(dir, "app/src"))), ["wrong.tsx2:1:1 2362"], "above");
  t.strictSame(placesIn(await check(dir, "-p", "app")), ["app/src/wrong.tsx2:1:1 2362"]);
  t.strictSame(await check(dir, "--project=app/lax.json"), CLEAN);
  t.strictSame(placesIn(await check(dir, "-p", "solution.json")), ["app/src/wrong.tsx2:1:1 2362"]);
  t.match(await check(dir, "-p", "gone"), { status: 1, stderr: 'there is no file "gone"' });
  t.match(await check(dir, "a.ts"), { status: 2, stderr: "Usage: overlit check" });
  t.match(await check(project(NATIVE, {})), { status: 1, stderr: /no file in .* opts in/ });
});

t.test("says how to get TypeScript", async (t) => {
  const wayOut = /npm install --save-dev typescript/;
  t.match(await check(folder({ "a.jsx2": "" })), { status: 1, stderr: wayOut });
  const old = folder({
    "a.jsx2": "",
    "node_modules/typescript/package.json": { version: "5.4.5" },
  });
  t.match(await check(old), { status: 1, stderr: /5\.9 or later, and this project has 5\.4\.5/ });
});

longTest(t, "TypeScript 7's own tsc, through the content mapper", async (t) => {
  for (const [type, outputExtensions] of [["module"], ["commonjs", { ".tsx2": ".mjs" }]]) {
    const dir = project(NATIVE, {
      "package.json": { type },
      ...tsconfig(
        {
          noEmit: false,
          declaration: true,
          emitDeclarationOnly: true,
          outDir: "out",
          rewriteRelativeImportExtensions: Boolean(outputExtensions),
        },
        { contentMappers: [{ package: "overlit", outputExtensions }] },
      ),
      "cart.tsx2": `const cart = { tea: await Promise.resolve(1), milk: 2 };
export default cart.subset(["tea"]) + { jam: "a" };
export const price = (n: number) => { "use dialect exact"; return n.round(2); };
export const list = new List<number>();
// @ts-expect-error
cart - 1;`,
      "main.mts": 'import cart from "./cart.tsx2";\ncart.jam.toUpperCase();\ncart.milk;',
    });
    const result = await node(dir, ["node_modules/typescript/bin/tsc", "--runExternalCode"]);
    t.strictSame(placesIn(result), ["main.mts:3:6 2339"], type);
    const name = readdirSync(join(dir, "out")).find((each) => each.startsWith("cart"));
    const declarations = readFileSync(join(dir, "out", name), "utf8");
    t.match(declarations, "price: (n: number) => number");
    t.notMatch(declarations, /\$\$|dist\//);
    t.strictSame(placesIn(await check(dir)), ["main.mts:3:6 2339"], "and check agrees");
  }
});

t.test("the loader's start loads none of this", async (t) => {
  const loaded = new Set([join(ROOT, "dist/loader/index.js")]);
  for (const file of loaded) {
    const text = readFileSync(file, "utf8");
    t.notMatch(text, /volar|overlit\/typed/, file);
    for (const [, path] of text.matchAll(/^import .*"(\..*)";$/gm))
      loaded.add(join(file, "..", path));
  }
});

t.test("the examples in docs/types.md pass", async (t) => {
  const page = readFileSync(join(ROOT, "docs/types.md"), "utf8");
  const examples = [...page.matchAll(/^```ts\n\/\/ (\w+\.ts)\n([^]*?)^```/gm)];
  t.equal(examples.length, 3);
  const files = Object.fromEntries(examples.map(([, name, text]) => [name, text]));
  t.strictSame(await check(project(NATIVE, { ...files, ...tsconfig() })), CLEAN);
});
