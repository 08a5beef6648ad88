// What an editor writes into files: it must keep their meaning, and miss no place.
import t from "tap";
import { matrix } from "../helpers/long.js";
import { CLASSIC, NATIVE, STRICT, VERSIONS, project } from "./projects.js";
import { LanguageServer, Tsserver } from "./servers.js";

async function edit(t, Server, version, files) {
  const tsconfig = { compilerOptions: { ...STRICT, plugins: [{ name: "overlit" }] } };
  if (Server === LanguageServer) tsconfig.contentMappers = [{ package: "overlit" }];
  const dir = project(version, { "tsconfig.json": tsconfig, "known.ts": "", ...files });
  const editor = await new Server(dir).start();
  t.teardown(() => editor.close());
  return editor;
}

const globs = (files) => ({ "package.json": { type: "module", overlit: { files } } });
const squeezed = (text) => text?.replace(/\s+/g, " ").replaceAll("'", '"').trim();

// The checker reads this as it is written, in any number dialect.
const GROSS = "export function gross() {\n  return 0.1 + 0.2;\n}";
const REST = "\nexport const sample = 1;\n";

for (const version of matrix([CLASSIC, VERSIONS[0]], [CLASSIC])) {
  t.test(`moving code, in tsserver ${version}`, async (t) => {
    const editor = await edit(t, Tsserver, version, {
      ...globs({ "billing/**": "money", "listed.ts": "money" }),
      "said.ts": `"use dialect money";\n${GROSS}${REST}`,
      "listed.ts": `${GROSS}${REST}`,
      "last.ts": `"use dialect money";${REST}${GROSS}\n`,
      "plain.ts": `${GROSS}${REST}`,
      "own.tsx2": `export const one = 1;${REST}`,
      "other.ts": "export const other = 1;\n",
      "exact.ts": '"use dialect exact";\nexport const other = 1;\n',
      "billing/tax.ts": "export const tax = (1).round(0); // no line break",
    });
    const move = async (name, to, code = GROSS) => {
      await editor.open(name);
      return editor.refactor(name, code, to ? "Move to file" : "Move to a new file", { to });
    };

    for (const [from, to] of [
      ["said.ts", "other.ts"],
      ["said.ts", "exact.ts"],
      ["listed.ts", "other.ts"],
      ["plain.ts", "billing/tax.ts"],
    ])
      t.match(await move(from, to), /different dialects/, `${from} to ${to} is refused`);

    for (const [from, to, expected] of [
      ["said.ts", undefined, `"use dialect money"; ${GROSS}`],
      ["last.ts", undefined, `"use dialect money"; ${GROSS}`],
      ["listed.ts", undefined, `"use dialect money"; ${GROSS}`],
      ["listed.ts", "billing/new.ts", GROSS],
      ["plain.ts", "billing/new.ts", `"use dialect native"; ${GROSS}`],
      ["plain.ts", "other.ts", `export const other = 1; ${GROSS}`],
      ["said.ts", "billing/tax.ts", `export const tax = (1).round(0); // no line break ${GROSS}`],
    ]) {
      const changed = await move(from, to);
      t.equal(squeezed(changed[to ?? "gross.ts"]), squeezed(expected), `${from} to ${to}`);
      t.equal(squeezed(changed[from]), squeezed(editor.textOf(from).replace(GROSS, "")));
    }

    const one = "export const one = 1;";
    t.match(await move("own.tsx2", undefined, one), /Use "Move to file"/);
    t.equal(
      squeezed((await move("own.tsx2", "new.ts", one))["new.ts"]),
      `"use dialect dict"; ${one}`,
    );

    const targets = (name, code) =>
      editor.ask("getMoveToRefactoringFileSuggestions", editor.range(name, code));
    t.ok((await targets("plain.ts", GROSS)).files.some((each) => each.endsWith("/other.ts")));
    t.match(await targets("own.tsx2", one), { newFileName: /\.ts$/ });

    await editor.open(
      "plain.ts",
      `const third = 1 / 3;
export function f() {
  "use dialect money";
  return [0.1 + 0.2, third];
}
`,
    );
    const extract = (action) =>
      editor.refactor("plain.ts", "0.1 + 0.2", "Extract Symbol", { action });
    t.match(await extract("function_scope_1"), /across a directive/, "out of its function");
    t.match(
      (await extract("constant_scope_0"))["plain.ts"],
      /money";\s+const newLocal = 0.1 \+ 0.2/,
    );
    t.match(await editor.refactor("plain.ts", "third", "Inline variable"), /across a directive/);

    const head = '"use dialect money";\n  const rate = 0.1;';
    await editor.open("plain.ts", `export function f() {\n  ${head}\n  return 0.1 + 0.2;\n}\n`);
    const inner = { action: "function_scope_0" };
    t.match(await editor.refactor("plain.ts", head, "Extract Symbol", inner), /across a directive/);
    await editor.open(
      "plain.ts",
      '"use dialect dict";\nexport const a = /* @native */ { b: [1] };\n',
    );
    const constant = { action: "constant_scope_0" };
    t.match(await editor.refactor("plain.ts", "[1]", "Extract Symbol", constant), /@native mark/);
  });
}

const SETUPS = [
  [Tsserver, CLASSIC, "ts"],
  [Tsserver, VERSIONS[0], "tsx2"],
  [LanguageServer, NATIVE, "tsx2"],
];

for (const [Server, version, extension] of matrix(SETUPS, SETUPS.slice(-1))) {
  t.test(`${Server.name} ${version}, on .${extension}`, async (t) => {
    const main = `src/main.${extension}`;
    const editor = await edit(t, Server, version, {
      ...globs({ "src/*": "collections" }),
      [main]: "",
      "rates.ts":
        "export const vatRate = 1.2, fee = 1;\nexport const twice = (n: number) => n * 2;",
    });

    t.test("auto-import", async (t) => {
      const IMPORT = 'import { vatRate } from "../rates.ts";';
      const NAMING = `"use builtins { twice } from '../rates.ts'";`;
      for (const [head, code] of [
        ["", "export const total = 10 * vatRate;"],
        ["", "[1].len() * vatRate;"],
        ["", "// The total.\nexport const total = 10 * vatRate;"],
        ["#!/usr/bin/env node\n", "export const total = 10 * vatRate;"],
        ["/*! Licence */\n\n", "export const total = 10 * vatRate;"],
        [`${NAMING}\n`, "export const total = twice(vatRate);"],
        [`${NAMING}\n`, "twice(1), vatRate;"],
        [`${NAMING}\nimport "../known.ts";\n`, "vatRate;"],
        [`${NAMING}\n`, "[twice(1)] + [vatRate];"],
        ["", `export function f() {\n  ${NAMING}\n  return twice(vatRate);\n}`],
      ]) {
        await editor.open(main, `${head}${code}\n`);
        const expected = squeezed(`${head}${IMPORT} ${code}`);
        t.equal(
          squeezed(await editor.autoImport(main, "vatRate|", "vatRate")),
          expected,
          head + code,
        );
        if (editor.addImport) t.equal(squeezed(await editor.addImport(main, "vatRate")), expected);
      }
    });

    t.test("rename reaches the literals of frozen and records", async (t) => {
      for (const dialect of ["frozen", "records"]) {
        const text = `"use dialect native"; "use dialect ${dialect}";
interface Point { wide: number; tall?: number }
export const a: Point = { wide: 1 };
export const b: readonly Point[] = [{ wide: 2 }];
export const c: { at: Point; pair: readonly [Point, string] } = { at: { wide: 3 }, pair: [{ wide: 4 }, ""] };
export const d = (point?: Point): Point | undefined => (point ? d({ wide: point.wide }) : { wide: 5 });
export const e = { wide: 6 } satisfies Point;
`;
        const other = "export const g = { wide: 7 };\n";
        await editor.open(main, text + other);
        t.strictSame(await editor.errors(main), []);
        const renamed = { [main]: text.replaceAll("wide", "x") + other };
        t.strictSame(await editor.rename(main, "{ wi|de: number", "x"), renamed, dialect);
        t.strictSame(await editor.rename(main, "{ wi|de: 2", "x"), renamed, "from a literal");
      }
    });
  });
}
