// What `decimal` and `exact` share.
import assert from "node:assert";
import Big from "big.js";
import BigNumber from "bignumber.js";
import { Decimal as DecimalJs } from "decimal.js";
import fc from "fast-check";
import _ from "lodash";
import { operators } from "overlit";
import t from "tap";
import { within } from "../helpers/run.js";
import { holds } from "../helpers/seeded.js";

const watched = (object) =>
  new Proxy(object, {
    get: (target, key) => (typeof target[key] === "object" ? watched(target[key]) : target[key]),
  });

for (const [dialect, other] of [
  ["decimal", "exact"],
  ["exact", "decimal"],
]) {
  const value = within([`use dialect ${dialect}`]);

  t.test(`${dialect}: a copy and a Proxy compute as the original does`, async (t) => {
    const use =
      value(`(x) => [x + 1, 2 * x, -x, x / 7, x % 1, x ** 2, x > 33, x === 100 / 3, x.round(20), x.toFixed(2),
      x.toPrecision(3), x.toExponential(), x.toLocaleString("en"), JSON.stringify(x), Number(x), ${dialect}(x)].map(String)`);
    const x = value("100 / 3");
    for (const copy of [
      _.cloneDeep,
      watched,
      (each) => Object.assign(Object.create(Object.getPrototypeOf(each)), each),
    ])
      t.strictSame(use(copy(x)), use(x));
  });

  t.test(
    `${dialect}: what is a hair from a tie or a whole cent is not rounded as one`,
    async (t) => {
      const round = value(
        "(x, mode) => [x - 1e-25 / 3, x + 1e-25 / 3].map((near) => near.round(2, mode))",
      );
      t.strictSame(round(1.005, "halfEven"), [1, 1.01]);
      t.strictSame(round(-1234567.895, "halfExpand"), [-1234567.9, -1234567.89]);
      t.strictSame(round(0.07, "floor"), [0.06, 0.07]);
      t.strictSame(round(0, "ceil"), [-0, 0.01]);
    },
  );

  t.test(`${dialect}: toPrecision and toExponential round the decimal digits`, async (t) => {
    t.strictSame(
      value(
        "[1.005.toPrecision(3), 1.005.toExponential(2), 0.1.toPrecision(20), (-2 / 3).toPrecision(2), (200 / 3).toExponential(1), 1.5.toPrecision(), 150..toExponential(), NaN.toPrecision(2)]",
      ),
      ["1.01", "1.01e+0", "0.10000000000000000000", "-0.67", "6.7e+1", "1.5", "1.5e+2", "NaN"],
    );
    for (const source of [
      "1..toPrecision(0)",
      "1..toExponential(101)",
      "(1 / 3).toPrecision(0)",
      "(1 / 3).toFixed(101)",
      "(1 / 3).round(1, 'up')",
    ])
      t.throws(() => value(source), RangeError, source);

    // Where the double is the decimal, so is the layout.
    const format = value(
      "(x, count) => [x.toPrecision(count), x.toExponential(count - 1), x.toFixed(count)]",
    );
    await holds(
      t,
      500,
      fc.property(
        fc.integer({ min: -99, max: 99 }),
        fc.integer({ min: -16, max: 30 }),
        fc.integer({ min: 1, max: 12 }),
        (n, power, count) => {
          const x = n * 2 ** power;
          assert.deepStrictEqual(format(x, count), [
            x.toPrecision(count),
            x.toExponential(count - 1),
            x.toFixed(count),
          ]);
        },
      ),
    );
  });

  t.test(`${dialect}: a library's decimal is an operand by its digits`, async (t) => {
    const Strict = Object.assign(Big(), { strict: true });
    for (const Type of [DecimalJs, DecimalJs.clone({ precision: 2 }), Big, Strict, BigNumber]) {
      const scope = {
        a: new Type("8.5"),
        b: new Type("12.1"),
        long: new Type("12345678901234567890.12"),
      };
      t.strictSame(
        value(
          "[a + 1, 0.1 + b, a - b, b * 3, b / 0.1, b % 1, b ** 2, -a, +a, a + null, a + Infinity, '0.1' * b]",
          scope,
        ),
        [9.5, 12.2, -3.6, 36.3, 121, 0.1, 146.41, -8.5, 8.5, 8.5, Infinity, 1.21],
      );
      t.strictSame(
        value(
          "[a < b, a >= b, a < '10', a == 8.5, a != 8.5, a == new a.constructor('8.50'), a > 8n, a === 8.5, a == null]",
          scope,
        ),
        [true, false, true, true, false, true, true, false, false],
      );
      t.strictSame(
        value(
          `["due " + b, b + "", String(long + 0.01), ${dialect}(b).round(), (a++, a), (b -= 0.1, b)]`,
          scope,
        ),
        ["due 12.1", "12.1", "12345678901234567890.13", 12, 9.5, 12],
      );
    }
    t.strictSame(
      value("[nan + 1, nan == nan, big * 2]", {
        nan: new BigNumber(NaN),
        big: new DecimalJs(-Infinity),
      }),
      [NaN, false, -Infinity],
    );
    t.equal(
      value("like + 1", { like: { s: 1, e: 0, c: [1], valueOf: () => "8" } }),
      "81",
      "a look-alike is not",
    );
  });

  t.test(`${dialect}: so is a value of ${other}`, async (t) => {
    const theirs = within([`use dialect ${other}`])("2 ** 64 + 0.5");
    t.strictSame(
      value(
        "[theirs - 2 ** 64, theirs == 2 ** 64 + 0.5, theirs === 2 ** 64 + 0.5, theirs > 2 ** 64, '' + theirs]",
        { theirs },
      ),
      [0.5, true, false, true, "18446744073709551616.5"],
    );
    t.equal(value(`${dialect}(theirs)`, { theirs }).constructor, value("1 / 3").constructor);
  });

  t.test(`${dialect}: any other table comes first, on either side`, async (t) => {
    class Money {}
    const exports = {
      bigs: operators(Big, { "*": () => "big" }),
      moneys: operators(Money, { "+": () => "money" }),
    };
    const layered = within(
      ["use operators { bigs, moneys } from 'tables'", `use dialect ${dialect}`],
      exports,
    );
    t.strictSame(
      layered("[2 * big, big * 2, big + money, big + 1]", { big: new Big(1), money: new Money() }),
      ["big", "big", "money", 2],
    );
  });
}
