import { inspect } from "node:util";
import * as overlit from "overlit";
import t from "tap";
import { run, within } from "../helpers/run.js";

const { Dict, List, dict, toNative } = overlit;
const directives = ["use dialect dict"];
const value = within(directives);
const describe = (object) => [
  Object.getPrototypeOf(object),
  inspect(Object.getOwnPropertyDescriptors(object), { depth: 1 }),
];

t.test("the entry exports what the manual names", async (t) => {
  t.strictSame(Object.keys(overlit), [
    "Dict",
    "List",
    "dict",
    "getter",
    "indexing",
    "isLongNumber",
    "longNumber",
    "method",
    "on",
    "operators",
    "perSite",
    "staticMethod",
    "toNative",
    "whenHot",
  ]);
  t.strictSame(Reflect.ownKeys(Dict.prototype), ["constructor", "subset", "intersect"]);
});

t.test("a literal is the same once its site is hot", async (t) => {
  const LITERALS = [
    "{}",
    "{ a: 1, 2: 2, a: 3 }",
    `{ 'q"\\n]': 1, '': 2 }`,
    "{ subset: 1, toString: 2 }",
    "{ get a() { return 1 }, [Symbol.iterator]: 1 }",
    "{ ['__proto__']: 1 }",
    "{ ...{ a: 1, subset: 2 }, b: 3 }",
    "{ ...'ab', ['c']: 1, [Symbol.iterator]: 2 }",
    "{ ...JSON.parse('{ \"__proto__\": 1 }') }",
    "[]",
    "[5]",
    "[1.5]",
    "['a', 2]",
    "[1, , 3]",
    "[...'ab']",
  ];
  for (const literal of LITERALS) {
    const made = run(`return Array.from({ length: 100 }, () => (${literal}))`, { directives });
    const native = run(`return ${literal}`, { directives: ["use dialect native"] });
    const expected = [literal[0] === "[" ? List.prototype : Dict.prototype, describe(native)[1]];
    t.ok(
      [made[0], made[99]].every((each) => describe(each).every((part, i) => part === expected[i])),
      literal,
    );
  }
  const source =
    "let o; for (let i = 0; i < 100; i++) o = { f() { return super.a } }; return Object.setPrototypeOf(o, { a: 7 }).f()";
  t.equal(run(source, { directives }), 7, "super follows the object");
});

t.test("a literal that names its prototype keeps it", async (t) => {
  t.equal(Object.getPrototypeOf(value("{ __proto__: Object.prototype }")), Object.prototype);
  t.equal(Object.getPrototypeOf(value("{ ...{}, '__proto__': null }")), null);
});

t.test("a List's map and filter are an Array's", async (t) => {
  class Mine extends List {}
  const growing = (item, i, list) => list.push(item) && i;
  for (const name of ["map", "filter"]) {
    const result = value("[1, , 3, 4]")[name](growing);
    t.ok(result instanceof List);
    t.strictSame(toNative(result), Object.assign([1], { 2: 3, 3: 4 })[name](growing));
    t.ok(Mine.of(1)[name](Boolean) instanceof Mine);
    t.equal(
      List.of(1)[name](
        function () {
          return this.a;
        },
        { a: 1 },
      )[0],
      1,
    );
    t.throws(() => List.of()[name](), TypeError);
  }
});

t.test("dict, subset and intersect", async (t) => {
  t.equal(
    inspect(
      [
        dict(),
        dict(new Map([["a", 1]])),
        dict({ a: 1, b: 2 }).subset(new Set(["b"])),
        dict({ a: 1, b: 2 }).intersect({ a: 9, c: 9 }),
      ],
      { breakLength: Infinity },
    ),
    "[ Dict {}, Dict { a: 1 }, Dict { b: 2 }, Dict { a: 1 } ]",
  );
  t.equal(
    inspect(
      dict({
        get a() {
          return 1;
        },
      }),
    ),
    "Dict { a: [Getter] }",
  );
  t.throws(() => dict().subset(["toString"]), {
    code: "OVERLIT_MISSING_KEY",
    message: /"toString"/,
  });
  t.throws(() => dict({ a: 1 }).subset("a"), /list of keys/);
  t.throws(() => dict(5), /takes an object/);
});

t.test("operators hold for plain values too", async (t) => {
  const scope = { a: { x: 1, y: [2] }, bare: Object.create(null), date: new Date(5) };
  const shown = (code) => inspect(value(code, scope));
  t.equal(shown("bare + a + { x: 3 }"), "Dict { x: 3, y: [ 2 ] }");
  t.equal(shown("a.y + [[3], ,]"), "List(3) [ 2, List(1) [ 3 ], <1 empty item> ]");
  t.equal(shown("1 >= { p: 1, q: 2 }"), "Dict { p: true, q: false }");
  t.strictSame(
    [
      ...value(
        "[a == { y: [2], x: 1 }, a != { x: 1 }, [1] == ['1'], [NaN] == [NaN], [] == {}, { a: undefined } == { b: undefined }]",
        scope,
      ),
    ],
    [true, true, false, true, false, false],
  );
  t.strictSame(
    [...value("['' + [1, 2], [] + {}, date - 1, { valueOf: () => 2 } > 1]", scope)],
    ["1,2", "[object Object]", 4, true],
  );
  t.strictSame(
    [
      ...value(
        "[a.len(), bare.len(), [, 1].len(), 'abc'.len(), new Set('ab').len(), a.len, { len: () => 9 }.len()]",
        scope,
      ),
    ],
    [2, 0, 2, 3, 2, undefined, 9],
  );
  t.throws(() => value("5..len()"), /number has no len/);
});

t.test("prototypes and namespaces are not data", async (t) => {
  t.notOk(value("Math == JSON || Map.prototype == Object.prototype || [Math] == [{}]"));
  t.ok(value("Math == Math && { constructor: Map } == { constructor: Map }"));
});

t.test("Dict itself is a factory", async (t) => {
  t.equal(
    inspect(within(["use literals { Dict as object } from 'overlit'"])("{ a: 1 }")),
    "Dict { a: 1 }",
  );
});

t.test("cyclic and very deep values compare and convert", async (t) => {
  const source = `const ring = (n) => { const d = { n, list: [] }; d.list.push(d); return d };
    const deep = () => { let d = {}; for (let i = 0; i < 50000; i++) d = { d }; return d };
    return Array.of(ring(1) == ring(1), ring(1) == ring(2), deep() == toNative(deep()), toNative(ring(1)))`;
  const [equal, unequal, deep, copy] = run(source, { directives });
  t.strictSame([equal, unequal, deep], [true, false, true]);
  t.ok(copy.list[0] === copy && copy.constructor === Object && copy.list.constructor === Array);
  t.equal(toNative(new Map([[1, dict()]])).get(1).constructor, Object);
});

t.test("a __proto__ key in data stays a key", async (t) => {
  const data = JSON.parse('{ "__proto__": { "polluted": true } }');
  for (const code of [
    "{} + data",
    "data + {}",
    "dict(data).subset(['__proto__'])",
    "dict(data).intersect(data)",
    "toNative(data)",
    "dict(Object.entries(data))",
    "data > 0",
  ]) {
    const result = value(code, { data });
    t.ok(Object.hasOwn(result, "__proto__") && !result.polluted, code);
  }
});
