// Hot formulas by components, against the same text with one operator to a function.
import assert from "node:assert";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import fc from "fast-check";
import { on, operators } from "overlit";
import t from "tap";
import { Color, Vector2, Vector3, Vector4 } from "three";
import ts from "typescript";
import { compile, run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const inThree = within(["use dialect three"]);
const HOT = 60;

const apply = Object.fromEntries(
  ["+", "-", "*", "/", "%"].map((key) => [key, inThree(`(a, b) => a ${key} b`)]),
);
const update = Object.fromEntries(
  ["+", "-", "*", "/"].map((key) => [key, inThree(`(a, b) => a ${key}= b`)]),
);
const negate = inThree("(a) => -a");

// Each arbitrary gives two spellings: with operators, and with those functions.
const same = (...texts) => pick(...texts.map((text) => [text, text]));
const joined = (keys, left, right) =>
  fc
    .tuple(pick(...keys), left, right)
    .map(([key, a, b]) => [`(${a[0]} ${key} ${b[0]})`, `apply["${key}"](${a[1]}, ${b[1]})`]);
const { vector } = fc.letrec((tie) => ({
  number: fc.oneof(
    { maxDepth: 1 },
    same("k", "o.k", "3", "-0", "0.1"),
    joined("+-*/%", tie("number"), tie("number")),
  ),
  vector: fc.oneof(
    { maxDepth: 3, depthSize: "medium" },
    same("a", "b", "o.a", "o.b", "(a = o.b)"),
    joined("+-*/", tie("vector"), tie("vector")),
    joined("*/", tie("vector"), tie("number")),
    joined("*", tie("number"), tie("vector")),
    tie("vector").map(([a, b]) => [`(-${a})`, `negate(${b})`]),
  ),
}));
const chain = fc
  .tuple(vector, fc.array(fc.tuple(pick("+", "-"), vector), { maxLength: 3 }))
  .map(([first, rest]) =>
    rest.reduce(
      (a, [key, b]) => [`${a[0]} ${key} ${b[0]}`, `apply["${key}"](${a[1]}, ${b[1]})`],
      first,
    ),
  );
const formula = fc.oneof(
  chain,
  fc
    .tuple(pick("o.a", "b"), pick(...Object.keys(update)), chain)
    .map(([target, key, [a, b]]) => [
      `${target} ${key}= ${a}`,
      `update["${key}"](${target}, ${b})`,
    ]),
);

/** What may be true of an operand once the formula is hot. */
const STATES = {
  plain: (v) => v,
  frozen: Object.freeze,
  proxy: (v) => new Proxy(v, {}),
  getter: (v) => Object.defineProperty(v, "x", { get: () => 2, set() {} }),
  missing: (v) => Object.assign(v, { y: undefined }),
  text: (v) => Object.assign(v, { x: "1" }),
  ownMethod: (v) => Object.assign(v, { clone: () => new v.constructor(9, 9), add: v.sub }),
  subclass: (v) => Object.setPrototypeOf(v, class extends v.constructor {}.prototype),
  otherKind: () => new Color(1, 2, 3),
};

const double = fc.oneof(fc.double(), fc.double({ min: -9, max: 9 }), pick(0, -0, 3));
const doubles = fc.array(double, { minLength: 9, maxLength: 9 });
const state = fc.oneof(pick("plain"), pick(...Object.keys(STATES)));

t.test("each bit of each result, and the order of reads, are those of the methods", (t) =>
  holds(
    t,
    2000,
    fc.property(
      formula,
      pick(0, 1, 2),
      doubles,
      state,
      fc.boolean(),
      pick(" ", "", "\n", " /* , */ "),
      (texts, kind, all, last, isEarly, gap) => {
        const Kind = [Vector2, Vector3, Vector4][kind];
        function observe(site, how) {
          const [a, b, k] = [
            STATES[how](new Kind().fromArray(all)),
            new Kind().fromArray(all, 4),
            all[8],
          ];
          // A read changes the vectors, so one that came too early or too late would show.
          const reads = [];
          const o = new Proxy(
            { a, b, k },
            { get: (from, key) => (reads.push(key), (b.x += 1), from[key]) },
          );
          try {
            const result = site(a, b, k, o);
            const sameAs = [a, b].indexOf(result);
            return inspect([result, sameAs, result.constructor === Kind, a, b, reads]);
          } catch (error) {
            return inspect([error.code ?? error.name, a, b, reads]);
          }
        }
        const spaced = texts[0].replaceAll(/ (?!-)/g, gap);
        const ours = inThree(`(a, b, k, o) => ${spaced}`);
        const plain = within(["use dialect native"])(`(a, b, k, o) => ${texts[1]}`, {
          apply,
          update,
          negate,
        });
        for (let i = 0; i < HOT; i++) observe(ours, isEarly ? last : "plain");
        for (const how of [last, "plain"]) assert.equal(observe(ours, how), observe(plain, how));
      },
    ),
  ),
);

/** A class that counts the calls of its one method, and a hot formula on it. */
function counted({ before, tables = {}, source = "({ a }) => a + a * 2" } = {}) {
  const calls = { count: 0 };
  class Pair {
    constructor(x, y) {
      Object.assign(this, { x, y });
    }
    map(change) {
      calls.count++;
      return new Pair(change(this.x, "x"), change(this.y, "y"));
    }
  }
  const pairs = operators(
    Pair,
    {
      "+": on(Pair, Pair, (a, b) => a.map((n, key) => n + b[key])),
      "*": on(Pair, Number, (a, k) => a.map((n) => n * k)),
    },
    { strict: true, components: [{ type: Pair, keys: ["x", "y"], methods: ["map"] }] },
  );
  before?.(Pair);
  const exports = {
    pairs,
    ...Object.fromEntries(Object.entries(tables).map(([name, make]) => [name, make(Pair)])),
  };
  const directives = Object.keys(exports).map((name) => `use operators { ${name} } from 'x'`);
  const site = run(`return ${source}`, { directives, exports });
  const once = (x = 1) => ({ ...site({ a: new Pair(x, 2) }) });
  for (let i = 0; i < HOT; i++) once();
  calls.count = 0;
  return { once, calls, Pair };
}

t.test("a hot formula calls no handler", async (t) => {
  const { once, calls } = counted();
  t.strictSame([once(), calls.count], [{ x: 3, y: 6 }, 0]);

  const v = new Vector3(1, 2, 3);
  let reads = 0;
  Object.defineProperty(v, "x", { get: () => ++reads });
  const site = inThree("(v) => v * 2 + v / 3 - v");
  for (let i = 0; i < HOT; i++) site(v);
  reads = 0;
  site(v);
  t.equal(reads, 1, "three's Vector3 is read once");
});

t.test("a replaced method, and another table, are not passed over", async (t) => {
  const replace = ({ prototype }) => {
    prototype.map = function map() {
      return new this.constructor(0, 0);
    };
  };
  t.strictSame(counted({ before: replace }).once(), { x: 0, y: 0 }, "before it is hot");
  const hot = counted();
  replace(hot.Pair);
  t.strictSame(hot.once(), { x: 0, y: 0 }, "and after");

  class Large {
    static [Symbol.hasInstance] = ({ x }) => x > 9;
  }
  const always = (Pair) => operators(Pair, { "*": (a) => a });
  const onLarge = () => operators(Large, { "*": (a) => a });
  t.strictSame(counted({ tables: { always } }).once(), { x: 2, y: 4 });
  t.strictSame(counted({ tables: { onLarge } }).once(10), { x: 20, y: 4 });
});

t.test("a formula's operands may have types", async (t) => {
  const source = "(o: any, k: 2) => <V>-o.a * (o.b as V) + (k * k)! + (-1) ** k";
  const { code } = compile(`return ${source}`, {
    directives: ["use dialect three"],
    filename: "a.ts",
  });
  const site = compileFunction(ts.transpile(code, { target: "esnext" }), ["require"]);
  t.equal(site(createRequire(import.meta.url))({ a: 2, b: 3 }, 2), -1);
});

t.test("the option is checked", async (t) => {
  for (const components of [{}, [{ keys: ["x"] }], [{ type: Vector2, keys: [] }]])
    t.throws(() => operators(Vector2, {}, { components }), { code: "OVERLIT_BAD_ARGUMENT" });
});
