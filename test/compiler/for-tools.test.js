// What bundlers read stays as written.
import { transform } from "overlit/compiler";
import t from "tap";
import { clauses } from "../helpers/identity.js";

const directives = clauses("primitives", "declining", ["x"]);
const compile = (source, options) =>
  transform(source, { filename: "a.ts", directives, erase: false, ...options }).code;

t.test("what stays", async (t) => {
  for (const source of [
    'import.meta.glob<T>(["./a/*.js", `./b/*.js`], { eager: true, depth: -1 } as const)',
    'import.meta.hot?.accept(["./a.js"], f)',
    'new Worker(new URL("w.js", import.meta.url), { type: "module" })',
    'new SharedWorker(new URL(`./${a}.js`, import.meta.url), "name")',
    'import("./words/" + a + ".js")',
    'import(a ? "./a.js" : "../" + b)',
    'require("../words/" + a)',
    'require.context("./a", true, /\\.js$/)',
    'process.env.NODE_ENV !== "production"',
    '"test" == import.meta.env["MODE"]',
  ]) {
    t.match(compile(`f(${source});`), `f(${source});`);
  }
});

t.test("what is still in scope", async (t) => {
  for (const source of [
    "import.meta.glob({ a })",
    "import.meta.url.slice(7)",
    "new Worker(url, { a: 1 })",
    "new Worker(new URL(a), { n: 1 * 3 })",
    'new URL("./a", base)',
    'import(a + ".js")',
    'import("./" + a * b)',
    "process.env.A === b",
    'process.env[a] === "b"',
  ]) {
    t.notMatch(compile(`f(${source});`), source);
  }
});

t.test("the tripwire leaves a file in which anything is bound", async (t) => {
  for (const line of ['import "overlit/required"', "require(\n'overlit/required')"]) {
    const isKept = (source, starting) =>
      compile(`${source}\n${line}`, { directives: starting }).includes("/required");
    t.notOk(isKept("a", ["use dialect frozen"]));
    t.notOk(isKept('function f() { "use dialect dict" }', []));
    t.ok(isKept("", ["use dialect native"]));
    t.ok(isKept('"use dialect native";', ["use dialect dict"]));
  }
});

t.test("Svelte gets no name that starts with $, and finds its runes in place", async (t) => {
  const code = compile("class A { b = $derived(this.a + 1) }", { filename: "a.svelte.js" });
  t.match(code, "b = $derived(");
  t.notMatch(code.replace("$derived", ""), /(?<![\w$])\$/);
});

t.test("$state is given plain objects and arrays, with the dialect's numbers", async (t) => {
  const options = {
    filename: "a.svelte.js",
    directives: ["use dialect dict", "use dialect money"],
  };
  const code = compile(
    "a = $state({ b: [{ c: 0.1234567890123456789 }], d: e.map(() => []) })",
    options,
  );
  t.match(code, /\$state\(\{ b: \[\{ c: _\$\w+\(.*\}\], d: e\.map\(\(\) => \[\]\) \}\)/);
  t.notMatch(compile("$state.raw({})", options), "raw({})");
  t.notMatch(compile("$state({})", { ...options, filename: "a.js" }), "$state({})");

  t.throws(() => compile("export const a = [] ; () => $state(a)", options), {
    code: "OVERLIT_NOT_REACTIVE",
  });
  for (const value of ["{ user: a }", "saved ?? a", "c ? a : null", "b + { c: 1 }"])
    t.throws(() => compile(`const a = {}; $state(${value})`, options), {
      code: "OVERLIT_NOT_REACTIVE",
    });
  t.notMatch(
    compile("$state({ at(p) { return p === [0] } })", options),
    "=== [0]",
    "a method is code",
  );
  for (const source of [
    "const a = /* @native */ {}; $state(a)",
    "let a = 1; $state(a)",
    "const a = {}; (a) => $state(a)",
  ])
    t.match(compile(source, options), "$state(a)");
});
