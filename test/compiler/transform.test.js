import { parse } from "acorn";
import { OverlitError, transform } from "overlit/compiler";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { errorOf, run } from "../helpers/run.js";

const compile = (source, options) => transform(source, { filename: "a.js", ...options });

t.test("a file that has not opted in gives null", async (t) => {
  for (const source of [
    "[]",
    '"use strict"; "use client"; "use no memo"; "use cache: remote"',
    '// "use dialect dict";\n/*\n"use dialect dict";\n*/',
    'f("use dialect dict", `\n"use dialect dict";\n`)',
    'const a = `\n"use dialect dict";\n`; <NotJavaScript />',
  ]) {
    t.equal(compile(source), null, source);
  }
});

t.test("options", async (t) => {
  t.match(compile("[]", { filename: "A.JSX2" }).code, "overlit/dict");
  t.match(
    compile('"use dialect frozen"; []', { filename: "a.cjs" }).code,
    'require("overlit/frozen")',
  );
  t.equal(compile("[]", { directives: ["use dialect frozen"], sourceMap: false }).map, null);
  t.match(compile("\uFEFF#!/bin/node\n[]", { filename: "a.jsx2" }).code, /^#!\/bin\/node\nimport/);
  t.throws(() => transform("[]"), TypeError);
  t.throws(() => compile("[]", { format: "esm" }), /"module" or "commonjs"/);
  t.throws(() => compile("[]", { directives: "use dialect dict" }), /must be a list/);
});

t.test("output is not compiled again", async (t) => {
  const { code } = compile("[]", { filename: "a.jsx2" });
  t.equal(compile(code, { filename: "a.jsx2" }), null);
});

t.test("code outside the scope that asked keeps its text", async (t) => {
  const plain =
    "function plain(a) { 'use strict'\n  let b = [a + 1]\n  b[0]++\n  return b.len()\n}";
  t.match(compile(`function opted() { "use dialect dict"; return [] }\n${plain}`).code, plain);
});

t.test("imports that only some Nodes accept pass through", async (t) => {
  const imports =
    'import a from "a" assert { type: "json" }; import source b from "b"; import source from "c"; import defer * as d from "d"; import.source("e");';
  t.match(compile(imports, { filename: "a.jsx2" }).code, imports);
});

t.test("a directive's text stays text", async (t) => {
  const from = '*/"+\u2028`${boom}\\';
  const { code } = compile("[]", {
    directives: [`use literals { 'a "b' as array } from '${from}'`],
    filename: 'x"\n.js',
  });
  const [, declaration] = parse(code, { ecmaVersion: "latest", sourceType: "module" }).body;
  t.strictSame(
    [declaration.source.value, declaration.specifiers[0].imported.value],
    [from, 'a "b'],
  );
});

t.test("a file's own require function does not get in the way", async (t) => {
  const module = {
    require: (name) => process.getBuiltinModule("node:module").createRequire(import.meta.url)(name),
  };
  t.ok(
    run('"use dialect frozen"; function require() {} return Object.isFrozen([])', {
      scope: { module },
    }),
  );
});

t.test("each mistake has its code, its place and a way out", async (t) => {
  const MISTAKES = [
    ["let a;\nlet b = { a b };", "SYNTAX", 2, 13, "Correct the"],
    ["f(", "SYNTAX", 1, 3, "end of input"],
    ["const a = <b />;", "SYNTAX", 1, 11, "JSX"],
    ['"use dialect decimals"', "UNKNOWN_DIALECT", 1, 1, 'Did you mean "decimal"?'],
    ['"use dialect constructor"', "UNKNOWN_DIALECT", 1, 1, "overlit.dialects"],
    ['"use dialect accounting"', "UNKNOWN_DIALECT", 1, 1, "dialects are dict, collections,"],
    [`"use dialect a from 'no-such-package'"`, "MISSING_PACKAGE", 1, 1, "Install"],
    [`"use literals { objet } from 'x'"`, "UNKNOWN_KIND", 1, 1, 'Did you mean "object"?'],
    [`"use literals { a as array, array } from 'x'"`, "DUPLICATE_NAME", 1, 1, "Remove"],
    [`"use literal { object } from 'x'"`, "UNKNOWN_DIRECTIVE", 1, 1, '"use literals"'],
    ['"Use Dialect dict"', "UNKNOWN_DIRECTIVE", 1, 1, '"use dialect"'],
    ['"use decimal"', "UNKNOWN_DIRECTIVE", 1, 1, '"use dialect decimal"'],
    ['"use dialect"', "MALFORMED_DIRECTIVE", 1, 1, "Write it as"],
    [`"use operators table from 'x'"`, "MALFORMED_DIRECTIVE", 1, 1, "braces"],
    [`"use builtins { a } from x"`, "MALFORMED_DIRECTIVE", 1, 1, "quoted module"],
    [`"use builtins { a,, b } from 'x'"`, "MALFORMED_DIRECTIVE", 1, 1, "name as other"],
    [`"use builtins {} from 'x'"`, "MALFORMED_DIRECTIVE", 1, 1, "empty"],
    ["`use dialect dict`", "MALFORMED_DIRECTIVE", 1, 1, "template"],
    ['import "a";\n"use dialect dict";', "MISPLACED_DIRECTIVE", 2, 1, "top"],
    ['if (a) { "use dialect dict"; }', "MISPLACED_DIRECTIVE", 1, 10, "top"],
    ['class A { static { "use dialect dict" } }', "MISPLACED_DIRECTIVE", 1, 20, "top"],
    ["\u2028dict = 1", "ASSIGNED_BUILTIN", 2, 1, "let dict"],
  ];
  for (const [source, code, line, column, hint] of MISTAKES) {
    const error = errorOf(() =>
      compile(source, source.includes("se ") ? {} : { directives: ["use dialect dict"] }),
    );
    t.ok(error instanceof OverlitError && error instanceof SyntaxError);
    t.strictSame({ ...error }, { code: `OVERLIT_${code}`, file: "a.js", line, column }, source);
    t.ok(
      error.message.startsWith(`a.js:${line}:${column}: `) && error.message.includes(hint),
      hint,
    );
  }
});

t.test("a long line is cut to a window around the caret", async (t) => {
  const { message } = errorOf(() =>
    compile(`[${"1, ".repeat(500)}@${", 2".repeat(500)}]`, { filename: "a.jsx2" }),
  );
  const [, , shown, caret] = message.split("\n");
  t.match(shown, /^ {2}1 \| ….{100}…$/);
  t.equal(caret.indexOf("^"), shown.indexOf("@"));
});

longTest(t, "past a limit, the error names it", async (t) => {
  const past = (source) => errorOf(() => compile(source, { filename: "a.jsx2" }));
  for (const depth of [500, 100_000]) {
    for (const [open, close] of [
      ["[", "]"],
      ["({a:", "})"],
      ["`${", "}`"],
      ["()=>", ""],
      ["!", ""],
      ["if(a)", ""],
    ]) {
      t.match(
        past(`${open.repeat(depth)}a${close.repeat(depth)}`),
        { code: "OVERLIT_TOO_DEEP", message: /limit of 450/ },
        open,
      );
    }
  }
  for (const link of ["+a", ".a", "?a:a"])
    t.match(past(`a${link.repeat(2500)}`), { code: "OVERLIT_TOO_DEEP" }, link);
  t.match(past(";".repeat(3_000_100)), { code: "OVERLIT_TOO_LARGE", message: /3,000,000 tokens/ });
  t.match(past(" ".repeat(32_000_001)), {
    code: "OVERLIT_TOO_LARGE",
    message: /32,000,000 characters/,
  });
});
