// What takes a number goes by its digits, in each number dialect. The reference is on bigints.
import assert from "node:assert";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import vm from "node:vm";
import Big from "big.js";
import fc from "fast-check";
import { Dict, toNative } from "overlit";
import { Fraction, exact } from "overlit/exact";
import t from "tap";
import { ROOT, installed } from "../helpers/process.js";
import { run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";
import { isLess, rational } from "./rationals.js";

/** Whole numbers that are safe, that a double prints, and that are long. */
const whole = fc.oneof(
  fc.bigInt(-(2n ** 33n), 2n ** 33n),
  fc.tuple(fc.bigInt(-999n, 999n), fc.bigInt(13n, 30n)).map(([n, power]) => n * 10n ** power),
  fc.bigInt(-(10n ** 30n), 10n ** 30n),
);

const int32 = (n) => BigInt.asIntN(32, n);
const BITS = {
  "&": (a, b) => int32(a & b),
  "|": (a, b) => int32(a | b),
  "^": (a, b) => int32(a ^ b),
  "<<": (a, b) => int32(a << (b & 31n)),
  ">>": (a, b) => int32(a) >> (b & 31n),
  ">>>": (a, b) => BigInt.asUintN(32, a) >> (b & 31n),
};

for (const [dialect, reader] of [
  ["exact", "exact"],
  ["decimal", "decimal"],
  ["money", "exact"],
]) {
  const value = within([`use dialect ${dialect}`]);
  const read = value(`(text) => ${reader}(String(text))`);

  t.test(`${dialect}: bit operators, BigInt and other radixes`, (t) => {
    const bits = value(`(a, b) => [${Object.keys(BITS).map((key) => `a ${key} b`)}, ~a]`);
    const convert = value(
      "(a, radix) => [BigInt(a), a.toString(radix), Number.isInteger(a), Number.isSafeInteger(a)]",
    );
    return holds(
      t,
      400,
      fc.property(whole, whole, pick(2, 16, 36), (a, b, radix) => {
        const expected = [...Object.values(BITS).map((each) => each(a, b)), int32(~a)].map(Number);
        assert.deepStrictEqual(bits(read(a), read(b)), expected);
        assert.deepStrictEqual(bits(read(`${a}.9`), new Big(String(b))), expected);
        assert.deepStrictEqual(convert(read(a), radix), [
          a,
          a.toString(radix),
          true,
          Number.isSafeInteger(Number(a)),
        ]);
      }),
    );
  });

  t.test(`${dialect}: comparisons with bigints and numerals`, (t) => {
    const compare = value("(a, b) => [a < b, b < a, a == b, a >= b]");
    return holds(
      t,
      400,
      fc.property(whole, pick(-1n, 0n, 1n), pick("", ".00000000000000000001"), (a, step, tail) => {
        for (const other of [a + step, `${a + step}${tail}`]) {
          const [x, y] = [rational(String(a)), rational(String(other))];
          const [less, more] = [isLess(x, y), isLess(y, x)];
          assert.deepStrictEqual(compare(read(a), other), [less, more, !less && !more, !less]);
        }
      }),
    );
  });

  t.test(`${dialect}: the rest`, async (t) => {
    t.strictSame(
      value(
        '[0 == "", 16 == "0x10", 1 / 3 < "x", Infinity == "Infinity", 0 < "1e-999999999", "10" < "9"]',
      ),
      [true, true, false, true, false, true],
    );
    t.strictSame(
      run('let a = "0.14", b = a; const o = { c: a }; return [a++, a, ++b, ++o.c, "1" + 1]', {
        directives: [`use dialect ${dialect}`],
      }),
      [0.14, 1.14, 1.14, 1.14, "11"],
    );
    t.strictSame(
      value(
        '[BigInt === globalThis.BigInt, BigInt.asUintN(8, 257n), BigInt("7"), globalThis.BigInt(1e23), ((BigInt) => BigInt(1))(String)]',
      ),
      [true, 1n, 7n, BigInt(1e23), "1"],
    );
    t.equal(value('((s) => s++)("0.30000000000000004")'), 0.30000000000000004);
    t.throws(() => value("BigInt(1 / 3)"), RangeError);
    t.strictSame(
      value(
        "[Number.isFinite(1 / 3), Number.isInteger(1 / 3), Number.isNaN(1 / 3), 0.5.toString(2)]",
      ),
      [true, false, false, "0.1"],
    );

    const scope = { us: new Intl.NumberFormat("en-US"), debt: read("9876543210987654.37") };
    const shown = "9,876,543,210,987,654.37";
    t.strictSame(
      value(
        "[us.format(debt), [debt].map(us.format)[0], us.formatToParts(debt).at(-1).value, us.formatRange(1, debt), us.formatRangeToParts(1, debt).at(-1).value, us.format === us.format]",
        scope,
      ),
      [shown, shown, "37", `1–${shown}`, "37", true],
    );
  });
}

t.test("a value of big.js is read as its text is", (t) => {
  const same = within(["use dialect exact"])("(big) => +big === exact(big.valueOf())");
  const numeral = fc.tuple(
    pick("", "-"),
    fc.stringMatching(/^\d{1,18}$/),
    fc.integer({ min: -30, max: 20 }),
  );
  return holds(
    t,
    3000,
    fc.property(numeral, ([sign, digits, power]) => same(new Big(`${sign}${digits}e${power}`))),
  );
});

for (const dialect of ["exact", "money"]) {
  t.test(`${dialect}: the root of a power is its base`, (t) => {
    const root = within([`use dialect ${dialect}`])(
      "(base, n, m) => (base ** n) ** (m / n) === base ** m",
    );
    const base = fc.integer({ min: 1, max: 99_999 }).map((n) => n / 100);
    return holds(t, 150, fc.property(base, fc.integer({ min: 2, max: 12 }), pick(1, 2, 5), root));
  });
}

t.test("another copy's long numbers and Lists", async (t) => {
  const dir = installed({});
  cpSync(join(ROOT, "dist"), join(dir, "dist"), { recursive: true });
  const load = (path) => import(pathToFileURL(join(dir, "dist", path)));
  const third = (await load("dialects/numbers/exact/index.js")).exact("1/3");
  const long = (await load("dialects/numbers/decimal/index.js")).decimal("0.12345678901234567891");
  t.not(third.constructor, Fraction);
  for (const dialect of ["exact", "money"])
    t.strictSame(
      within([`use dialect ${dialect}`])(
        "[third * 3, third === 1 / 3, third === twin, Math.abs(-third) * 3, long - 0.12345678901234567890]",
        { third, long, twin: exact("1/3") },
      ),
      [1, true, true, 1, 1e-20],
    );
  t.equal(within(["use dialect decimal"])("long === 0.12345678901234567891", { long }), true);
  t.equal(
    within(["use dialect collections"])("[third] == [twin]", { third, twin: exact("1/3") }),
    true,
  );
  t.strictSame(toNative((await load("index.js")).List.of(new Dict())), [{}]);
});

t.test("values from another realm, and other plain objects", async (t) => {
  const far = vm.runInNewContext(
    "({ data: { a: [1] }, map: new Map([['a', 1]]), set: new Set(['a']), own: new (class Object {})() })",
  );
  const query = Object.assign(Object.create(Object.create(null)), { a: 1 });
  for (const dialect of ["collections", "dict"]) {
    const holdsOf = (code) =>
      t.ok(within([`use dialect ${dialect}`])(code, { ...far, query }), `${dialect}: ${code}`);
    holdsOf(
      "data == { a: [1] } && { b: 2 } + data == { a: [1], b: 2 } && data.subset(['a']) == data",
    );
    holdsOf("map.len() + set.len() == 2 && data.intersect(map) == data.intersect(set)");
    holdsOf("query + { b: 2 } == { a: 1, b: 2 } && query.subset(['a']) == query && (query > 0).a");
    holdsOf("(process.env + { MODE: 'test' }).PATH === process.env.PATH");
    holdsOf("own != {} && Object.create(data) != {}");
  }
  far.data.a.push(new Dict());
  t.strictSame(toNative([far.data, far.map, far.set]), [
    { a: [1, {}] },
    new Map([["a", 1]]),
    new Set(["a"]),
  ]);
  const { object } = await import("overlit/records");
  t.equal(object(vm.runInNewContext("({ a: 1 })")), object({ a: 1 }));
});
