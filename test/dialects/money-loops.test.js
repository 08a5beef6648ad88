// `money` in loops of thousands of steps, and on values that it has rounded, against the true result.
import assert from "node:assert";
import { Decimal } from "decimal.js";
import fc from "fast-check";
import t from "tap";
import { within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";
import { lowest } from "./rationals.js";

const [money, exact, decimal] = ["money", "exact", "decimal"].map((name) =>
  within([`use dialect ${name}`]),
);

const Wide = Decimal.clone({ precision: 200 });
const wide = (x) =>
  x.numerator
    ? new Wide(x.numerator.toString()).div(x.denominator.toString())
    : new Wide(String(x));

/** How many digits of `x` are right. */
const digitsOf = (x, truth) => -Math.log10(Number(wide(x).minus(truth).div(truth).abs()));

const between = (min, max, unit = 1) => fc.integer({ min, max }).map((n) => n / unit);
const cents = between(1, 5_000_000, 100);
const many = (each, minLength, maxLength) => fc.array(each, { minLength, maxLength, size: "max" });

/** Each is a step on `x`, `y` and a rate `r`, with the rates that keep it within a double's range. */
const LOOPS = {
  "a fee shrinks it": ["x -= x * r", between(1, 30, 100)],
  "interest grows it": ["x += (x * r) / 12", between(1, 200, 100)],
  "it wanders": ["x += x * r", between(-30, 30, 100)],
  "it falls and rises by turns": ["x -= x * r; x *= 1 + r", between(1, 40, 100)],
  "deposits and fees pull at it": ["x = x - x * r + y / 7", between(1, 90, 100)],
  "two shares shrink alike": ["x -= x * r; y -= y * r", between(1, 30, 100)],
  "it moves to another account": ["y += x * r; x -= x * r", between(1, 30, 100)],
  "it is divided down": ["x /= 1 + r; y -= x * r", between(1, 30, 100)],
  "most of it cancels at each step": ["x = (x - x * r) * 9", between(87, 91, 100)],
  "it wraps around": ["x = (x + (y * r) / 7) % 1000; y -= y / 1000", between(1, 99, 100)],
};

for (const [name, [step, rate]] of Object.entries(LOOPS)) {
  const code = `(x, y, rates, steps) => {
    for (let i = 0; i < steps; i++) { const r = rates[i % rates.length]; ${step}; }
    return [x, y, x / (x + y)];
  }`;
  const [ours, truth, theirs] = [money(code), exact(code), decimal(code)];
  t.test(`it keeps the digits that decimal keeps, when ${name}`, (t) =>
    holds(
      t,
      8,
      fc.property(cents, cents, many(rate, 1, 7), between(300, 1500), (...args) => {
        const [actual, rival] = [ours(...args), theirs(...args)];
        truth(...args).forEach((value, i) => {
          const [kept, needed] = [actual[i], rival[i]].map((x) => digitsOf(x, wide(value)));
          assert(kept >= Math.min(needed, 35), `${kept} digits, where decimal has ${needed}`);
        });
      }),
    ),
  );
}

t.test("so it does through roots and other powers", (t) => {
  const ours = money(`(x, steps) => {
    for (const [r, days] of steps) x = x - x * r + x ** (days / 365) * (1 + r) ** -days;
    return x;
  }`);
  const steps = many(fc.tuple(between(1, 60, 100), between(1, 364)), 5, 25);
  return holds(
    t,
    20,
    fc.property(cents, steps, (start, all) => {
      const truth = all.reduce((x, [r, days]) => {
        const added = x.pow(new Wide(days).div(365)).times(new Wide(r).plus(1).pow(-days));
        return x.minus(x.times(r)).plus(added);
      }, new Wide(start));
      assert(digitsOf(ours(start, all), truth) >= 37);
    }),
  );
});

/** A rounded value, of any sign and of a size from 1e-150 to 1e150. */
const makeRounded = money("(x, sign, power) => sign * (x + 0.001) ** (1 / 7) * 10 ** power");
const rounded = fc
  .tuple(cents, pick(1, -1), fc.oneof(between(-3, 3), between(-150, 150)))
  .map((args) => makeRounded(...args));
const quotient = money("(a, b) => a / b");
const operand = fc.oneof(
  rounded,
  cents,
  fc.double({ min: 1e-100, max: 1e100, noNaN: true }),
  fc.tuple(cents, between(-999, -1)).map((args) => quotient(...args)),
  many(between(1, 9), 20, 90).map((digits) => exact(`${digits.join("")}e-30 / 7`)),
);

t.test("one operation on a rounded value is right to its 39th digit, and in lowest terms", (t) => {
  const NAMES = { "+": "plus", "-": "minus", "*": "times", "/": "div" };
  const run = money("(a, key, b) => ({ '+': a + b, '-': a - b, '*': a * b, '/': a / b })[key]");
  return holds(
    t,
    2000,
    fc.property(rounded, pick(...Object.keys(NAMES)), operand, fc.boolean(), (x, key, y, swap) => {
      const [a, b] = swap ? [y, x] : [x, y];
      const [actual, truth] = [run(a, key, b), wide(a)[NAMES[key]](wide(b))];
      const size = "+-".includes(key) ? Wide.max(wide(a).abs(), wide(b).abs()) : truth.abs();
      assert(wide(actual).minus(truth).abs().lte(size.times(1e-38)));
      const { numerator, denominator } = actual;
      if (numerator)
        assert.deepStrictEqual([numerator, denominator], lowest(numerator, denominator));
    }),
  );
});

t.test("what is undone ends exactly where it began", (t) => {
  const undo = money(`(price, x, y, n) => [
    (price * x) / x, (price / x) * x, (price * x * y) / y / x, (x * price + x * n) / x - n,
    ((price * x ** 2) ** 0.5) ** 2 / x / x, (price ** (1 / n)) ** n, (price ** (n ** 0.5)) ** (1 / n ** 0.5),
    (x * n) % x + price, (x * n) % (-x / 3) + price, (((x * n + x / 8) % x) / x) * 8 * price,
  ]`);
  const modest = rounded.filter((x) => Math.abs(Math.log10(Math.abs(x))) < 140);
  return holds(
    t,
    1000,
    fc.property(cents, modest, modest, between(2, 365), (price, ...rest) =>
      assert.deepStrictEqual(undo(price, ...rest), Array(10).fill(price)),
    ),
  );
});

t.test("a difference within 40 digits is kept, however old the value", (t) => {
  const probe = money(`(x, r, steps, place) => {
    for (let i = 0; i < steps; i++) x -= x * r;
    const tiny = 10 ** (Math.floor(Math.log10(x)) - place), gap = x + tiny - x;
    return [x + tiny > x, gap / tiny, gap / gap, gap * gap > 0];
  }`);
  return holds(
    t,
    100,
    fc.property(
      rounded.filter((x) => x > 1e-3),
      between(1, 20, 100),
      between(0, 1000),
      between(0, 37),
      (...args) => assert.deepStrictEqual(probe(...args), [true, 1, 1, true]),
    ),
  );
});

t.test("a total stays equal to its parts while they converge", (t) => {
  const everOff = money(`(total, out, back) => {
    let [a, b] = [total, 0];
    for (let i = 0; i < 400; i++) {
      [a, b] = [a * (1 - out) + b * back, a * out + b * (1 - back)];
      if (a + b !== total) return i;
    }
  }`);
  return holds(
    t,
    60,
    fc.property(cents, between(1, 39), (total, n) =>
      assert.equal(everOff(total, n / 100, (40 - n) / 100), undefined),
    ),
  );
});

t.test("solvers stop, and on the answer", (t) => {
  const solve = money(`(x, k) => {
    let steps = 0, newton = 1, low = 0, high = x + 2 ** 0.5, fixed = 2 ** 0.5, last;
    const goOn = () => ++steps < 3000;
    while (newton * newton - x && goOn()) newton = (newton + x / newton) / 2;
    while (low < high && goOn()) { const mid = (low + high) / 2; if (mid * mid < x) low = mid; else high = mid; }
    do [last, fixed] = [fixed, fixed * k + x * (1 - k)]; while (fixed !== last && goOn());
    return [goOn(), newton * newton, Math.abs((low * low) / x - 1) < 1e-37, fixed === x];
  }`);
  return holds(
    t,
    60,
    fc.property(cents, between(-80, 80, 100), (x, k) =>
      assert.deepStrictEqual(solve(x, k), [true, x, true, true]),
    ),
  );
});

t.test("a chaotic value loses its digits, but never collapses", (t) => {
  const wander = money(`(x) => {
    for (let i = 0; i < 1500; i++) x = 3.9 * x * (1 - x);
    return [x > 0.09 && x < 0.98, x + 1 - x, x / x, x * x > 0];
  }`);
  return holds(
    t,
    20,
    fc.property(between(1, 999, 1000), (x) =>
      assert.deepStrictEqual(wander(x), [true, 1, 1, true]),
    ),
  );
});

t.test("a product or a quotient leaves a double's range when a double would", (t) => {
  const both = money(
    "(x, y, p, q) => [x * 10 ** p * (y * 10 ** q), (x * 10 ** p) / (y * 10 ** -q)]",
  );
  const near = rounded.filter((x) => Math.abs(Math.log10(Math.abs(x))) < 4);
  const powers = fc.oneof(between(145, 162), between(-170, -150));
  return holds(
    t,
    500,
    fc.property(near, near, powers, between(-2, 2), (x, y, power, more) => {
      const scale = new Wide(10).pow(2 * power + more);
      const truths = [wide(x).times(wide(y)), wide(x).div(wide(y))].map((each) =>
        each.times(scale),
      );
      both(x, y, power, power + more).forEach((actual, i) => {
        const nearest = truths[i].toNumber();
        if (nearest === 0 || !Number.isFinite(nearest)) assert(Object.is(actual, nearest));
        else assert(digitsOf(actual, truths[i]) >= 38);
      });
    }),
  );
});

t.test("zeros, NaN and the infinities are native beside a rounded value", async (t) => {
  for (const special of ["0", "-0", "NaN", "Infinity", "-Infinity"]) {
    for (const key of ["+", "-", "*", "/", "%", "**", "<", "=="]) {
      const code = `((x) => [x ${key} (${special}), (${special}) ${key} x])(-(2 ** 0.5))`;
      const actual = money(code).map((x) => x.valueOf());
      t.strictSame(actual, within(["use dialect native"])(code), code);
    }
  }
  t.strictSame(
    money("((x) => [(x + 0) * x, (0 - x) * x, (x % Infinity) * x, -x % x])(2 ** 0.5)"),
    [2, -2, 2, -0],
  );
});

t.test("long runs that floats get right", async (t) => {
  const shares = money(`(() => {
    let [a, b] = [640, 360];
    for (let i = 0; i < 3000; i++) { a -= a * 0.15; b -= b * 0.15; }
    return (1000 * a) / (a + b);
  })()`);
  t.equal(shares, 640);
  t.equal(
    money(
      "((x) => { for (let i = 0; i < 20000; i++) x = (x - x * 0.1) / 0.9; return x * x; })(3 ** 0.5)",
    ),
    3,
  );
});
