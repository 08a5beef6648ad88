import { readFileSync } from "node:fs";
import { parse } from "acorn";
import t from "tap";
import { compile, errorOf, run } from "../helpers/run.js";

const directives = ["use macros { macro } from './m.js'"];
const expand = (source, macro) =>
  compile(source, { directives, exports: { macro }, format: "module" }).code.split("\n//#")[0];
const value = (source, macro, scope) =>
  run(source, { directives, exports: { macro }, scope, keepsLines: false });
const calling = (name, build) => ({
  CallExpression: (node, helpers) => node.callee.name === name && build(node.arguments, helpers),
});
const shapeOf = (code) =>
  JSON.stringify(parse(code, { ecmaVersion: "latest", sourceType: "module" }), (key, item) => {
    if (["start", "end", "raw"].includes(key)) return undefined;
    return typeof item === "bigint" ? `${item}n` : item;
  });

t.test("precedence is right inside and around what is inserted", async (t) => {
  const macro = calling("twice", ([a], { quote }) => quote`${a} * 2 + 0`);
  t.strictSame(
    value(
      "return [twice(1 + 2) * 10, -twice(1), twice((0, 4)).toFixed(1), twice(twice(1))]",
      macro,
    ),
    [60, -2, "8.0", 4],
  );
  t.equal(value("let a = 1\ntwice(a++)\nreturn a", macro), 2);
  t.strictSame(
    value(
      "return new (get(Array))(2)",
      calling("get", ([a], { quote }) => quote`Object(${a})`),
    ),
    Array(2),
  );
});

t.test("moved code does not start a block, a declaration or a comment", async (t) => {
  const macro = calling("id", ([a]) => a);
  const source =
    "let n = 12/id(/abc/.source.length); id({ f: () => n++ }.f()); id(function () { n++ }()); return (() => id({ n }.n))()";
  t.equal(value(source, macro), 6);
  t.match(expand("const a = id(\n  late());", macro).split("\n")[1], "late()");
  t.equal(
    value("let a = 0, b; Array((a += 1), ([b] = [2])); return a + b", {
      CallExpression: (node) => ({ ...node }),
    }),
    3,
  );
});

t.test("directives stay at the top, or the macro is named", async (t) => {
  const source =
    'function f() { "use strict"; "use dialect frozen"; return Object.isFrozen([]) && !this } return f()';
  const first = { FunctionDeclaration: (node, { quote }) => void node.body.body.unshift(quote`0`) };
  t.equal(value(source, first), true);
  const nested = {
    FunctionDeclaration: (node) => ({
      ...node,
      body: { type: "BlockStatement", body: [node.body] },
    }),
  };
  t.match(
    errorOf(() => value(source, nested)),
    { code: "OVERLIT_BAD_NODE", message: "no longer at the top" },
  );
});

t.test("untouched code keeps its text, digits and lines", async (t) => {
  const macro = calling("twice", ([a], { quote }) => quote`[${a}, ${a}]`);
  const lines = expand(
    "let a = 0x10 /* kept */\ntwice(\n  f(1_0.10,\n `a\nb`)\n)\nlast()",
    macro,
  ).split("\n");
  t.equal(lines[0], "let a = 0x10 /* kept */");
  t.match(lines[2], "f(1_0.10,");
  t.equal(lines[6], "last()");
  t.equal(lines.join("\n").match(/1_0\.10/g).length, 2);
});

t.test("quote inserts values as values", async (t) => {
  const text = '"); throw 1; ("\u2028`${a}`';
  const macro = calling(
    "f",
    (args, { quote }) =>
      quote`[${text}, ${-1} ** 2, ${NaN}, ${-0}, ${2n}, ${null}, [].${"length"}, ${args}]`,
  );
  t.strictSame(value("return f(7, 8)", macro), [text, 1, NaN, -0, 2n, null, 0, 7, 8]);
});

t.test("children come first, and text gives what was written", async (t) => {
  const macro = calling("name", ([a], { quote, text }) => quote`${`${text(a)} is a ${a.type}`}`);
  t.equal(value("return name(name( a  +b ))", macro), "name( a  +b ) is a Literal");
});

t.test(
  "a macro may change a node in place, rename a shorthand or give an expression for a statement",
  async (t) => {
    t.equal(
      value("return 2 * (3 * 4)", { BinaryExpression: (node) => void (node.operator = "-") }),
      3,
    );
    t.equal(value("return 1", { Literal: (node) => ({ ...node, value: 2 }) }), 2);
    t.strictSame(
      value("return { a }", { Identifier: () => ({ type: "Identifier", name: "b" }) }, { b: 1 }),
      { a: 1 },
    );
    t.equal(
      value(
        "if (0) debugger\nelse debugger\nreturn a",
        { DebuggerStatement: (_, { quote }) => quote`a++` },
        { a: 0 },
      ),
      1,
    );
  },
);

t.test("its output is compiled, but for what was marked native", async (t) => {
  const exports = { macro: calling("f", ([a], { quote }) => quote`[${a}]`) };
  const list = run("return f(/* @native */ [])", {
    directives: ["use dialect frozen", ...directives],
    exports,
    keepsLines: false,
  });
  t.strictSame([Object.isFrozen(list), Object.isFrozen(list[0])], [true, false]);
});

t.test("whatever is printed anew parses to the same tree", async (t) => {
  const awkward = `#!/usr/bin/env node
    import a, { "x y" as b } from "m" with { "type": "json" }; import * as c from "m"; import "m";
    export { a as "z z" }; export * as "q q" from "m"; export * from "m"; export default class {}
    function strict() { 'use strict' }
    import(x, { with: {} }); (a?.b).c; new (a?.b)(); new (a().b)(); (a?.b)\`\`; () => ({} = {}); () => ({}).x;
    for (let i = (a in b); ; ); (function () {})(); (-1) ** 2; 1..x; - -a; a ?? (b || c); [, a, ,];
    class A extends (a, b) { static async *[a]() {} get; set #x(v) {} static {} 'q' = #x in a }`;
  const real = readFileSync(new URL(import.meta.resolve("magic-string")), "utf8");
  const bracesOff = (shape) =>
    shape.replace(/"type":"(Block|Empty)Statement"|"body":|[[\]{},]/g, "");
  for (const source of [awkward, real]) {
    const printed = expand(source, { Program: (node) => structuredClone(node) });
    t.ok(bracesOff(shapeOf(printed)) === bracesOff(shapeOf(source)), source.slice(0, 20));
  }
  t.match(expand(awkward, { Program: (node) => ({ ...node }) }), /^#!\/usr\/bin\/env node\n/);
});

t.test("a macro's fault is an error at the user's line", async (t) => {
  const name = (text) => ({ type: "Identifier", name: text });
  const loop = { type: "AwaitExpression" };
  loop.argument = loop;
  const FAULTS = [
    [() => "text", "BAD_NODE", "a string is not a node"],
    [async () => name("a"), "BAD_NODE", "a promise"],
    [() => ({ type: "Nothing" }), "BAD_NODE", "no type of node"],
    [() => ({ type: "CallExpression", callee: name("f") }), "BAD_NODE", '"arguments"'],
    [() => name("a + b"), "BAD_NODE", "is not a name"],
    [() => name("class"), "BAD_NODE", "does not parse"],
    [() => ({ type: "Literal" }), "BAD_NODE", "cannot hold undefined"],
    [
      () => ({ type: "BinaryExpression", operator: "; x;", left: name("a"), right: name("b") }),
      "BAD_NODE",
      "no operator",
    ],
    [() => ({ type: "EmptyStatement" }), "BAD_NODE", "cannot be the"],
    [() => loop, "BAD_NODE", "contains itself"],
    [(_, { quote }) => quote`a; b`, "MACRO_THREW", "one expression"],
    [(node, { quote }) => quote`"${node}"`, "MACRO_THREW", "inside a string"],
    [(_, { quote }) => quote`${undefined}`, "MACRO_THREW", "not undefined"],
  ];
  for (const [ArrayExpression, code, message] of FAULTS) {
    t.match(
      errorOf(() => expand("\nlet a = [];", { ArrayExpression })),
      { code: `OVERLIT_${code}`, line: 2, message },
      message,
    );
  }
  t.match(
    errorOf(() => expand("", { CallExpresion() {} })),
    { code: "OVERLIT_BAD_MACRO", message: '"CallExpression"?' },
  );
  t.match(
    errorOf(() => expand("", () => {})),
    { code: "OVERLIT_BAD_MACRO", message: "not an object" },
  );
});
