import t from "tap";
import { longTest } from "../helpers/long.js";
import { load, prints } from "../helpers/process.js";
import { within } from "../helpers/run.js";

t.test("frozen", async (t) => {
  const outside = {};
  const made = within(["use dialect frozen"])("{ list: [{}], outside }", { outside });
  t.strictSame([made, made.list, made.list[0], outside].map(Object.isFrozen), [
    true,
    true,
    true,
    false,
  ]);
});

t.test("bare", async (t) => {
  const made = within(["use dialect bare"])(
    "[{}, { ...{} }, { ['__proto__']: [] }, { __proto__: Object.prototype }]",
  );
  t.strictSame(
    made.map((each) => Object.getPrototypeOf(each) === null),
    [true, true, true, false],
  );
});

t.test("records are one object exactly when their members are equal", async (t) => {
  const value = within(["use dialect records"]);
  const scope = {
    a: Symbol("s"),
    b: Symbol("s"),
    date: new Date(0),
    twin: new Date(0),
    fixed: Object.freeze(new Date(0)),
  };
  const GROUPS = [
    ["{ x: 1, y: [2] }", "{ y: [2], x: 1 }", "{ ...{ y: [2] }, x: 1 }"],
    ["{ c: 1, a: 1, B: 1, 10: 1, 9: 1 }", "{ 9: 1, a: 1, 10: 1, B: 1, c: 1 }"],
    ["{ ...'abcdefghi', z: 1, y: 1 }", "{ y: 1, z: 1, ...'abcdefghi' }"],
    ["[0]", "[-0]"],
    ["[NaN]", "[0 / 0]"],
    ["[undefined]", "[,]"],
    ["{ [a]: 1, [b]: 2 }", "{ [b]: 2, [a]: 1 }"],
    ...[
      "[]",
      "{}",
      "[1]",
      "['1']",
      "[1n]",
      "{ 0: 1 }",
      "[[1]]",
      "[null]",
      "['null']",
      "['a', 'b']",
      "['a,1\"b']",
      "[a]",
      "[b]",
      "[Symbol.for('s')]",
      "[date]",
      "[twin]",
      "[fixed]",
      "{ ['__proto__']: 1 }",
    ].map((code) => [code, code]),
  ];
  const groups = GROUPS.map((group) => new Set(group.map((code) => value(code, scope))));
  t.strictSame(
    groups.map(({ size }) => size),
    GROUPS.map(() => 1),
  );
  t.equal(new Set(groups.flatMap((group) => [...group])).size, GROUPS.length);
  t.strictSame(Object.entries(value("{ b: -0, a: 1 }")), [
    ["a", 1],
    ["b", 0],
  ]);
  t.throws(() => value("{ get a() {} }"), { code: "OVERLIT_BAD_RECORD", message: /accessor "a"/ });
  t.throws(() => value("{ __proto__: null }"), { code: "OVERLIT_BAD_RECORD" });
});

longTest(t, "a million dropped records leave the heap as it was", async (t) => {
  const main = `"use dialect records";
    import { setTimeout } from "node:timers/promises";
    const heap = async () => (await setTimeout(50), gc(), process.memoryUsage().heapUsed / 2 ** 20);
    const kept = [1, { a: 2 }];
    const before = await heap();
    for (let i = 0; i < 500_000; i++) ({ i, inner: [i, new Date(i)] });
    let grown = Infinity;
    for (let round = 0; round < 100 && grown > 2; round++) grown = (await heap()) - before;
    console.log(grown <= 2 || grown, kept === [1, { a: 2 }]);`;
  prints(t, await load({ "main.js": main }, { flags: ["--expose-gc"] }), "true true");
});
