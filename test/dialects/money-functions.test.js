// The plain functions of overlit/money. This file has no directive, as their users need none.
import assert from "node:assert";
import vm from "node:vm";
import Big from "big.js";
import fc from "fast-check";
import { Dict, List } from "overlit";
import { decimal } from "overlit/decimal";
import { exact } from "overlit/exact";
import { allocate, round, sum, toNumbers } from "overlit/money";
import t from "tap";
import { errorOf, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";
import { MODES, numeral } from "./numerals.js";
import { OPERATIONS, isLess, rational, rounded, tenTo, whole } from "./rationals.js";

const money = within(["use dialect money"]);

const valueOf = (x) => (x.numerator ? [x.numerator, x.denominator] : rational(String(x)));
const total = (values) => values.reduce(OPERATIONS["+"], [0n, 1n]);

const amount = fc.oneof(
  numeral.map(exact),
  numeral.map(decimal),
  fc.tuple(fc.integer(), fc.integer({ min: 1, max: 999 })).map(([n, d]) => exact(`${n}/${d}`)),
);

t.test("round gives what the method gives in scope, and never -0", (t) => {
  const method = money("(x, places, mode) => x.round(places, mode)");
  return holds(
    t,
    2000,
    fc.property(amount, fc.integer({ min: -3, max: 20 }), pick(...MODES), (x, places, mode) => {
      const actual = round(x, places, mode);
      assert.deepStrictEqual(valueOf(actual), rounded(valueOf(x), places, mode));
      assert.deepStrictEqual(method(x, places, mode), actual);
      assert(!Object.is(actual, -0));
    }),
  );
});

t.test("no way to round in money gives -0, and exact keeps it", async (t) => {
  const code = `[-0, -0.001, -1 / 3000, -(2 ** 0.5) / 1000, long].flatMap((x) =>
    [x.round(2), x.round?.(), Math.round(x), Math.ceil(x), Math.trunc(x)]).concat(Math.floor(-0))`;
  const scope = { long: decimal("-0.00012345678901234567890123") };
  t.strictSame(money(code, scope), Array(26).fill(0));
  t.strictSame(within(["use dialect exact"])(code, scope), Array(26).fill(-0));
  t.strictSame([round(NaN), round(-Infinity, 2), round(2.5), round(-2.5)], [NaN, -Infinity, 3, -3]);
});

t.test("sum is exact", (t) =>
  holds(
    t,
    500,
    fc.property(fc.array(amount, { maxLength: 60, size: "max" }), (values) =>
      assert.deepStrictEqual(valueOf(sum(values)), total(values.map(valueOf))),
    ),
  ),
);

t.test("sum takes any iterable, and lets rounded values settle", async (t) => {
  const generated = (function* () {
    yield* [1e200, 0.1, -1e200];
  })();
  t.strictSame(
    [
      [],
      [-0],
      new Set([0.1, 0.2]),
      new Float64Array([1.1, 2.2]),
      generated,
      [1, NaN],
      [exact("1/3"), Infinity],
    ].map(sum),
    [0, 0, 0.3, 3.3, 0.1, NaN, Infinity],
  );
  const parts = money(
    "((w) => w.map((x) => (100 * x) / (w[0] + w[1] + w[2])))([2, 3, 5].map((n) => n ** 0.5))",
  );
  t.equal(sum([...parts, 0.05]), 100.05);
});

t.test("allocate follows the largest remainders", (t) => {
  const weight = fc.oneof(
    fc.nat(3),
    fc.nat(9999).map((n) => n / 100),
    amount.filter((x) => x >= 0),
  );
  const weights = fc
    .array(weight, { minLength: 1, maxLength: 12 })
    .filter((all) => all.some((x) => x > 0));
  const units = fc.oneof(fc.bigInt(0n, 2000n), fc.bigInt(0n, 10n ** 25n));
  return holds(
    t,
    1500,
    fc.property(units, weights, fc.integer({ min: -2, max: 18 }), (count, shares, places) => {
      const parts = allocate(exact(`${count}e${-places}`), shares, places);
      const actual = parts.map((part) => OPERATIONS["*"](valueOf(part), tenTo(places)));
      assert.deepStrictEqual(total(actual), [count, 1n]);

      const all = total(shares.map(valueOf));
      const rows = shares.map((share, i) => {
        const fair = OPERATIONS["/"](OPERATIONS["*"]([count, 1n], valueOf(share)), all);
        const floor = whole(fair, "floor");
        assert(actual[i][1] === 1n && [0n, 1n].includes(actual[i][0] - floor));
        return { i, rest: OPERATIONS["-"](fair, [floor, 1n]), isRaised: actual[i][0] > floor };
      });
      for (const a of rows.filter((row) => row.isRaised))
        for (const b of rows.filter((row) => !row.isRaised))
          assert(isLess(b.rest, a.rest) || (!isLess(a.rest, b.rest) && a.i < b.i));

      const mirrored = allocate(exact(`${-count}e${-places}`), shares, places);
      assert.deepStrictEqual(mirrored, money("parts.map((x) => 0 - x)", { parts }));
    }),
  );
});

t.test("allocate by a count", async (t) => {
  t.strictSame(allocate(0.1, 4), [0.03, 0.03, 0.02, 0.02]);
  t.strictSame(allocate(-0.01, 2), [-0.01, 0]);
  t.strictSame(allocate(500, 3, -2), [200, 200, 100]);
  t.equal(sum(allocate(1234.56, 100_000)), 1234.56);
});

t.test("bad input is refused, at the caller's line", async (t) => {
  const refuses = (name, call) => {
    const error = errorOf(call);
    t.match(error, { name, code: "OVERLIT_BAD_ARGUMENT" }, String(call));
    t.match(error.stack.split("\n")[1], "money-functions.test.js");
  };
  for (const bad of ["1.5", 1n, null, undefined, true, {}, new Big(1)]) {
    refuses("TypeError", () => round(bad));
    refuses("TypeError", () => sum([1, bad]));
    refuses("TypeError", () => sum(bad));
    refuses("TypeError", () => allocate(bad, 2));
    refuses("TypeError", () => allocate(1, bad));
    refuses("TypeError", () => allocate(1, [1, bad]));
  }
  refuses("TypeError", () => allocate(1, Array(2)));
  for (const bad of [0.001, exact("1/3"), NaN, Infinity])
    refuses("RangeError", () => allocate(bad, 2));
  for (const bad of [
    0,
    -1,
    1.5,
    NaN,
    Infinity,
    exact("1/3"),
    [],
    [0, -0],
    [2, -1],
    [1, NaN],
    [Infinity],
  ])
    refuses("RangeError", () => allocate(1, bad));
  refuses("RangeError", () => allocate(1, 2, 0.5));
  refuses("RangeError", () => round(exact("1/3"), 2, "up"));
});

t.test("toNumbers copies containers, and leaves the rest", async (t) => {
  const third = exact("1/3");
  class Line {
    net = third;
  }
  const kept = { line: new Line(), date: new Date(0), big: new Big(1), run: () => {} };
  const make = (x) => ({
    rows: [x, [x]],
    map: new Map([[x, { x }]]),
    set: new Set([x]),
    bare: Object.assign(Object.create(null), { x }),
    ["__proto__"]: x,
    [Symbol.for("key")]: x,
    ...kept,
  });
  const source = make(third);
  const copy = toNumbers(source);
  assert.deepStrictEqual(copy, make(1 / 3));
  assert.deepStrictEqual(source, make(third));
  for (const key of Object.keys(kept)) t.equal(copy[key], kept[key]);

  t.strictSame([third, decimal("0.10000000000000000001"), 1, "a", null].map(toNumbers), [
    1 / 3,
    0.1,
    1,
    "a",
    null,
  ]);
  t.strictSame(toNumbers(List.of(new Dict({ third }))), [{ third: 1 / 3 }]);
  t.strictSame(toNumbers(vm.runInNewContext("[new Set([{ third }])]", { third })), [
    new Set([{ third: 1 / 3 }]),
  ]);

  let deep = [third];
  const innermost = deep;
  for (let i = 0; i < 20_000; i++) deep = [deep];
  innermost.push(deep);
  const root = toNumbers(deep);
  let at = root;
  while (at.length === 1) [at] = at;
  t.ok(at[0] === 1 / 3 && at[1] === root, "depth and cycles");
});
