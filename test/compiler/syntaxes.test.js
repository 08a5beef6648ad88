// TypeScript and JSX are rewritten in place. esbuild stands for the tool that comes next.
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import { transform } from "overlit/compiler";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { assertLinesKept, errorOf, hostOf } from "../helpers/run.js";

const require = createRequire(import.meta.url);
const h = (tag, props, ...children) => [tag, { ...props }, ...children];

function compile(source, filename, exports = {}, directives = ["use dialect decimal"]) {
  const options = { filename, directives, format: "commonjs", erase: false, host: hostOf(exports) };
  return transform(source, options).code;
}

function run(source, { filename = "a.ts", exports = {}, directives, legacy = false } = {}) {
  const compiled = compile(source, filename, exports, directives);
  if (!exports.m) assertLinesKept(source, compiled);
  const { code } = transformSync(compiled, {
    loader: filename.endsWith(".ts") ? "ts" : "tsx",
    target: "es2022",
    jsxFactory: "h",
    jsxFragment: '""',
    tsconfigRaw: { compilerOptions: { experimentalDecorators: legacy } },
  });
  const load = (name) => (name.startsWith("overlit") ? require(name) : exports);
  return compileFunction(code, ["require", "h"])(load, h);
}

t.test("operators beside type syntax", async (t) => {
  for (const body of [
    "a! += 0.2; return a",
    "(a as number) += 0.2; return a",
    "(<number>a) += 0.2; return a",
    "o!.n! += 0.2; return o.n",
    "(o as any)['n' as string] += 0.2; return o.n",
    "a = -0.7; a!++; return a",
    "a = -0.7; return ++(a satisfies number)",
    "return a as number + 0.2",
    "return <number>a + <number>0.2",
    "return ((x: number = a + 0.1): number => x + 0.1)()",
    "const id = <const T,>(x: T) => x; return id<number>(a) + (id<number>)(0.2)",
    "function f(x: number): number\nfunction f(x: any) { return x + 0.2 }\nreturn f(a)",
    "class C { declare b: number; static accessor c = a + 0.2 } return C.c",
    "abstract class C { abstract f(): void\n['n'] = a + 0.2 } return new (C as any)().n",
    "class C { constructor(private readonly n = a + 0.2) {} } return new C().n",
    "namespace N { export const n = a + 0.2 } return N.n",
    "type T = 1\n-a\ninterface I { n: -1 }\na += 0.2\nreturn a",
  ]) {
    t.equal(run(`let a: number = 0.1; const o = { n: 0.1 };\n${body}`), 0.3, body);
  }
});

t.test("extensions beside type syntax", async (t) => {
  const directives = ["use dialect dict"];
  const setup = "const f = <T,>(x: T) => x, o: any = { f, list: [1, 2] }, none: any = null;";
  for (const [expression, expected] of [
    ["f<number[]>([1, 2]).len()", 2],
    ["o.list.len!()", 2],
    ["(o.list.len as any)()", 2],
    ["o.list.len<never>()", 2],
    ["o?.list!.len()", 2],
    ["none?.list!.len()", undefined],
    ["o.f?.<string>('abc').len()", 3],
    ["o.no?.<string>('abc').len()", undefined],
  ]) {
    t.equal(run(`${setup} return ${expression}`, { directives }), expected, expression);
  }
});

t.test("types, enums and declarations stay native", async (t) => {
  const exports = { string: (text) => `${text}!`, number: (n) => -n, range: "builtin" };
  const directives = [
    "use literals { string, number } from 'x'",
    "use builtins { range } from 'x'",
  ];
  const value = (source) => run(source, { exports, directives });
  t.strictSame(value('enum E { A = 1 + 1, B = "b" } const t: "a" = "a"; return [E.A, E.B, t]'), [
    2,
    "b",
    "a!",
  ]);
  t.match(compile("declare const n = 1;", "a.ts", exports, directives), "declare const n = 1;");
  t.equal(value("declare const range: string; return range"), "builtin");
  t.equal(
    value("namespace range { export type T = 1 } let x: typeof range; return range"),
    "builtin",
  );
  t.equal(value("enum range { A } return range.A"), 0);
  t.equal(value("return new class { constructor(public range = 1) { this.n = range } }().n"), -1);
});

t.test("an enum cannot count on from a constant that the dialect works out", async (t) => {
  const error = errorOf(() => compile("const a = 10 * 10, b = a; enum E { A = b, B }", "a.ts"));
  t.match(error, { code: "OVERLIT_ENUM_CONSTANT", column: 43 });
  t.equal(run("const a = 0.1 + 0.2; enum E { A = a, B = 1, C } return E.A + E.C"), 2.3);
});

t.test("decorators of both kinds", async (t) => {
  const setup = "const seen = []; const d = (x) => () => void seen.push(x), o = { d: [d] };";
  const members = "@d(0.1 + 0.2) class C { @d(1.1 * 3) m(PARAM) {} }";
  t.strictSame(run(`${setup} ${members.replace("PARAM", "")} return seen`), [3.3, 0.3]);
  const legacy = `${setup} ${members.replace("PARAM", "@d(0.7 + 0.1) x")} return seen`;
  t.strictSame(run(legacy, { legacy: true }), [0.8, 3.3, 0.3]);
  const first = transform("@d(1) export class C {}", { filename: "a.tsx2", erase: false });
  t.match(first.code, /@d\(1\) export class/);
});

t.test("a directive may follow types, but not stand in a namespace", async (t) => {
  const source = 'declare const t: 1; interface I {}\n"use dialect decimal"; return 0.1 + 0.2';
  t.equal(run(source, { directives: [] }), 0.3);
  const error = errorOf(() => compile('namespace N { "use dialect dict"; f() }', "a.ts"));
  t.match(error, { code: "OVERLIT_MISPLACED_DIRECTIVE", column: 15 });
});

t.test("in JSX only braces hold code", async (t) => {
  const exports = {
    string: (text) => `${text}!`,
    object: (o) => ({ ...o, made: true }),
    Card: "card",
  };
  const directives = ["use literals { string, object } from 'x'", "use builtins { Card } from 'x'"];
  const source = `return <p a="a" b={"b"} {...{ c: 1 }} d=<i /> >it's "text" {"e"}{/* no */}<Card></Card><></></p>`;
  for (const filename of ["a.tsx", "a.jsx", "a.js"]) {
    const props = { a: "a", b: "b!", c: 1, made: true, d: ["i", {}] };
    const expected = ["p", props, 'it\'s "text" ', "e!", ["card", {}], ["", {}]];
    t.strictSame(run(source, { filename, exports, directives }), expected, filename);
  }
  const inField = "class C { view = <b n={0.1 + 0.2}>{}</b> } return new C().view";
  t.strictSame(run(inField, { filename: "a.jsx" }), ["b", { n: 0.3 }]);
  for (const filename of ["a.js", "a.jsx2", "a.tsx2", "a.ts"]) {
    const error = errorOf(() => transform('"use dialect dict"; x = <b>a</b>;', { filename }));
    t.match(error, { code: "OVERLIT_SYNTAX", message: /cannot hold JSX/ }, filename);
  }
});

t.test("transform erases types unless it is told not to, and leaves tags", async (t) => {
  const source = '"use dialect decimal"; const n: number = 1;';
  t.notMatch(transform(source, { filename: "a.ts" }).code, ": number =");
  t.match(transform(source, { filename: "a.ts", erase: false }).code, ": number =");
  t.match(transform(`${source} <b />;`, { filename: "a.tsx" }).code, /n {9}= .*<b \/>/);
  const error = errorOf(() => transform(`${source} n + 1; enum E {}`, { filename: "a.ts" }));
  t.match(error, { code: "OVERLIT_NOT_ERASABLE", column: 52, message: /--import tsx/ });
});

t.test("macros", async (t) => {
  const directives = ["use macros { m } from 'x'"];
  const twice = {
    CallExpression: (node, { quote }) =>
      node.callee.name === "twice" && quote`${node.arguments[0]} * 2`,
  };
  const typed = "return (twice as any)((<T,>(x: T): T => x)(20) + 1 as number)! + 1";
  t.equal(run(typed, { directives, exports: { m: twice } }), 43);
  t.match(
    compile(typed, "a.ts", { m: twice }, directives),
    /as any|<T,>\(x: T\): T => x.* as number/,
  );

  const tags = "return <p a={twice(1)}>x<b>\n</b> y {twice(2)}</p>";
  const bold = {
    JSXElement: (node, { quote }) => node.openingElement.name.name === "b" && quote`"B"`,
  };
  t.strictSame(
    run(tags, { filename: "a.jsx", directives, exports: { m: { ...twice, ...bold } } }),
    ["p", { a: 2 }, "x", "B", " y ", 4],
  );

  const program = `const seen = []; const d = (x) => () => void seen.push(x);
    interface I { a: 1 }
    enum E { A = 2 }
    namespace N { export const n: number = 3 }
    @d(1) abstract class C { declare x: 1; abstract f(): void; @d(4) accessor a = 5
      constructor(private p: number = 6) {} }
    return [seen, E.A, N.n, new C().p, <p a="&lt;{" {...{ b: 1 }}>a &amp;
      {1 as number} b<></></p>]`;
  const expected = run(program, { filename: "a.tsx", directives: ["use dialect native"] });
  const strip = (key, value) => (key === "start" ? undefined : value);
  for (const [name, Program] of Object.entries({
    "a deep copy": (node) => structuredClone(node),
    "a new statement": (node, { quote }) => ({ ...node, body: [quote`0`, ...node.body] }),
    "a new member": (node) => void node.body[5].body.body.push({ type: "StaticBlock", body: [] }),
    "a new attribute": (node) => {
      const { attributes } = node.body[6].argument.elements[4].openingElement;
      attributes.push(JSON.parse(JSON.stringify(attributes[1], strip)));
    },
  })) {
    t.strictSame(
      run(program, { filename: "a.tsx", directives, exports: { m: { Program } } }),
      expected,
      name,
    );
  }
});

longTest(t, "the limits hold in every syntax, and nothing crashes", async (t) => {
  const nest = (open, close, n) => open.repeat(n) + "a" + close.repeat(n);
  const refuses = (filename, source, name) =>
    t.match(
      errorOf(() => transform(source, { filename, directives: ["use dialect dict"] })),
      { code: "OVERLIT_TOO_DEEP" },
      `${name} in ${filename}`,
    );
  for (const [open, close] of [
    ["[", "]"],
    ["a=>", ""],
    ["if(a); // c\nelse ", ""],
    ["", ".b"],
    ["(')',", ")"],
  ]) {
    for (const filename of ["a.ts", "a.jsx"])
      refuses(filename, nest(open, close, 60_000), open + close);
  }
  refuses("a.ts", `\`\n/*\`;\n${nest("(", ")", 60_000)} /* */`, "what looks like a comment");
  refuses("a.ts", nest("[", "]", 460), "just too many brackets");
  for (const n of [460, 60_000]) {
    refuses("a.ts", `let a: ${nest("A<B,", ">", n)}`, `${n} type arguments`);
    refuses("a.tsx", nest("<a>it's;", "</a>", n), `${n} tags`);
  }
  for (const source of [
    nest("[", "]", 440),
    nest("", "+a", 1990),
    "f(a < b)\nx = a < b\n".repeat(2000),
  ]) {
    t.ok(transform(source, { filename: "a.tsx2" }), source.slice(0, 20));
  }
  const tokens = errorOf(() => transform("a;".repeat(1_600_000), { filename: "a.tsx2" }));
  t.match(tokens, { code: "OVERLIT_TOO_LARGE" });
});
