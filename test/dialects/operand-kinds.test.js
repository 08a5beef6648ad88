// Every operator against every kind of operand. Each pair has a rule here, as it has in the manual.
// A pair with none must throw in `pythonic`, and be native in `collections` and `dict`.
import assert from "node:assert";
import { inspect } from "node:util";
import { on, operators, toNative } from "overlit";
import t from "tap";
import { within } from "../helpers/run.js";

class Point {
  x = 1;
}

/** Functions, since an operator uses an iterator up. */
const KINDS = {
  number: () => 1,
  bigint: () => 1n,
  boolean: () => true,
  string: () => "a",
  null: () => null,
  undefined: () => undefined,
  array: () => [1, 2],
  typed: () => Uint8Array.of(1, 2),
  object: () => ({ a: 2 }),
  bare: () => Object.assign(Object.create(null), { a: 2 }),
  map: () => new Map([[1, 2]]),
  set: () => new Set([1, 2]),
  keys: () => new Map().set(1, 0).set(2, 0).keys(),
  generator: function* () {
    yield* [1, 2];
  },
  date: () => new Date(5),
  instance: () => new Point(),
};

const OPERATORS = "+ - * / % ** & | ^ << >> >>> < <= > >= == !=".split(" ");
const native = Object.fromEntries(
  OPERATORS.map((key) => [key, within(["use dialect native"])(`(a, b) => a ${key} b`)]),
);

const THROWS = "an error";
function outcome(work) {
  try {
    return inspect(toNative(work()));
  } catch {
    return THROWS;
  }
}

const GROUPS = {
  any: "\\w+",
  data: "(object|bare)",
  items: "(array|typed)",
  sets: "(set|keys)",
  scalar: "(number|bigint|boolean)",
  missing: "(null|undefined)",
  strict: "(array|typed|object|bare|map|set|keys|generator)",
  order: "[<>]=?",
  equality: "[=!]=",
};
const patternOf = (text) =>
  new RegExp(`^(${text.replace(/\w+/g, (word) => GROUPS[word] ?? word)})$`);

const asNative = (a, b, key) => native[key](a, b);
const equal = (areEqual) => (_a, _b, key) => areEqual === (key === "==");
const refused = () => assert.fail();

const SHARED = [
  ["array [+] array", () => [1, 2, 1, 2]],
  ["bare [+] bare", KINDS.bare],
  ["data [+] data", KINDS.object],
  ["array equality array|data equality data", equal(true)],
  ["data order data", (_a, _b, key) => ({ a: native[key](2, 2) })],
];

const COLLECTIONS = [
  ...SHARED,
  ["data order any", (_a, b, key) => ({ a: native[key](2, b) })],
  ["any order data", (a, _b, key) => ({ a: native[key](a, 2) })],
  [".*", asNative],
];

const PYTHONIC = [
  ...SHARED,
  ["typed equality typed|map equality map|sets equality sets|date equality date", equal(true)],
  ["strict equality any|any equality strict", equal(false)],
  ["array [*] number|number [*] array", KINDS.array],
  ["array order array|sets order sets", (_a, _b, key) => key.endsWith("=")],
  ["items order items", (_a, _b, key) => [1, 2].map((x) => native[key](x, x))],
  ["items order scalar", (_a, b, key) => [1, 2].map((x) => native[key](x, b))],
  ["scalar order items", (a, _b, key) => [1, 2].map((x) => native[key](a, x))],
  ["data order scalar", (_a, b, key) => ({ a: native[key](2, b) })],
  ["scalar order data", (a, _b, key) => ({ a: native[key](a, 2) })],
  ["sets [&|] sets", KINDS.set],
  ["sets [-^] sets", () => new Set()],
  ["string [+] any|any [+] string", (a, b) => `${a}${b}`],
  ["strict [^ ]+ any|any [^ ]+ strict", refused],
  ["date [+] any|any [+] date|date order string|string order date", refused],
  [".*", asNative],
];

for (const [dialect, written] of Object.entries({
  collections: COLLECTIONS,
  dict: COLLECTIONS,
  pythonic: PYTHONIC,
})) {
  const inScope = within([`use dialect ${dialect}`]);
  const rules = written.map(([text, rule]) => [patternOf(text), rule]);

  t.test(`${dialect}: operators`, async (t) => {
    const wrong = [];
    for (const key of OPERATORS) {
      const site = inScope(`(a, b) => a ${key} b`);
      for (const [A, a] of Object.entries(KINDS))
        for (const [B, b] of Object.entries(KINDS)) {
          const code = `${A} ${key} ${B}`;
          const [, rule] = rules.find(([pattern]) => pattern.test(code));
          const [got, wanted] = [site, rule].map((run) => outcome(() => run(a(), b(), key)));
          if (got !== wanted) wrong.push(`${code} gives ${got}, not ${wanted}`);
        }
    }
    t.strictSame(wrong, []);
  });

  t.test(`${dialect}: len() is a count or an error`, async (t) => {
    const len = inScope("(x) => x.len()");
    const empty = [{}, Object.create(null), new (class {})(), new URLSearchParams()];
    const two = [
      new URLSearchParams("a=1&b=2"),
      Buffer.of(1, 2),
      Object("ab"),
      { size: 9, length: 9 },
    ];
    two.push(...["array", "typed", "set"].map((kind) => KINDS[kind]()));
    t.strictSame([...empty, ...two].map(len), [...empty.map(() => 0), ...two.map(() => 2)]);
    for (const value of [
      ...["number", "keys", "generator", "date"].map((kind) => KINDS[kind]()),
      "a".matchAll(/a/g),
      (async function* () {})(),
      Promise.resolve([1]),
      new WeakMap(),
      new Headers({ a: "1" }),
      new ArrayBuffer(2),
    ])
      t.throws(() => len(value), { code: "OVERLIT_BAD_ARGUMENT" }, inspect(value));
  });
}

t.test("pythonic: in, and brackets", async (t) => {
  const inScope = within(["use dialect pythonic"]);
  const sites = ["1 in x", "9 in x", "x[-1]", 'x["1:"]'].map((code) => inScope(`(x) => ${code}`));
  const unordered = ["true", "false", THROWS, THROWS];
  for (const [kind, wanted] of Object.entries({
    array: ["true", "false", "2", "[ 2 ]"],
    typed: ["true", "false", "2", "Uint8Array(1) [ 2 ]"],
    string: [THROWS, THROWS, "'a'", "''"],
    map: ["true", "false", "undefined", "undefined"],
    set: unordered,
    keys: unordered,
    generator: unordered,
  }))
    t.strictSame(
      sites.map((site) => outcome(() => site(KINDS[kind]()))),
      wanted,
      kind,
    );

  const scope = { map: KINDS.map(), keys: KINDS.keys(), rest: KINDS.generator(), key: {} };
  const code = `[[1, 2] in map.entries(), 1 in rest, ...rest, keys == keys,
    key in new WeakSet([key]), key in new WeakMap(), "next" in { next() {} }]`;
  t.strictSame(inScope(code, scope), [true, true, 2, true, true, false, true]);
});

t.test("pythonic: a table of one's own may add to a Date", async (t) => {
  const days = operators(Date, { "+": on(Date, Number, (date, n) => date.getTime() + n) });
  const layered = within(["use operators { days } from 'x'", "use dialect pythonic"], { days });
  t.equal(layered("new Date(5) + 1"), 6);
});
