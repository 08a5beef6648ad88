import { perSite } from "overlit";
import t from "tap";
import { errorOf, run, within } from "../helpers/run.js";

const KINDS = ["object", "array", "string", "template", "number", "bigint", "regexp"];
const ALL = [
  `use literals { ${KINDS.map((kind) => `factory as ${kind}`).join(", ")} } from './f.js'`,
];

/** The sites that ran, in order. */
function sitesIn(source, scope) {
  const sites = [];
  const factory = perSite((site) => {
    sites.push(site);
    return (value) => value;
  });
  run(source, { directives: ALL, exports: { factory }, scope });
  return sites;
}

t.test("long numbers are a kind of their own", async (t) => {
  const exports = { long: () => "long", number: () => "number" };
  const kinds = (text, ...directives) => run(`return [${text}].join()`, { directives, exports });
  const long = "use literals { long } from 'x'";
  t.equal(
    kinds("0.123456789012345, 1e21, 1.500000000000000000, 0x1F, 0, -0.0", long),
    "0.123456789012345,1e+21,1.5,31,0,0",
  );
  t.match(
    kinds(
      "0.1234567890123456, -9_007_199_254_740_993, 1e400, 1e-400, 0x20000000000001, 0.00_1234567890123456e2",
      long,
    ),
    /^(long,?){6}$/,
  );
  t.equal(kinds("1, 1e400", "use literals { long, number } from 'x'"), "number,long");
  t.equal(kinds("1, 1e400", long, "use literals { number } from 'x'"), "number,number");
  t.equal(kinds("1, 1e400", "use literals { number } from 'x'", "use dialect decimal"), "1,1e+400");
});

t.test("a site says whether an object of unknown keys holds only data", async (t) => {
  const object = perSite((site) => () => site.data ?? false);
  const source = "return [{ ...o }, { [o]: 1 }, { a: 1 }, { ...o, get a() {} }, { [o]() {} }]";
  const scope = {
    directives: ["use literals { object } from 'x'"],
    exports: { object },
    scope: { o: 1 },
  };
  t.strictSame(run(source, scope), [true, true, false, false, false]);
});

t.test("a site says whether its array is only taken apart", async (t) => {
  const seen = [];
  const array = perSite((site) => (items) => (seen.push(Boolean(site.unpacked)), items));
  const source =
    "(() => { let [a, b] = [[1], 2]; [a, b] = [b, a]; for (a of [...a ? '' : '']); return [a] = [1]; })()";
  run(source, { directives: ["use literals { array } from 'x'"], exports: { array } });
  t.strictSame(seen, [false, true, true, true, false]);
});

t.test("each kind, with its source text", async (t) => {
  const sites = sitesIn(
    "void 'a\\x41', 1_000, 0xE, 017, 1e3, 2., -.50, - 7n, /a/g, `t`, {}, [], true, null",
  );
  t.strictSame(
    sites.map(({ kind, raw }) => `${kind} ${raw}`).join(),
    "string 'a\\x41',integer 1_000,integer 0xE,integer 017,float 1e3,float 2.,float -.50,bigint -7n,regexp /a/g,template undefined,object undefined,array undefined",
  );
});

t.test("a site's place, keys and size", async (t) => {
  const place = {
    kind: "object",
    raw: undefined,
    file: "test.js",
    line: 2,
    column: 4,
    size: undefined,
  };
  t.strictSame(sitesIn("let a;\r\n  ({ b: a, 'c d': a, 0x10: a, a, b() {} })"), [
    { ...place, keys: ["b", "c d", "16", "a"] },
  ]);
  for (const open of [
    "{ ...a }",
    "{ [a]: a }",
    "{ get b() {} }",
    "{ __proto__: null }",
    "{ __proto__() {} }",
    "[...a]",
    "[a, , a]",
  ]) {
    const [{ keys, size, proto }] = sitesIn(`(${open})`, { a: [] });
    t.strictSame(
      [keys, size, proto],
      [undefined, undefined, open.includes("null") || undefined],
      open,
    );
  }
  t.equal(sitesIn("[null, null,]")[0].size, 2);
});

t.test("perSite prepares once per literal, inner literals first, in recursion too", async (t) => {
  const sites = sitesIn(
    "const tree = (n) => ({ next: n ? [tree(--n)] : null }); tree(depth); tree(depth)",
    { depth: 3 },
  );
  t.strictSame(
    sites.map(({ kind }) => kind),
    ["object", "array"],
  );
  t.strictSame(
    sitesIn("[{}]").map(({ kind }) => kind),
    ["object", "array"],
  );
});

t.test("a perSite factory can be called by hand", async (t) => {
  const factory = perSite(({ kind, raw, line }) => (value) => [kind, raw, line, value]);
  t.strictSame(factory(1.5), ["float", "1.5", 0, 1.5]);
  t.throws(() => perSite(5), /takes a function/);
});

t.test("what stays native", async (t) => {
  const scope = { x: { a: () => {} }, module: {}, tag: () => {} };
  const ran = (source) =>
    sitesIn(source, scope)
      .map(({ kind }) => kind)
      .join();
  for (const source of [
    "x[0], x['a'], x[-1], x[`a`], x?.[(0)], x[0] += null",
    "class A { 'm'() { 'use strict' } ['n']() {} 1 = null }",
    "tag`a`; typeof x === 'object'; 'a' != typeof x; switch (typeof x) { case 'object': }",
    "/* @native */ [1, { a: 'b' }, () => 2]; /** @native */ (-1)",
    "require('./f.js'); require(`./f.js`); () => import('./a.json', { with: { type: 'json' } })",
    "let { 'a': a, ...b } = x; [] = new Array(); ({} = x)",
  ]) {
    t.equal(ran(source), "", source);
  }
  t.equal(ran("module.exports = { a: [] }"), "array");
  t.equal(
    ran("tag`${1}`; let { q = 'b' } = x; /* @native */ [].concat(2.5)"),
    "integer,string,float",
  );
});

t.test("a direct call of the literal's own factory runs it once", async (t) => {
  const calls = (source) =>
    sitesIn(source)
      .filter(({ line }) => line > 0)
      .map(({ kind }) => kind)
      .join();
  t.equal(calls("const { factory: f } = require('./f.js'); f({ a: [] })"), "array");
  t.equal(calls("const all = require('./f.js'); all.factory([])"), "");
  t.equal(calls("const { factory } = require('./other.js'); factory([])"), "array");
  t.equal(
    calls("const { factory } = require('./f.js'); { let factory = String; factory([]) }"),
    "array",
  );
});

t.test("a class is constructed, and a function is called without this", async (t) => {
  class Bag {
    constructor(...args) {
      this.args = args;
    }
  }
  const bound = (array) => within(["use literals { array } from './f.js'"], { array });
  t.strictSame(bound(Bag)("[1]"), new Bag([1]));
  t.strictSame(bound(Set)("[1, 1]"), new Set([1]));
  t.equal(bound(String)("[1, 2]"), "1,2");
  function receiver() {
    return this;
  }
  t.equal(bound(Object.freeze(receiver))("[]"), undefined);
  t.strictSame(
    run("const f = () => []; return Array.of(f(), f())", {
      directives: ["use literals { array } from './f.js'"],
      exports: { array: perSite(() => receiver) },
    }),
    [undefined, undefined],
  );
});

t.test("clauses layer, and reach their function only", async (t) => {
  const exports = { a: () => "a", b: () => "b" };
  const source = `"use literals { a as float, b as number } from './f.js'";
    function outer(byDefault = 1) {
      "use literals { a as integer } from './f.js'";
      const cleared = () => { "use dialect native"; return 1; };
      return [byDefault, (() => 1)(), cleared()];
    }
    return [1, 1.5, ...outer(), eval("1")];`;
  t.strictSame(run(source, { exports }), ["b", "a", "a", "a", 1, 1]);
});

t.test("literals past the first thousand keep their factory too", async (t) => {
  t.equal(sitesIn(`const f = () => { ${"[];".repeat(1500)} }; f(); f()`).length, 1500);
});

t.test("a bad factory is named at its directive", async (t) => {
  const source = `\n "use literals { array } from './f.js'"; []`;
  const failure = (exports) => errorOf(() => run(source, { exports }));
  t.match(failure({ array: 5 }), {
    code: "OVERLIT_NOT_A_FACTORY",
    message: /^test.js:2:2: "array" from/,
  });
  t.match(failure({ array: perSite(() => 5) }), { code: "OVERLIT_NOT_PREPARED", line: 2 });
  t.match(failure({}), { code: "OVERLIT_MISSING_EXPORT", message: /2 \|  "use literals/ });
});
