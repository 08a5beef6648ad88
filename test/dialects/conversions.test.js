// Objects that stand for numbers: valueOf, Symbol.toPrimitive, toJSON and replacers.
import assert from "node:assert";
import Big from "big.js";
import fc from "fast-check";
import { on, operators } from "overlit";
import t from "tap";
import { run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const native = within(["use dialect native"]);
const KEYS = "+ - * / % ** & | ^ << >> >>> < <= > >= == !=".split(" ");

/** What a call gives or throws. */
function outcome(call) {
  try {
    return call();
  } catch (error) {
    return error.name;
  }
}

for (const dialect of ["money", "exact", "decimal"]) {
  const directives = [`use dialect ${dialect}`];
  const value = within(directives);
  const third = value("100 / 3");

  t.test(`${dialect}: Number, BigInt and JSON take a long number from an object`, async (t) => {
    const scope = {
      third,
      byValue: { valueOf: () => third },
      bySymbol: { [Symbol.toPrimitive]: () => third },
    };
    t.strictSame(
      value(
        '[Number(byValue), Number(bySymbol), Number(), Number(undefined), Number("0x10"), Number(7n), Number([]), new Number(2) instanceof Number]',
        scope,
      ),
      [100 / 3, 100 / 3, 0, NaN, 16, 7, 0, true],
    );
    t.equal(value("BigInt({ valueOf: () => 2 ** 64 + 1 })"), 2n ** 64n + 1n);
    const text = JSON.stringify(third);
    t.strictSame(
      value(
        `[JSON.stringify({ toJSON: () => third }), JSON.stringify([1], (k, x) => (x === 1 ? third : x)),
          JSON.stringify({ b: 1, a: { toJSON: () => third } }, ["a"], 1), JSON.stringify({ toJSON: () => third }, (k, x) => x / x)]`,
        scope,
      ),
      [text, `[${text}]`, `{\n "a": ${text}\n}`, "1"],
    );
  });

  t.test(`${dialect}: JSON.stringify is otherwise JavaScript's`, (t) => {
    const stringify = value("(...args) => JSON.stringify(...args)");
    const key = pick("a", "b", "1", "0", "__proto__");
    const data = fc.anything({
      key,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withBigInt: true,
      withSparseArray: true,
    });
    const replacer = fc.oneof(
      fc.array(fc.oneof(key, pick(0, 1, Object("b"), null, {}))),
      pick(undefined, null, "a", function (name, item) {
        return name === "a" ? Object.keys(this) : item;
      }),
    );
    const cycle = {};
    cycle.a = cycle;
    t.throws(() => stringify(cycle, ["a"]), /circular/);
    return holds(
      t,
      1000,
      fc.property(data, replacer, pick(undefined, 2, "\t"), (...args) =>
        assert.strictEqual(
          outcome(() => stringify(...args)),
          outcome(() => JSON.stringify(...args)),
        ),
      ),
    );
  });

  t.test(`${dialect}: an object computes as the number that it gives`, async (t) => {
    const all = value(
      `(a, b) => [${KEYS.map((key) => `a ${key} b, b ${key} a`)}, -a, +a, ~a, a + ""]`,
    );
    if (dialect !== "decimal") t.equal(value("Math.floor({ valueOf: () => 100 / 3 })"), 33);
    const others = [0.2, third, "0.7", null, new Big("8.5")];
    // Twenty rounds of several calls make each site hot.
    for (let round = 0; round < 20; round++) {
      for (const x of [third, 0.1]) {
        const objects = [{ valueOf: () => x }, { [Symbol.toPrimitive]: () => x }];
        for (const object of objects)
          for (const other of round === 0 ? others.slice(0, 4) : [0.2, third])
            assert.deepStrictEqual(all(object, other), all(x, other));
      }
    }
    t.strictSame(
      value(
        "[(new Date(1000) / 8) * 0.1, new Date(300) - new Date(100), new Number(0.1) + new Number(0.2), [0.1] * 3, big + dime]",
        { big: others[4], dime: { valueOf: () => 0.1 } },
      ),
      [12.5, 200, 0.3, 0.3, 8.6],
    );
    t.strictSame(
      run(
        "let [a, b, c] = [0, 1, 2].map(() => ({ valueOf: () => 0.14 })), d = new Date(5); ++a; --b; c *= 100; d++; return [a, b, c, d]",
        { directives },
      ),
      [1.14, -0.86, 14, 6],
    );
  });

  t.test(`${dialect}: and is converted just as JavaScript converts it`, (t) => {
    const log = [];
    const given = pick(3, "4", "x", 5n, null, undefined, true, {}, Symbol.iterator);
    const member = fc.oneof(given, pick("missing"));
    const object = fc
      .tuple(member, given, fc.option(given, { nil: "missing", freq: 2 }))
      .map(
        (results) => (side) =>
          Object.fromEntries(
            ["valueOf", "toString", Symbol.toPrimitive].map((name, i) => [
              name,
              results[i] === "missing"
                ? undefined
                : (...args) => (log.push([side, name, ...args]), results[i]),
            ]),
          ),
      );
    const operand = fc.oneof(
      object,
      object,
      pick(2, "2", 2n, null, undefined, new Date(0)).map((x) => () => x),
    );
    const EXACT_NATIVELY = "+ - * | < >= == != ===".split(" ");
    const forms = [
      ...EXACT_NATIVELY.map((key) => `a ${key} b`),
      "-a",
      "+a",
      "++a",
      "--a",
      "Number(a)",
    ];
    const compiled = forms.map((form) =>
      [value, native].map((scope) => scope(`(a, b) => ${form}`)),
    );
    return holds(
      t,
      4000,
      fc.property(fc.nat(forms.length - 1), operand, operand, (form, left, right) => {
        const [ours, theirs] = compiled[form].map((apply) => [
          outcome(() => apply(left("a"), right("b"))),
          log.splice(0),
        ]);
        assert.deepStrictEqual(ours[0], theirs[0]);
        // JavaScript throws on a Symbol before it converts the right operand.
        if (theirs[0] !== "TypeError") assert.deepStrictEqual(ours[1], theirs[1]);
      }),
    );
  });

  t.test(`${dialect}: a table for the class comes first, and so do its errors`, async (t) => {
    class Length {
      valueOf = () => 0.1;
    }
    const lengths = operators(
      Length,
      { "*": on(Length, Number, () => "mine") },
      { strict: true, fallback: true },
    );
    const layered = within(["use operators { lengths } from 'tables'", ...directives], { lengths });
    t.equal(layered("length * 2", { length: new Length() }), "mine");
    t.throws(() => layered("length + 2", { length: new Length() }), /Length \+ Number/);
  });
}

t.test("a++ on an object that stands for a number gives that number", async (t) => {
  for (const dialect of ["money", "exact", "decimal"]) {
    const source = `let calls = 0, a = { valueOf: () => (calls++, 0.1) }, day = new Date(5);
      return [a++, a, calls, day--, day]`;
    t.strictSame(run(source, { directives: [`use dialect ${dialect}`] }), [0.1, 1.1, 1, 5, 4]);
  }
});
