import { getter, method } from "overlit";
import t from "tap";
import { errorOf, run, within } from "../helpers/run.js";

const using = (exports) =>
  within([`use extensions { ${Object.keys(exports).join()} } from './e.js'`], exports);

t.test("methods, getters and plain functions", async (t) => {
  const inScope = using({
    last: method([Array, String], (items, back = 0) => items.at(-1 - back)),
    km: getter(Number, (n) => n * 1000),
    pair: (a, b) => [a, b],
    who: getter(
      Object,
      () =>
        function () {
          return this;
        },
    ),
  });
  t.strictSame(inScope('[[1, 2].last(1), "ab".last(), 2.5.km, Object(1).km, true.pair(1)]'), [
    1,
    "b",
    2500,
    1000,
    [true, 1],
  ]);
  t.strictSame(
    inScope("[[1].last?.(), [1].pair?.(), [1].last, ([2].last)(), [3]?.last(), null?.last()]"),
    [1, undefined, undefined, 2, 3, undefined],
  );
  t.strictSame(inScope("1..pair`a`"), [1, Object.assign(["a"], {})]);
  t.ok(inScope("bare.who() === bare", { bare: Object.create(null) }));
  t.throws(
    () => inScope("undefined.pair()"),
    /Cannot read properties of undefined \(reading 'pair'\)/,
  );
  t.notOk("last" in []);
});

t.test("optional chains of any length", async (t) => {
  const inScope = using({ double: getter(Number, (n) => n * 2), plus: (a, b) => a + b });
  const o = { n: 2, get: () => o };
  t.strictSame(
    inScope(
      "[o?.n.double.plus(1).double, o.get?.().n.double, o?.get()?.n\n  .double, o.no?.n.double.plus(1), o.no?.().n.double]",
      { o },
    ),
    [10, 4, 4, undefined, undefined],
  );
  t.throws(() => inScope("o?.no.double", { o }), /reading 'double'/);
});

t.test("it replaces its class's member, but not an own one or a subclass's", async (t) => {
  class Mine extends Array {
    join() {
      return "mine";
    }
  }
  class Inherits extends Array {}
  const inScope = using({
    join: method(Array, () => "ext"),
    length: getter([String, Number], () => "ext"),
    at: () => "ext",
  });
  const scope = { Mine, Inherits, own: Object.assign([], { join: () => "own" }) };
  t.strictSame(
    inScope("[[].join(), new Inherits().join(), new Mine().join(), own.join()]", scope),
    ["ext", "ext", "mine", "own"],
  );
  t.strictSame(inScope('["ab".length, 1..length, [7].at(0), 1..at()]'), [2, "ext", 7, "ext"]);
});

t.test("extensions of one name add up, the later first", async (t) => {
  const exports = { a: method([Array, String], () => "a"), b: method(Array, () => "b") };
  const inScope = within(
    ["use extensions { a as f } from './e.js'", "use extensions { b as f } from './e.js'"],
    exports,
  );
  t.strictSame(inScope('[[].f(), "".f()]'), ["b", "a"]);
});

t.test("other uses of the name are native", async (t) => {
  const inScope = using({ x: getter(Object, () => "ext") });
  const source =
    '[o.x, o["x"], "x" in o, (({ x }) => x)(o), { f() { return super.x } }.f(), (o.x ??= 1), delete o.x, (o.x += 1)]';
  t.strictSame(inScope(source, { o: {} }), [
    "ext",
    undefined,
    false,
    undefined,
    undefined,
    1,
    true,
    NaN,
  ]);
});

t.test("a bad extension is refused", async (t) => {
  t.throws(() => method(Array), /must be a function/);
  t.throws(() => getter("Array", () => 1), /must be a class/);
  t.match(
    errorOf(() => using({ f: 5 })("[].f()")),
    { code: "OVERLIT_NOT_AN_EXTENSION" },
  );
});

t.test("builtins, and the declarations that win over them", async (t) => {
  const value = (source) =>
    run(source, {
      directives: ["use builtins { a as id } from './b.js'"],
      exports: { a: "builtin" },
      keepsLines: false,
    });
  t.strictSame(
    value("id: for (;;) break id; return [id, { id }, { id: 1 }.id, typeof id, eval('typeof id')]"),
    ["builtin", { id: "builtin" }, 1, "string", "undefined"],
  );
  for (const source of [
    "return id; if (0) { var id }",
    "const { a: [id] = [] } = {}; return id",
    "return ((...id) => id)()",
    "return (function id() { return id })()",
    "return (class id { static a = id }).a",
    "try { throw 1 } catch (id) { return id }",
    "for (const id of [1]) return id",
    "switch (1) { case 0: function id() {} default: return id }",
    "{ function id() {} } return id",
  ]) {
    t.not(value(source), "builtin", source);
  }
  for (const source of [
    "{ let id } return id",
    "(() => { var id })(); return id",
    "return ((a = id) => { var id; return a })()",
    '"use strict"; { function id() {} } return id',
  ]) {
    t.equal(value(source), "builtin", source);
  }
});
