import assert from "node:assert";
import { inspect } from "node:util";
import { Decimal as DecimalJs } from "decimal.js";
import fc from "fast-check";
import { Decimal, decimal, round, toFixed } from "overlit/decimal";
import t from "tap";
import { run, within } from "../helpers/run.js";
import { holds } from "../helpers/seeded.js";
import { MODES, numeral } from "./numerals.js";
import { OPERATIONS, read } from "./oracle.js";

const directives = ["use dialect decimal"];
const value = within(directives);
const compute = Object.fromEntries(
  Object.keys(OPERATIONS).map((key) => [key, value(`(a, b) => a ${key} b`)]),
);

const step = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(fc.constantFrom("+", "-", "*", "/", "%"), numeral) },
  fc.tuple(fc.constant("**"), fc.nat(5).map(String)),
);

function assertIs(actual, expected) {
  assert.deepStrictEqual(read(String(actual)), expected);
  const nearest = Number(expected.join("e"));
  const isShort = Number.isFinite(nearest) && read(String(nearest)).join() === expected.join();
  assert.strictEqual(typeof actual, isShort ? "number" : "object");
}

t.test("arithmetic agrees with an exact oracle", (t) =>
  holds(
    t,
    6000,
    fc.property(numeral, fc.array(step, { minLength: 1, maxLength: 3 }), (first, steps) => {
      let [actual, expected] = [decimal(first), read(first)];
      for (const [key, operand] of steps) {
        fc.pre(!"/%".includes(key) || read(operand)[0] !== 0n);
        [actual, expected] = [
          compute[key](actual, decimal(operand)),
          OPERATIONS[key](expected, read(operand)),
        ];
        assertIs(actual, expected);
      }
    }),
  ),
);

t.test("the corners of the range, zeros and infinities agree with decimal.js", (t) => {
  const Reference = DecimalJs.clone({
    precision: 34,
    rounding: DecimalJs.ROUND_HALF_EVEN,
    minE: -6176,
    maxE: 6144,
    toExpPos: 34,
  });
  const NAMES = { "+": "plus", "-": "minus", "*": "times", "/": "div", "%": "mod" };
  const far = fc
    .tuple(numeral, fc.constantFrom(-6170, -3080, -330, -310, 300, 3070, 6120))
    .map(([text, shift]) => new Reference(text).times(`1e${shift}`).valueOf());
  const operand = fc.oneof(
    numeral,
    far,
    far,
    fc.constantFrom("0", "-0", "NaN", "Infinity", "-Infinity"),
  );
  const own = (text) => (/\d/.test(text) ? decimal(text) : Number(text));
  const less = value("(a, b) => a < b");
  return holds(
    t,
    2000,
    fc.property(operand, fc.constantFrom(...Object.keys(NAMES)), operand, (a, key, b) => {
      const actual = compute[key](own(a), own(b));
      let expected = new Reference(a)[NAMES[key]](b);
      // decimal.js drops the sign of a remainder of zero.
      if (key === "%" && expected.isZero()) expected = new Reference(a).times(0);
      if (actual instanceof Decimal) assert.strictEqual(String(actual), String(expected));
      else assert.strictEqual(new Reference(actual).valueOf(), expected.valueOf());
      assert.strictEqual(less(own(a), own(b)), new Reference(a).lessThan(b));
    }),
  );
});

t.test("rounding agrees with Intl", (t) => {
  const mode = fc.constantFrom("halfExpand", ...MODES);
  return holds(
    t,
    1500,
    fc.property(numeral, fc.nat(6), mode, (text, places, roundingMode) => {
      const options = {
        roundingMode,
        useGrouping: false,
        minimumFractionDigits: places,
        maximumFractionDigits: places,
      };
      const expected = new Intl.NumberFormat("en", options).format(text);
      const x = decimal(text);
      assertIs(
        x instanceof Decimal ? x.round(places, roundingMode) : round(x, places, roundingMode),
        read(expected),
      );
      if (roundingMode === "halfExpand" && Number(text) !== 0)
        assert.strictEqual(x instanceof Decimal ? x.toFixed(places) : toFixed(x, places), expected);
    }),
  );
});

t.test("literals keep every digit", async (t) => {
  const literals =
    "[0.10, 1_0.5e1, 010, -0, -0x20000000000001, 9007199254740993, 1e400, 0.1000000000000000000000000000000000001]";
  t.equal(
    inspect(value(literals), { breakLength: Infinity, compact: true }),
    "[ 0.1, 105, 8, -0, -9007199254740993, 9007199254740993, 1e+400, 0.1000000000000000000000000000000000001 ]",
  );
});

t.test("NaN, the infinities, zeros and bigints are native", async (t) => {
  const source =
    "[0 / 0, 1 / 0, -1 / 0, 1 % 0, Infinity - 1, 0.1 * NaN, -0.5 * 0, -0.5 % 0.25, 0 / -2.5, (-8) ** 0.5, 0 ** -1, 7n / 2n, 5.5 | 0, 1 + undefined, 'a' + 0.5]";
  t.strictSame(value(source), run(`return ${source}`, { directives: ["use dialect native"] }));
  t.strictSame(
    value(
      "['0.1' * 3, 0.1 + true, 2 ** -2, 6.25 ** 0.5, 1234.5.round(-2), NaN.toFixed(1), 2.5.toFixed()]",
    ),
    [0.3, 1.1, 0.25, 2.5, 1200, "NaN", "3"],
  );
});

t.test("a Decimal, in scope and out", async (t) => {
  const third = value("1 / 3");
  const all = `0.${"3".repeat(34)}`;
  t.strictSame(
    value(
      "[third === 1 / 3, third == 1 / 3, third > 0.3333333333333333, third === `${third}`, third < Infinity, '' + -third, `${++third}`]",
      { third },
    ),
    [true, true, true, false, true, `-${all}`, `1.${"3".repeat(33)}`],
  );
  t.strictSame(
    [String(third), third * 3, third.toLocaleString("en", { maximumFractionDigits: 20 })],
    [all, 1, all.slice(0, 22)],
  );
  t.equal(JSON.stringify(third), JSON.rawJSON ? all : String(1 / 3));
  t.throws(() => assert.deepStrictEqual(third, value("2 / 3")));
  t.strictSame(
    ["1.50", "-0", "0x10", "1_000e40", "1e-7000"].map((text) => new Decimal(text).digits),
    ["1.5", "0", "16", "1e+43", "0"],
  );
  for (const text of ["NaN", "1e7000", "1,5"]) t.throws(() => new Decimal(text), /takes digits/);
});

t.test("a postfix gives a number, and a Decimal compares with a bigint", async (t) => {
  t.strictSame(
    value("[text--, text, none++, none]", { text: "1.1", none: null }),
    [1.1, 0.1, 0, 1],
  );
  t.strictSame(value("[2 ** 64 + 1 == 2n ** 64n, 2 ** 64 + 1 > 2n ** 64n]"), [false, true]);
});

t.test("bad input is refused", async (t) => {
  for (const text of ["1,5", "", "0x10", "NaN", undefined])
    t.throws(() => decimal(text), /takes digits/);
  t.throws(() => round(1, 2, "up"), /Unknown rounding mode "up"/);
  t.throws(() => round(1, 0.5), /whole number/);
  t.throws(() => toFixed(1, -1), RangeError);
});
