import { setTimeout as sleep } from "node:timers/promises";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { write } from "../helpers/process.js";
import { CLASSIC, NATIVE, STRICT, VERSIONS, project } from "./projects.js";
import { LanguageServer, Tsserver } from "./servers.js";

const LIBRARY = `import { getter, method, operators } from "overlit";
export class Vector { norm() { return 0; } }
export const vectors = operators(Vector, { "*": (_n: number, v: Vector) => v });
/** In metres. */
export const km = getter(Number, (n: number) => n * 1000);
export const mapTo = method(Array, <T, R>(items: readonly T[], change: (item: T) => R) => items.map(change));
export const range = (length: number) => Array.from({ length }, (_, i) => i);
export const origin = new Vector();
`;

const HEAD = `"use operators { vectors } from './library.ts'";
"use extensions { km, mapTo, km as kilometres } from './library.ts'";
"use builtins { range } from './library.ts'";
`;

const MAIN = `${HEAD}import { Vector } from "./library.ts";
let scale = 2; // é😀
scale *= 2;
export const moved = scale * new Vector();
export const far = 2.5.km + scale.kilometres + range(2).length + { km: 1 }.km;
`;

const tsconfig = { compilerOptions: { ...STRICT, plugins: [{ name: "overlit" }] } };
const SETUPS = [
  [LanguageServer, NATIVE, "main.tsx2", { ...tsconfig, contentMappers: [{ package: "overlit" }] }],
  [Tsserver, CLASSIC, "main.ts", tsconfig],
  [Tsserver, VERSIONS[0], "main.tsx2", tsconfig],
];

t.setTimeout(600_000);
for (const [Server, version, main, settings] of matrix(SETUPS, SETUPS.slice(0, 1))) {
  t.test(`${Server.name} ${version}, on ${main}`, async (t) => {
    const files = {
      [main]: MAIN,
      "library.ts": LIBRARY,
      "known.ts": "",
      "tsconfig.json": settings,
    };
    const dir = project(version, files);
    const editor = await new Server(dir).start();
    t.teardown(() => editor.close());
    const type = (code) => editor.open(main, `${MAIN}${code}`);

    t.test("errors", async (t) => {
      await type("");
      t.strictSame(await editor.errors(main), []);
      await type(
        `declare const a: { b?: number };\n2 * a.b;\nmoved + 1;\nMath.abs(2 * moved);\n"a".km;`,
      );
      t.strictSame(await editor.errors(main), [
        ["a.b", "'a.b' is possibly 'undefined'."],
        ["moved + 1", "Operator '+' cannot be applied to types 'Vector' and 'number'."],
        ["2 * moved", "Argument of type 'Vector' is not assignable to parameter of type 'number'."],
        ["km", `Property 'km' does not exist on type '"a"'.`],
      ]);
      await type("// @ts-expect-error\nmoved * moved;\nawait import.meta;");
      t.strictSame(await editor.errors(main), []);
    });

    t.test("strict tables, indexes and clauses without from", async (t) => {
      await type(`const twice = (n: number) => n * 2;
export function f(xs: number[]) {
  "use dialect pythonic"; "use builtins { twice as double }";
  const tail = xs["1:"], size = double(xs[-1]);
  if (tail > size) xs["1:"] = 1;
}`);
      const errors = await editor.errors(main);
      t.match(errors, [
        [">", /as a condition is always true.*OVERLIT_NOT_A_CONDITION/],
        [/^xs/, /'number' is not assignable/],
      ]);
      t.equal(errors.length, 2);
      t.match(await editor.hover(main, "const ta|il"), "const tail: number[]");
      t.match(await editor.hover(main, ", si|ze ="), "const size: number");
    });

    t.test("hover and go to definition", async (t) => {
      await type("");
      t.match(await editor.hover(main, "const mo|ved"), "const moved: Vector");
      t.match(await editor.hover(main, "2.5.k|m"), /km: number[^]*In metres/);
      t.match(await editor.hover(main, "ran|ge(2)"), "(length: number) => number[]");
      t.strictSame(await editor.define(main, "2.5.k|m"), ["library.ts:5"]);
      t.strictSame(await editor.define(main, "scale.kilo|metres"), ["library.ts:5"]);
      t.strictSame(await editor.define(main, "ran|ge(2)"), ["library.ts:7"]);
      t.strictSame(await editor.define(main, "{ vec|tors }"), ["library.ts:3"]);
      t.strictSame(await editor.define(main, "|scale * new"), [`${main}:5`]);
      t.match(await editor.hover(main, "|scale * new"), "let scale: number");
      t.match(await editor.hover(main, "|range(2)"), "(length: number) => number[]");
    });

    t.test("completion", async (t) => {
      const NAMES = ["mapTo", "filter", "km", "toFixed", "range", "scale"];
      const offered = async (marked) => {
        await type(marked.replace("|", ""));
        const names = (await editor.complete(main, marked)) ?? [];
        return NAMES.filter((name) => names.includes(name)).join(" ");
      };
      t.equal(await offered("[1, 2].|"), "mapTo filter");
      t.equal(await offered("[1, 2].ma|"), "mapTo filter");
      t.equal(await offered("Math.abs(2 * scale.|);"), "km toFixed");
      t.equal(await offered("range(2)?.|\nconst next = 1;"), "mapTo filter");
      t.equal(await offered("range(2).|\nMath.abs(1);"), "mapTo filter");
      t.equal(await offered("function f() {\n  range(2).mapTo((n) => n.|)\n}"), "km toFixed");
      t.equal(await offered("const half = ;\nscale.k|"), "km toFixed");
      t.equal(await offered("Math.abs(scale.|\nconst next = 1;"), "km toFixed");
      t.equal(await offered("void ra|"), "range scale");
      const generated = (await editor.complete(main, "void ra|")).filter((name) =>
        name.startsWith("$$"),
      );
      t.strictSame(generated, Server === Tsserver ? [] : ["$$"]);
    });

    t.test("signature help and formatting", async (t) => {
      await type("Math.max(2 * scale + scale, range(1).length  );\n");
      t.match(await editor.signature(main, "+ sca|le,"), /^max\(/);
      t.match(await editor.signature(main, "range(|1)"), "length: number");
      t.equal(await editor.format(main), `${MAIN}Math.max(2 * scale + scale, range(1).length);\n`);
    });

    t.test("rename", async (t) => {
      await type("");
      t.strictSame(await editor.rename(main, "let sca|le", "k"), {
        [main]: MAIN.replaceAll("scale", "k"),
      });
      t.strictSame(await editor.rename(main, "ran|ge(2)", "upTo"), {
        [main]: MAIN.replaceAll("range", "upTo"),
        "library.ts": LIBRARY.replace("range", "upTo"),
      });
      const renamed = {
        [main]: MAIN.replace("{ km, mapTo, km as", "{ k, mapTo, k as").replace("2.5.km", "2.5.k"),
        "library.ts": LIBRARY.replace("const km", "const k"),
      };
      t.strictSame(await editor.rename(main, "2.5.k|m", "k"), renamed, "from a use");
      await editor.open("library.ts");
      t.strictSame(await editor.rename("library.ts", "const k|m", "k"), renamed, "from the export");
    });

    t.test("auto-import", async (t) => {
      await type("void origi");
      t.equal(
        await editor.autoImport(main, "origi|", "origin"),
        `${MAIN.replace("{ Vector }", "{ origin, Vector }")}void origi`,
      );
      await editor.open(main, `${HEAD}range(2 * origi);\n`);
      t.match(
        await editor.autoImport(main, "origi|", "origin"),
        /^("use .*\n){3}\s*import \{ origin \} from ["']\.\/library\.ts["'];\s+range\(2 \* origi\);\n$/,
      );
    });

    t.test("mistakes are diagnostics", async (t) => {
      const messages = async () =>
        (await editor.errors(main)).map((each) => each.join(": ")).join("\n");
      await type("const half = ;");
      t.match(await messages(), /^;: .*\[OVERLIT_SYNTAX\]$/m);
      t.notMatch(await messages(), "arithmetic");
      t.match(await editor.hover(main, "const mo|ved"), "const moved: Vector");
      await type("}}} `${ ((( '");
      t.match(await messages(), "[OVERLIT_SYNTAX]");
      await editor.open(main, `"use dialect dcit";\n${MAIN}`);
      t.match(
        await messages(),
        /^"use dialect dcit": unknown dialect "dcit"\. Did you mean "dict"\?[^\n]*$/,
      );
      await editor.open(main, `"use extensions { mile } from './library.ts'";\nexport {};`);
      t.match(await messages(), /^mile: Property 'mile' does not exist[^\n]*$/);
    });

    t.test("opting in takes effect at once", async (t) => {
      const code = "export const price = (1.5).round(1);\n";
      const count = async () => (await editor.errors(main)).length;
      const eventually = async (wanted) => {
        for (let i = 0; i < 300 && (await count()) !== wanted; i++) await sleep(100);
        return editor.errors(main);
      };
      await editor.open(main, code);
      t.equal(await count(), 1);
      await editor.open(main, `"use dialect decimal";\n${code}`);
      t.equal(await count(), 0, "by a directive");
      await editor.open(main, code);
      t.equal(await count(), 1);

      const settle = (dialect) => {
        write(dir, {
          "package.json": { type: "module", overlit: { files: { "main.*": dialect } } },
        });
        editor.saved("package.json");
      };
      settle("decimal");
      t.strictSame(await eventually(0), [], "by package.json");
      settle("decimall");
      t.match(await eventually(1), [[String, /package\.json:\d+:\d+: unknown dialect "decimall"/]]);
    });
  });
}

longTest(
  t,
  "tsserver's outline is the source's, and no refactoring writes a generated name",
  async (t) => {
    const main = `"use dialect dict";\nexport function twice(a: number[]) {\n  return a + a;\n}\n`;
    const dir = project(CLASSIC, { "main.ts": main, "tsconfig.json": tsconfig });
    const editor = await new Tsserver(dir).start();
    t.teardown(() => editor.close());
    await editor.open("main.ts");
    const { file } = editor.at("main.ts", "|twice");
    const { childItems } = await editor.ask("navtree", { file });
    t.strictSame(
      childItems.map(({ text }) => text),
      ["twice"],
    );
    const { edits } = await editor.ask("getEditsForRefactor", {
      file,
      startLine: 2,
      startOffset: 1,
      endLine: 4,
      endOffset: 2,
      refactor: "Move to a new file",
      action: "Move to a new file",
    });
    t.notMatch(JSON.stringify(edits), "$$");
  },
);

longTest(t, "tsserver follows imports from a plain file into .tsx2 and .jsx2", async (t) => {
  const dir = project(CLASSIC, {
    "package.json": {},
    "tsconfig.json": tsconfig,
    "main.mts": 'import cart from "./cart.tsx2";\ncart.jam.toFixed();\ncart.nope;',
    "cart.tsx2": 'import { more } from "./more.jsx2";\nexport default { tea: 1 } + more;',
    "more.jsx2": "export const more = await ({ jam: 1 } + { milk: 2 });",
  });
  const editor = await new Tsserver(dir).start();
  t.teardown(() => editor.close());
  await editor.open("main.mts");
  t.match(await editor.errors("main.mts"), [
    ["nope", "{ tea: number; jam: number; milk: number; }"],
  ]);
  t.strictSame(await editor.define("main.mts", "cart.j|am"), ["more.jsx2:1"]);
  await editor.open("more.jsx2");
  t.strictSame(await editor.errors("more.jsx2"), []);
});
