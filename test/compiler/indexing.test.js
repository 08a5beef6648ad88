import { indexing, on, operators } from "overlit";
import t from "tap";
import { load, prints } from "../helpers/process.js";
import { compile, errorOf, run } from "../helpers/run.js";

class Store {
  entries = new Map();
}

const label = (keys) => keys.map((key) => (typeof key === "object" ? "object" : key)).join();
const ofAnyKeys = (handle, ...more) => [
  on(Store, [Number, String, Date], ...more, handle),
  on(Store, Number, Number, ...more, handle),
];
const table = indexing(Store, {
  get: ofAnyKeys((store, ...keys) => store.entries.get(label(keys))),
  set: ofAnyKeys(
    (store, ...rest) => store.entries.set(label(rest.slice(0, -1)), rest.at(-1)),
    Object,
  ),
  has: on(Store, Number, (store, key) => store.entries.get(String(key))),
  delete: ofAnyKeys((store, ...keys) => void store.entries.delete(label(keys))),
});

/** What a body gives when it runs once. It must give the same in a function, before and after that turns hot. */
function outcome(body, exports = { table }, clauses = []) {
  const directives = [`use indexing { ${Object.keys(exports).join()} } from './t.js'`, ...clauses];
  const guarded = `const s = new Store(); try { ${body} } catch (error) { return error.code ?? error.name; }`;
  const options = { directives, exports: { ...exports, sums }, scope: { Store } };
  const repeated = run(`return () => { ${guarded} }`, options);
  const all = [run(guarded, options), ...Array.from({ length: 120 }, repeated)];
  return [
    ...new Set(all.map((each) => (typeof each === "string" ? each : JSON.stringify(each)))),
  ].join(" or ");
}

const sums = operators(Array, {
  "+=": on(Array, Number, (list, n) => list.push(n)),
  "*": on(Array, Number, (_, n) => n),
});

t.test("every read and write goes through", async (t) => {
  for (const index of [
    "s[1]",
    "s[1, 2]",
    "s[(1, 2)]",
    's["entries"]',
    "s[new Date()]",
    "(s[1])",
    "[s][0][1]",
  ]) {
    const gives = (body, expected, ...rest) =>
      t.equal(outcome(body.replaceAll("#", index), ...rest), expected, `${body} on ${index}`);
    gives("return [#, # = 5, #, s.entries.size]", "[null,5,5,1]");
    gives("# = 1; return [# += 2, #++, --#, # **= 2, #]", "[3,3,3,9,9]");
    gives("return [# ??= 1, # ??= 2, # &&= 3, # ||= 4, #]", "[1,1,3,3,3]");
    gives("[#] = [1]; const first = #; ({ a: # = 2 } = {}); return [first, #]", "[1,2]");
    gives("const seen = []; for (# of [1, 2]) seen.push(#); return seen", "[1,2]");
    gives("# = 1; return [delete #, s.entries.size]", "[true,0]");
    gives("# = function () { return this === s; }; return [#(), #?.(), #``]", "[true,true,true]");
    gives("# = Array; return [new #(2).length, s[9]?.()]", "[2,null]");
    gives("const list = # = []; # += 1; # += 2; # *= 7; return [list, #]", "[[1,2],7]", { table }, [
      "use operators { sums } from './t.js'",
    ]);
  }
  t.equal(
    outcome("s[1] = 7; s[2] = 0; return [1 in s, 2 in s, 'entries' in s]"),
    "[true,false,true]",
  );
});

t.test("optional chains", async (t) => {
  const setup =
    "s[1] = s; s[2] = function () { return this === s; }; let n = 0; const o = { s, f: () => s }, none = null;";
  t.equal(
    outcome(`${setup} return [s?.[1] === s, o?.s[1][2](), o.f?.()[2](), s?.[1]?.[0, 0]]`),
    "[true,true,true,null]",
  );
  t.equal(
    outcome(`${setup} return [none?.[n++].a, none?.a[n++], o.g?.()[n++](), delete none?.[n++], n]`),
    "[null,null,null,true,0]",
  );
  t.equal(outcome(`${setup} return o?.missing[1]`), "TypeError");
  t.equal(outcome(`${setup} return [delete o?.s[1], s[1]]`), "[true,null]");
});

t.test("each part is evaluated once, in order", async (t) => {
  const note = "let steps = ''; const at = (name, value) => (steps += name, value);";
  for (const rest of ["= at('v', 1)", "+= at('v', 1)", "??= at('v', 1)", "?.(1) ?? at('v')"])
    t.equal(outcome(`${note} at('x', s)[at('i', 1), at('j', 2)] ${rest}; return steps`), "xijv");
  t.equal(outcome("let x = s, k = 1; x[k] = (x = [], k = 2); return [s[1], x]"), "[2,[]]");
});

t.test("what is never offered, and what no handler takes", async (t) => {
  const all = indexing(Object, { get: on(Object, Object, () => "taken") });
  const body = `const key = Symbol(), { ["a"]: a } = { a: 1 }, o = { __proto__: { b: 2 }, f() { return super["b"]; } };
    return [a, o.f(), { [key]: 3 }[key], [4].length, "s"[0], typeof process.env["PATH"] && process.env["NONE"]]`;
  t.equal(outcome(body, { all }), '[1,2,3,1,"taken",null]');
  t.equal(outcome("return null[0]", { all }), "TypeError");
  t.equal(
    outcome("s[true] = 1; return [s.true, s[true], [7, 8][0, 1], { 1: 2 }[[1]]]"),
    "[1,1,8,2]",
  );
  for (const mistake of [
    "s[{}]",
    "s[1, 2, 3]",
    "s[1, 'a'] = 1",
    "delete s[[]]",
    "s[{}]()",
    "[s[{}]] = [1]",
    "({}) in s",
  ])
    t.equal(outcome(mistake), "OVERLIT_UNHANDLED", mistake);

  const partly = indexing(Store, {
    get: on(Store, Number, () => 1),
    set: on(Store, [Number, String], Number, () => {}),
  });
  for (const mistake of ["s[0] = 'a'", "delete s[0]", "[s[0]] = ['a']", "s[0] += 'a'"])
    t.equal(outcome(mistake, { partly }), "OVERLIT_UNHANDLED", mistake);
  t.equal(
    outcome("[s['a'], s['b']] = [1, 'kept']; return [s.a, s.b]", { partly }),
    '[null,"kept"]',
  );
  t.equal(outcome("Object.freeze(s); [s['b']] = ['lost']; return [s.b]", { partly }), "[null]");
  t.equal(
    outcome("(function () { 'use strict'; Object.freeze(s); [s['b']] = ['lost']; })()", { partly }),
    "TypeError",
  );
});

t.test("the later table is tried first", async (t) => {
  const [a, b] = [Object, String].map((Key) =>
    indexing(Store, { get: on(Store, Key, () => Key.name) }),
  );
  t.equal(outcome("return [s[0], s['k']]", { a, b }), '["Object","String"]');
  t.equal(outcome("return [s[0], s['k']]", { b, a }), '["Object","Object"]');
});

t.test("an array runs inline only where no table could take it", async (t) => {
  class Row extends Array {}
  function Old() {}
  Old.prototype = [];
  class Marked {
    static [Symbol.hasInstance] = (value) => value.marked;
  }
  const values = [
    [1],
    Row.of(1),
    new Old(),
    Object.assign([1], { marked: true }),
    Object.setPrototypeOf([1], Store.prototype),
    Object.create(null),
    "s",
  ];
  for (const Kind of [Array, Object, Row, Old, Marked, Store]) {
    const exports = { one: indexing(Kind, { get: on(Kind, Number, () => "taken") }) };
    const read = run("return (x, i) => x[i]", {
      directives: ["use indexing { one } from 'x'"],
      exports,
    });
    const expected = values.map((x) =>
      Kind === Object || (typeof x === "object" && x instanceof Kind) ? "taken" : x[0],
    );
    const rounds = Array.from({ length: 400 }, () => values.map((x) => read(x, 0)).join());
    t.strictSame(new Set(rounds), new Set([expected.join()]), Kind.name);
  }
  const promising = indexing(
    [Array, String],
    { get: on(Object, Object, () => "taken") },
    { conservative: true },
  );
  const body = "return [0, -1, 0.5, NaN, 'length', ':', true].map((k) => [[7][k], 'a'[k]].join())";
  t.equal(
    outcome(body, { promising }),
    '["7,a","taken,taken",",",",","1,1","taken,taken","taken,taken"]',
  );
});

t.test("a Proxy that fills itself in gains nothing from an idle table", async (t) => {
  const fill = run("return (x, k) => x[k].push(x == x)", {
    directives: ["use indexing { table } from 'x'", "use operators { sums } from 'x'"],
    exports: { table, sums },
  });
  const groups = new Proxy(Object.create(null), { get: (target, key) => (target[key] ??= []) });
  for (let i = 0; i < 300; i++) fill(groups, i % 2 ? "a" : 0);
  t.strictSame(Reflect.ownKeys(groups), ["0", "a"]);
});

t.test("in takes several keys", async (t) => {
  const pairs = indexing(Store, { has: on(Store, Number, Number, (_, i, j) => i < j) });
  t.equal(
    outcome("let n = 0; return [(n++, n++) in s, (3, 2) in s, n]", { pairs }),
    "[true,false,2]",
  );
  t.equal(outcome('return (0, "a") in { a: 1 }', { pairs }), "true");
  t.equal(outcome("return (1, 2, 3) in s", { pairs }), "OVERLIT_UNHANDLED");
});

t.test("an array, an object or a long number as a key goes to its factory", async (t) => {
  const inMap = (dialect, key) =>
    run(
      `const m = new Map(); m[${key}] = 1; m[${key}] += 1; return [m.size, m[${key}], (${key}) in m]`,
      {
        directives: ["use dialect pythonic", `use dialect ${dialect}`],
      },
    );
  for (const key of ["[1, 2]", "{ a: [1] }", "([1])"])
    t.strictSame(inMap("records", key), [1, 2, true]);
  t.strictSame(inMap("exact", "0.10000000000000000001"), [1, 2, true]);
  const exports = { string: () => "other", number: () => 0 };
  const directives = ["use dialect pythonic", "use literals { string, number } from './t.js'"];
  t.strictSame(
    run('return [o["a"], o[1]]', { directives, exports, scope: { o: { a: 1, 1: 2 } } }),
    [1, 2],
  );
});

t.test("what is called and is no function has the user's names in its error", async (t) => {
  const scope = {
    store: new Store(),
    plain: { size: 1 },
    name: "size",
    cart: { items: new Map() },
  };
  const directives = ["use dialect dict", "use indexing { table } from './t.js'"];
  for (const [call, message] of [
    ["plain[name]()", /plain\[.*name\] is not a function/],
    ["plain?.[name]?.()", /plain.*name\] is not a function/],
    ["store[name]()", /store\[.*name\] is not a function/],
    ["cart.items.subset([])", /items\.subset is not a function/],
    ["cart?.items.subset([])", /items\??\.subset is not a function/],
    ["({ len: 1 }).len()", /\.len is not a function/],
  ]) {
    const error = errorOf(() => run(call, { directives, exports: { table }, scope }));
    t.match(error.message, message);
    t.notMatch(error.message, /\$\$/);
  }
});

t.test("mistakes", async (t) => {
  const handle = () => {};
  for (const [handlers, message] of [
    [{ get: handle }, /made by on, as in get: on\(Grid, Number, \(grid, i\)/],
    [{ set: on(Store, Number, handle) }, /\(grid, i, value\)/],
    [{ has: on(Store, handle) }, /has: on\(Grid, Number/],
    [{ read: on(Store, Number, handle) }, /Unknown key "read"/],
  ])
    t.throws(() => indexing(Store, handlers), { code: "OVERLIT_BAD_ARGUMENT", message });
  t.match(
    errorOf(() =>
      run("[][0]", { directives: ["use indexing { sums } from 'x'"], exports: { sums } }),
    ),
    {
      code: "OVERLIT_NOT_A_TABLE",
      message: /indexing\(Class/,
    },
  );
  t.match(compile("f = (x, k) => x[k]", { directives: ["use dialect collections"] }).code, "x[k]");

  const main = `"use dialect pythonic"; const xs = [1];
    try { xs[
      0, 1]; } catch (error) { console.log(error.message, /main.js:\\d+/.exec(error.stack.split("\\n")[1])[0]); }`;
  prints(
    t,
    await load({ "main.js": main }),
    "No table takes Array[Number, Number]. Correct the index, or add get: on(Array, Number, Number, …) to a table in scope. main.js:2",
  );
});
