// Against `exact`, on ledgers whose fractions grow long, and then cancel or tie.
import assert from "node:assert";
import fc from "fast-check";
import { Fraction } from "overlit/exact";
import t from "tap";
import { compile, run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const [money, exact] = ["money", "exact"].map((name) => within([`use dialect ${name}`]));

const cents = fc.integer({ min: 1, max: 5_000_000 }).map((n) => n / 100);
const rate = fc.integer({ min: 5000, max: 20_000 }).map((n) => n / 10_000);
const many = (each, minLength, maxLength) => fc.array(each, { minLength, maxLength, size: "max" });
const days = fc.integer({ min: 28, max: 997 });

/** Each ends on zero, on a price, or on a half cent, where the least noise would show. */
const LEDGERS = {
  "prorated splits": [
    fc.tuple(cents, many(days, 40, 90)),
    `(price, periods) => {
      let left = price; const parts = [];
      for (const n of periods) { parts.push(left * 3 / n); left -= parts.at(-1); }
      const total = parts.reduce((a, b) => a + b) + left;
      return [total, total === price, (total + 0.005).round(2), Math.floor(total * 100)];
    }`,
  ],
  "refunds at many exchange rates": [
    fc.tuple(cents, many(fc.tuple(cents, rate), 30, 80)),
    `(opening, sales) => {
      let total = opening;
      for (const [price, rate] of sales) total += price / rate;
      for (const [price, rate] of sales.toReversed()) total -= price / rate;
      return [total, (total / 2).round(2), (total / 2).round(2, "halfEven"), total - opening];
    }`,
  ],
  loans: [
    fc.tuple(cents, fc.integer({ min: 25, max: 1500 }), pick(60, 120, 240)),
    `(principal, points, term) => {
      const rate = points / 120000, due = principal * rate / (1 - (1 + rate) ** -term);
      let owed = principal, months = 0, repaid = 0;
      for (; owed > 0; months++) { const part = due - owed * rate; repaid += part; owed -= part; }
      return [months, owed, repaid, due.round(2)];
    }`,
  ],
  "average costs": [
    fc.tuple(
      many(
        fc.tuple(fc.integer({ min: 10, max: 99 }), cents, fc.integer({ min: 1, max: 9 })),
        60,
        150,
      ),
    ),
    `(trades) => {
      let cost = 0, units = 0, spent = 0, released = 0;
      for (const [bought, price, sold] of trades) {
        cost += bought * price; spent += bought * price; units += bought;
        const part = cost / units * sold; released += part; cost -= part; units -= sold;
      }
      return [cost + released, spent === cost + released, ((cost + released) / 2).round(2), cost.round(2), (cost * 7) % cost];
    }`,
  ],
};

for (const [name, [input, code]] of Object.entries(LEDGERS)) {
  const [ours, truth] = [money(code), exact(code)];
  t.test(name, (t) =>
    holds(
      t,
      60,
      fc.property(input, (args) => assert.deepStrictEqual(ours(...args), truth(...args))),
    ),
  );
}

t.test("a value is exact up to 100 digits, and then has 40", (t) => {
  const step =
    "(x, key, y) => ({ '+': () => x + y / 7, '*': () => x * y, '/': () => x / y })[key]()";
  const [ours, truth] = [money(step), exact(step)];
  const isNear = exact("(a, b) => Math.abs(a / b - 1) < 1e-36");
  const digitsOf = (x) =>
    x instanceof Fraction ? Math.max(`${x.numerator}`.length, `${x.denominator}`.length) : 0;
  return holds(
    t,
    100,
    fc.property(many(fc.tuple(pick("+", "*", "/"), rate), 50, 120), (steps) => {
      let [a, b, wasLong] = [1, 1, false];
      for (const [key, y] of steps) {
        [a, b] = [ours(a, key, y), truth(b, key, y)];
        wasLong ||= digitsOf(b) > 100;
        if (!wasLong) assert.deepStrictEqual(a, b);
        assert(digitsOf(a) <= 100 && isNear(a, b));
      }
    }),
  );
});

t.test("what was never rounded is never touched", async (t) => {
  t.strictSame(
    money(
      "[1e-60 + 1 - 1, 1 + 1e-60 > 1, 1e200 * 3, 10 ** 200 / 10 ** 199, (1 / 3 + 1e-70) - 1 / 3, (-1) ** 1e300]",
    ),
    [1e-60, true, 3e200, 10, 1e-70, 1],
  );
});

t.test("powers, and the ends of the range", async (t) => {
  t.strictSame(
    money(
      "[1e300 * 1e300, -1e300 / 1e-300, 1e-300 * 1e-300, 2 ** 1e9, 0.5 ** 1e9, (2 ** 0.5) ** 2, Math.pow(1000, 1 / 3), (-8) ** (1 / 3)]",
    ),
    [Infinity, -Infinity, 0, Infinity, 0, 2, 10, NaN],
  );
  t.equal(money("(1.05 ** 5000 / 1.05 ** 4999)"), 1.05);
  t.equal(money("((1 + 1e-50) ** 1e50).toFixed(30)"), Math.E.toFixed(15) + "235360287471353");
});

t.test("an estimate that grows by itself does not swallow its value", async (t) => {
  for (const step of ["x = 2 * x - x", "x = 1e6 * x - 999999 * x", "x = (x - x * 0.9) * 10"])
    t.equal(
      money(`((x) => { for (let i = 0; i < 500; i++) ${step}; return x.toFixed(15); })(2 ** 0.5)`),
      "1.414213562373095",
      step,
    );
});

t.test("values that are equal are equal inside containers too", async (t) => {
  const code = "((a, b) => [a === b, [a] == [b], a in [b], ([a] <= b)[0]])(2 ** 0.5, 8 ** 0.5 / 2)";
  t.strictSame(within(["use dialect money", "use dialect pythonic"])(code), [
    true,
    true,
    true,
    true,
  ]);
});

t.test("typeof", async (t) => {
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const scope = { long: within(["use dialect decimal"])("1 / 3"), revoked: revoked.proxy };
  t.strictSame(
    money(
      '[typeof (1 / 3), typeof(long), typeof missing, typeof null, typeof revoked, typeof long === "object", typeof typeof 1]',
      scope,
    ),
    ["number", "number", "undefined", "object", "object", false, "string"],
  );
  t.equal(
    run('switch (typeof (1 / 3)) { case "string": return 1; case "number": return 2; }', {
      directives: ["use dialect money"],
    }),
    2,
  );
  t.equal(exact("typeof (1 / 3)"), "object");
  const kept = 'typeof window !== "undefined" && typeof f == "function"';
  t.notMatch(compile(kept, { directives: ["use dialect money"] }).code, "typeOf");
  t.equal(
    run(
      '"use builtins { kind as typeof }"; const kind = (x) => x.kind; return typeof { kind: "own" }',
    ),
    "own",
  );
});
