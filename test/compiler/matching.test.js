// Whether a value is of a class has one answer, whoever asks and however often.
import assert from "node:assert";
import { runInNewContext } from "node:vm";
import fc from "fast-check";
import {
  getter,
  indexing,
  isLongNumber,
  longNumber,
  method,
  on,
  operators,
  whenHot,
} from "overlit";
import { decimal } from "overlit/decimal";
import { exact } from "overlit/exact";
import t from "tap";
import { run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

class Base {}
class Derived extends Base {}
class Marked {
  static [Symbol.hasInstance] = (value) => value.mark === true;
}
class Touchy {
  static [Symbol.hasInstance] = (value) => value.tag.startsWith("v");
}
class Half {
  valueOf() {
    return 0.5;
  }
  [longNumber](other) {
    return typeof other === "number" ? 0.5 - other : undefined;
  }
}

/** Each value, with the classes that match it besides Object. */
const VALUES = [
  [1, Number],
  [Object(1), Number],
  [exact("1/3"), Number],
  [decimal("0.10000000000000000001"), Number],
  [new Half(), Number],
  ["s", String],
  [Object("s"), String],
  [true, Boolean],
  [1n, BigInt],
  [Symbol("s"), Symbol],
  [[], Array],
  [runInNewContext("[]")],
  [() => {}, Function],
  [{}],
  [Object.create(null)],
  [{ mark: true }, Marked],
  [{ tag: "v" }, Touchy],
  [{ tag: "w", mark: true }, Marked],
  [new Base(), Base],
  [new Derived(), Base, Derived],
  [Object.assign(new Base(), { tag: "v" }), Base, Touchy],
  [new Proxy(new Derived(), {}), Base, Derived],
  [new Proxy({}, { get: (_, key) => assert.equal(key, "matches") })],
  [null],
  [undefined],
];
const CLASSES = [Number, String, Boolean, BigInt, Symbol, Object, Array, Function];
CLASSES.push(Base, Derived, Marked, Touchy);

class Probe {}

/** For each way to name classes, a function that says whether a value matches them. */
function askersFor(classes) {
  const otherwise = (answer) => operators(Probe, { "*": () => answer, "==": () => answer });
  const exports = {
    byOn: operators(Probe, {
      "*": on(Probe, classes, () => true),
      "==": on(Probe, classes, () => true),
    }),
    byTable: operators(classes, { "*": (_, right) => right instanceof Probe || undefined }),
    no: otherwise(false),
    byKey: indexing(Probe, {
      set: [
        on(Probe, Number, classes, (probe) => (probe.answer = true)),
        on(Probe, Number, Object, (probe) => (probe.answer = false)),
      ],
    }),
    matches: getter(classes, () => true),
    chosen: method(classes, () => true, { when: () => true }),
  };
  const asker = (clause, code) =>
    run(`return (value) => { const probe = new Probe(); ${code} }`, {
      directives: [`use ${clause} from './t.js'`],
      exports,
      scope: { Probe },
    });
  return {
    on: asker("operators { no, byOn }", "return probe * value"),
    equality: asker(
      "operators { no, byOn }",
      "return value == null ? probe * value : probe == value",
    ),
    table: asker("operators { no, byTable }", "return value * probe"),
    index: asker("indexing { byKey }", "probe[0] = value; return probe.answer"),
    getter: asker("extensions { matches }", "return value?.matches === true"),
    when: asker("extensions { chosen as matches }", "return value?.matches?.() === true"),
  };
}

t.test("on, a table and an extension agree on every kind of value, cold and hot", (t) =>
  holds(
    t,
    400,
    fc.property(
      fc.uniqueArray(pick(...CLASSES), { minLength: 1, maxLength: 3 }),
      fc.array(fc.nat(VALUES.length - 1), { minLength: 1, maxLength: 8 }),
      (classes, samples) => {
        // Each sample makes hot code, which all the values then pass through.
        const all = [...VALUES.keys()];
        const order = [...all, ...samples.flatMap((i) => Array(51).fill(i)), ...all];
        for (const [name, ask] of Object.entries(askersFor(classes))) {
          for (const i of order) {
            const [value, ...own] = VALUES[i];
            const isReachable = value != null || !/getter|when/.test(name);
            const expected = isReachable && [Object, ...own].some((each) => classes.includes(each));
            assert.equal(ask(value), expected, `${name}, value ${i}`);
          }
        }
      },
    ),
  ),
);

t.test("a class's own test gets only objects", async (t) => {
  const seen = new Set();
  class Watching {
    static [Symbol.hasInstance] = (value) => !seen.add(Object(value) === value);
  }
  for (const ask of Object.values(askersFor([Watching])))
    for (const value of [{}, null, undefined, 1]) for (let i = 0; i < 60; i++) ask(value);
  t.strictSame([...seen], [true]);
});

t.test(
  "a long number's own methods win over an extension of Number, and Object's do not",
  async (t) => {
    for (const options of [{}, { when: () => true }]) {
      const mine = method(Number, () => "mine", options);
      const inScope = within(
        ["use extensions { mine as toFixed, mine as isPrototypeOf } from 'x'"],
        { mine },
      );
      const both = (x) => inScope("[x.toFixed(1), x.isPrototypeOf()]", { x });
      t.strictSame(
        [both(0.25), both(exact("1/3"))],
        [
          ["mine", "mine"],
          ["0.3", "mine"],
        ],
      );
    }
  },
);

t.test("a user's long number is compared by value inside containers", async (t) => {
  const half = new Half();
  t.strictSame([half, 0.5, {}, null].map(isLongNumber), [true, false, false, false]);
  for (const dialect of ["collections", "pythonic"]) {
    const compared = within([`use dialect ${dialect}`])("[[half] == [0.5], [1] == [half]]", {
      half,
    });
    t.strictSame(compared, [true, false]);
  }
});

t.test("whenHot specializes once, and stays cold if that gives nothing or throws", async (t) => {
  const outcomesOf = (specialize) => {
    const site = whenHot(() => "cold", specialize);
    return [...new Set(Array.from({ length: 200 }, (_, i) => site(i)))];
  };
  t.strictSame(
    outcomesOf((sample) => () => sample),
    ["cold", 49],
  );
  t.strictSame(
    outcomesOf(() => {}),
    ["cold"],
  );
  t.strictSame(outcomesOf(assert.fail), ["cold"]);
  t.throws(() => whenHot(() => {}), { code: "OVERLIT_BAD_ARGUMENT" });
});
