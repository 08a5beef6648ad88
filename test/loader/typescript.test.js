// TypeScript and JSX under the loader, alone and beside tsx.
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { LOADER, NODE_MAJOR, ROOT, fails, folder, load, node, prints } from "../helpers/process.js";

t.jobs = 2;

const TSX = import.meta.resolve("tsx");

for (const type of matrix(["module", "commonjs", undefined], ["module"])) {
  t.test(`beside tsx, in a package of type ${type}`, async (t) => {
    const last =
      "export const place = (n: number) => [n * 1.1, /view\\.tsx:\\d+:\\d+/.exec(new Error().stack!)];";
    const dir = folder({
      "main.ts": `"use dialect decimal";
        import { Dict } from "overlit"; import { view, place, Props } from "./view"; import { sum } from "./esm.js"; import { d } from "./d.tsx2";
        const named = (label: string) => (target: Function) => void console.log(label, target.name);
        @named("a") class Line { constructor(readonly props: Props) {} }
        console.log(view(new Line({ n: 0.1 }).props), place(3).join(), sum, d instanceof Dict, String(<number>12345678901234567.89));`,
      "view.tsx": `enum E { A = 1 << 1 }\nexport interface Props { n: number }\nconst h = (_: string, props: object, ...rest: unknown[]) => [props, ...rest];
export const view = ({ n }: Props) => <p a="1" b={n + 0.2}>{E.A}</p>;\n${last}`,
      "esm.js":
        '"use dialect decimal"; export const sum = String(12345678901234567.89 + 1); if (!sum) import("./view");',
      "d.tsx2": 'export const d: object = {}; if (!d) import("./view");',
      "tsconfig.json": {
        compilerOptions: { experimentalDecorators: true, jsx: "react", jsxFactory: "h" },
      },
      "package.json": { type, overlit: { files: { "*.tsx": "decimal" } } },
    });
    const expected = `a Line\n[ { a: '1', b: 0.3 }, 2 ] 3.3,view.tsx:5:${last.indexOf("new") + 1} 12345678901234568.89 true 12345678901234567.89`;
    for (const [first, second] of [
      [TSX, LOADER],
      [LOADER, TSX],
    ])
      prints(
        t,
        await node(dir, ["--no-warnings", "--import", first, "--import", second, "main.ts"]),
        expected,
      );
  });
}

longTest(t, "alone, what needs a compiler is an error that names tsx", async (t) => {
  for (const [name, code, error] of [
    ["a.ts", "let a = [] + [];  enum E {}", "NOT_ERASABLE"],
    ["a.cts", "let a = [] + [];  namespace N { f() }", "NOT_ERASABLE"],
    ["a.ts", "let a = [] + [];  @d class A {}", "NEEDS_TRANSFORM"],
    ["a.tsx", "let a = [] + [];  <b />", "NEEDS_TRANSFORM"],
    ["a.jsx", "let a = [] + [];  <b />", "NEEDS_TRANSFORM"],
  ]) {
    const result = await load({ [name]: `"use dialect dict";\n${code}` });
    fails(t, result, `${name}:2:19: `, `OVERLIT_${error}`);
    t.match(result.stderr, "--import tsx");
  }
  prints(t, await load({ "a.tsx": '"use dialect dict"; console.log({} as object);' }), "Dict {}");
});

longTest(t, "a glob that covers components without taking them says so, once", async (t) => {
  const run = (files) =>
    node(
      folder({
        "main.ts": 'import "./src/a"; import "./src/b";',
        "src/a.tsx": "console.log(0.1 + 0.2); export {};",
        "src/b.tsx": "export {};",
        "package.json": { type: "module", overlit: { files } },
      }),
      ["--no-deprecation", "--import", TSX, "--import", LOADER, "main.ts"],
    );
  const { stderr } = await run({ "src/**": "decimal" });
  t.match(stderr.match(/OverlitWarning.*/g), { length: 1, 0: 'add the glob "src/**/*.tsx"' });
  prints(t, await run({ "src/**": "decimal", "src/**/*.tsx": "decimal" }), "0.3");
  prints(t, await run({ "src/*.ts?(x)": "decimal" }), "0.3");
  prints(t, await run({ "src/**": "decimal", "src/**/*.tsx": "native" }), "0.30000000000000004");
});

longTest(t, "Node's own flags", async (t) => {
  const typed = { "a.ts": '"use dialect decimal"; console.log((0.1 as number) + 0.2);' };
  t.match(await load(typed, { flags: ["--jitless"] }), { status: 0, stdout: "0.3\n" }, "--jitless");

  prints(
    t,
    await load(typed, { flags: ["--no-addons"], env: { OVERLIT_CACHE: "0" } }),
    "0.3",
    "--no-addons",
  );

  const mixed = {
    "a.tsx2": 'import b from "./b.cts"; console.log({} as object, b, b.d instanceof Dict);',
    "b.cts": '"use dialect dict"; "use dialect decimal"; module.exports = { d: { n: 0.1 + 0.2 } };',
  };
  const flags = ["--no-experimental-require-module", "--no-deprecation"];
  prints(t, await load(mixed, { flags }), "Dict {} { d: Dict { n: 0.3 } } true");

  if (NODE_MAJOR !== 22 && NODE_MAJOR !== 24) return;
  const line =
    "enum E { A = 3 } console.log(1.1 * E.A, /a\\.ts:\\d+:\\d+/.exec(new Error().stack)[0]);";
  const transforming = { flags: ["--experimental-transform-types", "--no-warnings"] };
  prints(
    t,
    await load({ "a.ts": `"use dialect decimal";\n${line}` }, transforming),
    `3.3 a.ts:2:${line.indexOf("new") + 1}`,
  );
});

longTest(t, "in a typeless package, Node's word on the format counts", async (t) => {
  const main = (text) => ({ "a.js": `"use dialect dict"; ${text}`, "package.json": {} });
  const report = "console.log(typeof require, {});";
  const quiet = ["--no-warnings"];
  prints(t, await load(main(`const module = 1; ${report}`), { flags: quiet }), "undefined Dict {}");
  const required = { "main.cjs": 'require("./a.js");', ...main(`const exports = 1; ${report}`) };
  prints(t, await load(required, { flags: quiet }), "undefined Dict {}");
  t.match(await load(main("export {};"), { flags: ["--no-experimental-detect-module"] }), {
    status: 1,
  });
  if (NODE_MAJOR > 22) return;
  prints(
    t,
    await load(main(report), { flags: ["--experimental-default-type=module"] }),
    "undefined Dict {}",
  );
});

/** A package that can import tsx and the tracer. */
function withTools(files) {
  const dir = folder(files);
  symlinkSync(join(ROOT, "node_modules"), join(dir, "node_modules"), "junction");
  return (...args) => node(dir, ["--no-warnings", ...args]);
}

const TYPED_SUM = '"use dialect decimal"; export const sum: number = 0.1 + 0.2;';

longTest(t, "tsx's API", async (t) => {
  const start = withTools({
    "main.cjs": `console.log(require("tsx/cjs/api").require("./a.ts", __filename).sum);
      import("tsx/esm/api").then(async ({ tsImport }) => {
        const b = await tsImport("./b.ts", require("node:url").pathToFileURL(__filename).href);
        console.log(b.sum ?? b.default.sum);
      });`,
    "a.ts": TYPED_SUM,
    "b.ts": TYPED_SUM,
    "package.json": {},
  });
  prints(t, await start("--import", LOADER, "main.cjs"), "0.3\n0.3");
});

longTest(t, "a tracer and a mock still reach a file that tsx compiles", async (t) => {
  const start = withTools({
    "a.ts": TYPED_SUM,
    "traced.js": 'import { sum } from "./a.ts"; console.log(sum);',
    "trace.js": `import { register } from "node:module"; import { Hook } from "import-in-the-middle";
      register("import-in-the-middle/hook.mjs", import.meta.url);
      new Hook((exports) => { if (exports.sum) exports.sum = "traced " + exports.sum; });`,
    "mocked.js": `import { mock } from "node:test"; mock.module("./a.ts", { namedExports: { sum: "mocked" } });
      console.log((await import("./a.ts")).sum);`,
  });
  prints(
    t,
    await start("--import", TSX, "--import", "./trace.js", "--import", LOADER, "traced.js"),
    "traced 0.3",
  );
  prints(
    t,
    await start(
      "--experimental-test-module-mocks",
      "--import",
      TSX,
      "--import",
      LOADER,
      "mocked.js",
    ),
    "mocked",
  );
});

longTest(t, "a require handler that only edits TypeScript", async (t) => {
  const files = {
    "main.cjs": 'require("./a.cts");',
    "a.cts": '"use dialect decimal"; console.log("VERSION", (0.1 as number) + 0.2);',
    "stamp.cjs": `require.extensions[".cts"] = (module, file) =>
      module._compile(require("node:fs").readFileSync(file, "utf8").replace("VERSION", "1.2"), file);`,
  };
  prints(t, await load(files, { flags: ["--require", "./stamp.cjs"] }), "1.2 0.3");
});

t.test("a glob passes by the dialect's own module, named as tsx allows", async (t) => {
  const start = withTools({
    "lib/main.ts": "console.log([1]);",
    "lib/f.ts": "export const array = (items: unknown[]) => [...items, 2];",
    "package.json": {
      type: "module",
      overlit: {
        dialects: { d: ["use literals { array } from './lib/f.js'"] },
        files: { "lib/**": "d" },
      },
    },
  });
  prints(t, await start("--import", TSX, "--import", LOADER, "lib/main.ts"), "[ 1, 2 ]");
});
