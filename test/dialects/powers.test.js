// Powers that need rounding, checked by raising the result back in integers.
import assert from "node:assert";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import t from "tap";
import { within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";
import { numeral } from "./numerals.js";
import { OPERATIONS, isLess, magnitude, rational, tenTo } from "./rationals.js";

const raised = ([n, d], power) =>
  power < 0n ? [d ** -power, n ** -power] : [n ** power, d ** power];

const positive = numeral.map((text) => text.replace(/^-/, "")).filter((text) => Number(text) > 0);

for (const [dialect, reader, digits] of [
  ["exact", "exact", 34],
  ["decimal", "decimal", 34],
  ["money", "exact", 40],
]) {
  const value = within([`use dialect ${dialect}`]);
  const power = value(`(base, exponent) => ${reader}(base) ** ${reader}(exponent)`);

  t.test(`${dialect}: a root is within half of its last digit`, (t) =>
    holds(
      t,
      600,
      fc.property(positive, fc.bigInt(-40n, 40n), pick(8n, 10n, 25n), (base, p, q) => {
        fc.pre(p % q !== 0n);
        const actual = rational(String(power(base, String(Number(p) / Number(q)))));
        const half = OPERATIONS["*"](tenTo(magnitude(actual) - digits), [5n, 1n]);
        const [low, high] = ["-", "+"].map((key) => raised(OPERATIONS[key](actual, half), q));
        const truth = raised(rational(base), p);
        assert(!isLess(truth, low) && !isLess(high, truth));
      }),
    ),
  );

  t.test(`${dialect}: large exponents, and the ends of the range, agree with decimal.js`, (t) => {
    const Wide = Decimal.clone({ precision: 120 });
    // The exponent is chosen to give a power of about 10 ** size.
    const base = fc.oneof(
      positive,
      fc.nat(30).map((zeros) => `1.${"0".repeat(zeros)}7`),
    );
    const [least, most] = dialect === "money" ? [-324, 308] : [-6176, 6144];
    const size = fc.oneof(
      fc.integer({ min: least, max: most }),
      pick(least - 1.5, least + 1.5, most - 0.5, most + 1.5, 1e9, -1e9),
    );
    return holds(
      t,
      200,
      fc.property(base, size, pick(0, 3), (x, log, places) => {
        fc.pre(!new Wide(x).eq(1));
        const y = new Wide(log).div(Wide.log10(x)).toDecimalPlaces(places);
        fc.pre(dialect === "decimal" || !y.isInteger() || (dialect === "money" && y.abs().gt(400)));
        const [actual, truth] = [power(x, y.toString()), new Wide(x).pow(y)];
        const nearest = dialect === "money" ? truth.toNumber() : 1;
        if (!truth.isFinite() || truth.e > most || nearest === Infinity)
          assert.equal(actual, Infinity);
        else if (truth.isZero() || truth.e < least || nearest === 0) assert.equal(actual, 0);
        else
          assert(
            truth
              .minus(String(actual))
              .abs()
              .lte(`5e${truth.e - digits}`),
          );
      }),
    );
  });

  t.test(`${dialect}: corners`, async (t) => {
    t.strictSame(
      value(`[(-1.5) ** 0.5, 1 ** 0.123, 1e-40 ** 0.25, 0.00032 ** -0.2, 2 ** 1e-60,
        0 ** 1e-400, (1 + 1e-30) ** Infinity, (1 - 1e-30) ** Infinity, (-0) ** (2 ** 64 + 1), (-Infinity) ** -(2 ** 64)]`),
      [NaN, 1, 1e-10, 5, 1, 0, Infinity, 0, -0, 0],
    );
    t.equal(value("0.9 ** (1e30 + 0.5)"), 0);
  });
}

t.test("decimal rounds a whole power once, at a tie too", async (t) => {
  const value = within(["use dialect decimal"]);
  t.strictSame(value("[1.05 ** 17, 0.5 ** 49, (-1.1) ** 1e30, (-0.9) ** (1e30 + 1)].map(String)"), [
    "2.292018317801032401637344360351562",
    "1.776356839400250464677810668945312e-15",
    "Infinity",
    "0",
  ]);
});
