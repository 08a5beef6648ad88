import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { Fraction, exact } from "overlit/exact";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { errorOf, run, within } from "../helpers/run.js";
import { holds } from "../helpers/seeded.js";
import { MODES, numeral } from "./numerals.js";
import {
  OPERATIONS,
  isLess,
  longDigits,
  lowest,
  magnitude,
  rational,
  rounded,
  whole,
} from "./rationals.js";

const directives = ["use dialect exact"];
const value = within(directives);

/** Asserts the value, and that it is an ordinary number exactly when one prints it. */
function assertIs(actual, expected) {
  const nearest = Number(longDigits(expected));
  if (Number.isFinite(nearest) && rational(String(nearest)).join() === expected.join()) {
    return assert(actual === nearest, `${actual} is not the number ${nearest}`);
  }
  assert(actual instanceof Fraction);
  assert.deepStrictEqual([actual.numerator, actual.denominator], expected);
  assert.strictEqual(Number(actual), nearest);
}

// An expression is its source text and the oracle's value, which is undefined if it divides by zero.
const MATH_MODES = { floor: "floor", ceil: "ceil", round: "halfCeil", trunc: "trunc" };
const FUNCTIONS = {
  ...Object.fromEntries(
    Object.entries(MATH_MODES).map(([name, mode]) => [name, (x) => [whole(x, mode), 1n]]),
  ),
  abs: ([n, d]) => [n < 0n ? -n : n, d],
  sign: ([n]) => [BigInt(Math.sign(Number(n))), 1n],
  min: (x, y) => (isLess(y, x) ? y : x),
  max: (x, y) => (isLess(x, y) ? y : x),
};
const literal = (text) => ({ text: `(${text})`, is: rational(text) });
const combined = (text, parts, compute) => ({
  text,
  is: parts.every(({ is }) => is) ? compute(...parts.map(({ is }) => is)) : undefined,
});
function binary(a, key, b, text = `(${a.text} ${key} ${b.text})`) {
  const divisor = key === "**" ? b.is[0] < 0n && a : "/%".includes(key) && b;
  return combined(text, [a, b], (x, y) =>
    divisor.is?.[0] === 0n ? undefined : OPERATIONS[key](x, y),
  );
}
function expressions(depth) {
  const small = fc
    .tuple(fc.integer({ min: -400, max: 400 }), fc.nat(2))
    .map(([n, places]) => `${n}e-${places}`);
  const leaf = fc.oneof(numeral, small, small).map(literal);
  if (depth === 0) return leaf;
  const part = expressions(depth - 1);
  const exponent = fc.integer({ min: -2, max: 3 }).map(String).map(literal);
  return fc.oneof(
    {
      weight: 8,
      arbitrary: fc
        .tuple(part, fc.constantFrom("+", "-", "*", "/", "/", "%"), part)
        .map((parts) => binary(...parts)),
    },
    fc
      .tuple(part, exponent, fc.boolean())
      .map(([a, b, isCall]) =>
        binary(a, "**", b, isCall ? `Math.pow(${a.text}, ${b.text})` : undefined),
      ),
    fc
      .tuple(fc.constantFrom(...Object.keys(FUNCTIONS)), part, part)
      .map(([name, a, b]) =>
        combined(`Math.${name}(${a.text}, ${b.text})`, [a, b], FUNCTIONS[name]),
      ),
    fc
      .tuple(part, fc.integer({ min: -3, max: 20 }), fc.constantFrom(...MODES))
      .map(([a, places, mode]) =>
        combined(`${a.text}.round(${places}, "${mode}")`, [a], (x) => rounded(x, places, mode)),
      ),
    part.map((a) => combined(`(-${a.text})`, [a], ([n, d]) => [-n, d])),
    leaf,
  );
}
const expression = (depth) => expressions(depth).filter(({ is }) => is);

t.test("random expressions agree with schoolbook fractions", (t) =>
  holds(
    t,
    1500,
    fc.property(expression(3), ({ text, is }) => assertIs(value(text), is)),
  ),
);

t.test("so do comparisons", (t) => {
  const compare = value("(a, b) => [a < b, a >= b, a === b, a != b]");
  return holds(
    t,
    300,
    fc.property(expression(1), expression(1), fc.boolean(), (a, other, isSame) => {
      const b = isSame ? a : other;
      const [less, same] = [isLess(a.is, b.is), a.is.join() === b.is.join()];
      assert.deepStrictEqual(compare(value(a.text), value(b.text)), [less, !less, same, !same]);
    }),
  );
});

t.test("every mode rounds the true value, at ties too", (t) => {
  const round = value("(n, d, places, mode) => (n / d).round(places, mode)");
  const denominator = fc.constantFrom(2n, 3n, 8n, 40n, 119n, 2n ** 70n, 3n ** 40n);
  const numerator = fc.oneof(fc.bigInt(-999n, 999n), fc.bigInt(-(10n ** 25n), 10n ** 25n));
  return holds(
    t,
    2000,
    fc.property(
      numerator,
      denominator,
      fc.integer({ min: -2, max: 4 }),
      fc.constantFrom(...MODES),
      (n, d, places, mode) =>
        assertIs(round(exact(n), exact(d), places, mode), rounded(lowest(n, d), places, mode)),
    ),
  );
});

t.test("the digits that are printed are the true value's", (t) => {
  const print =
    value(`(x, count) => [x.toFixed(count), x.toPrecision(count), x.toExponential(count - 1), String(x),
    x.toLocaleString("en", { maximumFractionDigits: count, useGrouping: false })]`);
  return holds(
    t,
    500,
    fc.property(expression(2), fc.integer({ min: 1, max: 20 }), ({ text, is }, count) => {
      fc.pre(is[0] !== 0n && magnitude(is) < 300);
      const digits = longDigits(is);
      const significant = (n) => rounded(is, n - 1 - magnitude(is), "halfExpand");
      const fixed = rounded(is, count, "halfExpand");
      const all = digits.endsWith("0e-3001") ? is : significant(34);
      assert.deepStrictEqual(print(value(text), count).map(rational), [
        fixed,
        significant(count),
        significant(count),
        all,
        fixed,
      ]);
    }),
  );
});

t.test("long fractions are reduced as Euclid would", (t) => {
  const long = fc.nat(1500).chain((bits) => fc.bigInt(1n, 2n ** BigInt(bits)));
  return holds(
    t,
    300,
    fc.property(long, long, long, (a, b, common) =>
      assertIs(exact(`${a * common}/${b * common}`), lowest(a, b)),
    ),
  );
});

t.test("so are the powers of a few primes that interest makes", (t) => {
  const factor = fc.tuple(
    fc.constantFrom(2, 3, 5, 6, 7, 10, 73, 365),
    fc.integer({ min: -120, max: 60 }),
  );
  const term = fc
    .array(factor, { minLength: 1, maxLength: 3 })
    .map((factors) =>
      factors
        .map(([base, power]) => binary(literal(`${base}`), "**", literal(`${power}`)))
        .reduce((a, b) => binary(a, "*", b)),
    );
  const key = fc.constantFrom("+", "-", "*", "/", "%");
  return holds(
    t,
    300,
    fc.property(term, key, term, key, term, (a, first, b, second, c) => {
      const { text, is } = binary(binary(binary(binary(a, first, b), "+", c), "-", c), second, a);
      assertIs(value(text), is);
    }),
  );
});

t.test("a Fraction, in scope and out", async (t) => {
  const third = value("-2 / 6");
  t.strictSame({ ...third }, { numerator: -1n, denominator: 3n });
  t.strictSame(
    [third * 3, inspect(third), JSON.stringify(third), Object.isFrozen(third)],
    [-1, `-0.${"3".repeat(34)}`, String(-1 / 3), true],
  );
  t.equal(
    JSON.stringify(value("2 ** 64 + 0.5")),
    JSON.rawJSON ? "18446744073709551616.5" : String(2 ** 64),
  );
  t.strictSame(value("[2 ** 200, 1e400, 1e40 / 3, 1e-9 / 3].map(String)"), [
    String(2n ** 200n),
    "1e+400",
    `3.${"3".repeat(33)}e+39`,
    `3.${"3".repeat(33)}e-10`,
  ]);
  t.strictSame(
    value("[5e-324 / 2, 5e-324 / 1.9, 1.7976931348623157e308 + 1 / 3, 2e308].map(Number)"),
    [5e-324, 5e-324, Number.MAX_VALUE, Infinity],
  );
  t.equal(value("(0.125 - 1e-200 / 3).toLocaleString('en', { maximumFractionDigits: 2 })"), "0.12");
  t.throws(() => new Fraction(2n, 4n), /exact\("1\/3"\)/);
});

t.test("NaN, the infinities and zeros are native, beside a Fraction too", async (t) => {
  const specials = ["0", "-0", "NaN", "Infinity", "-Infinity"];
  const sums = specials.flatMap((special) => [
    ...["+", "-", "*", "/", "%", "**", "<", "=="].flatMap((key) => [
      `(-1 / 3) ${key} (${special})`,
      `(${special}) ${key} (-1 / 3)`,
      `(${special}) ${key} (0)`,
    ]),
    ...["min", "max"].flatMap((name) => [
      `Math.${name}(1 / 3, ${special})`,
      `Math.${name}(${special}, 1 / 3, 0)`,
    ]),
  ]);
  const others = [
    "-2 / 3 % (1 / 3)",
    "Math.ceil(-1 / 3)",
    "Math.min()",
    "Math.abs('-2')",
    "Math.floor(null)",
    "Math.pow(NaN, 0)",
    "(-1) ** 1e30",
    "1 ** -1e30",
    "(-8) ** (1 / 3)",
  ];
  for (const source of [...sums, ...others]) {
    const [actual, expected] = [
      value(source),
      run(`return ${source}`, { directives: ["use dialect native"] }),
    ];
    t.ok(Object.is(actual.valueOf(), expected), source);
  }
});

t.test("other powers are as in decimal", async (t) => {
  const source = "[2 ** 0.5, (1 / 3) ** 1.5, 8 ** (1 / 3), 6.25 ** -0.5].map(String)";
  t.strictSame(value(source), within(["use dialect decimal"])(source));
});

t.test("Math and Number, read as well as called", async (t) => {
  t.strictSame(value("[2 ** 70 + 0.5, 7 / 2].map(Math.round).map(String)"), [
    "1180591620717411303425",
    "4",
  ]);
  t.strictSame(
    value(
      "[1 / 3, 2 ** 70, 1e400, 5, NaN, '5'].map((x) => [Number.isFinite, Number.isInteger, Number.isSafeInteger, Number.isNaN].map((test) => +test(x)).join(''))",
    ),
    ["1000", "1100", "1100", "1110", "0001", "0000"],
  );
  t.strictSame(value("[{ min: 1 }.min, { round: () => 2 }.round(), (({ abs }) => abs)(Math)]"), [
    1,
    2,
    Math.abs,
  ]);
});

t.test("a mortgage that is never rounded ends at zero", async (t) => {
  const source = `const rate = 0.0525 / 12;
    const payment = 300000 * rate / (1 - (1 + rate) ** -360);
    let balance = 300000;
    for (let month = 0; month < 360; month++) balance += balance * rate - payment;
    return [payment.round(2), balance, (10000 * (1 + 0.05 / 365) ** 10950).round(2)];`;
  t.strictSame(run(source, { directives }), [1656.61, 0, 44812.29]);
});

longTest(t, "past 100,000 digits a result is refused", async (t) => {
  t.equal(value("(10 ** 99999 * 9).numerator"), 9n * 10n ** 99999n);
  t.equal(value("10 ** 99999 / 7 * (7 / 10 ** 99998)"), 10, "what cancels does not count");
  for (const source of [
    "10 ** 99999 * 10",
    "0.1 ** 100000",
    "1.1 ** 1e15",
    "2 ** 2 ** 2000",
    "1e999999999",
    "exact('1e-999999999')",
  ])
    t.match(
      errorOf(() => value(source)),
      { code: "OVERLIT_TOO_LONG", message: /Round .* money/ },
      source,
    );
  t.throws(() => run("for (let x = 1; ; ) x = (x + 2 / x) / 2;", { directives }), {
    code: "OVERLIT_TOO_LONG",
  });
});

t.test("exact reads digits and quotients, and nothing else", async (t) => {
  t.strictSame(
    [" 0.10 ", "-0", "3/4", "1.5 / -6", 7n, ".5e1", "0e999999999"].map(exact),
    [0.1, -0, 0.75, -0.25, 7, 5, 0],
  );
  for (const text of ["", "1,5", "1/0", "1/", "/3", "1/2/3", ".", "0x10", "NaN", undefined, {}])
    t.throws(() => exact(text), { code: "OVERLIT_BAD_ARGUMENT" });
});
