// Against a plain reference, written from Python's documentation of sequences and sets.
import assert from "node:assert";
import vm from "node:vm";
import fc from "fast-check";
import t from "tap";
import { within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const inScope = within(["use dialect pythonic"]);
const small = fc.integer({ min: -9, max: 9 });
const bound = fc.option(small, { nil: undefined });
const numbers = fc.array(fc.integer({ min: 0, max: 3 }), { maxLength: 7 });

/** The positions i, i + k, i + 2k and so on, which stop before j. */
function positions(length, i, j, k = 1) {
  const end = k > 0 ? length : length - 1;
  const place = (given) =>
    given < 0 ? Math.max(given + length, k > 0 ? 0 : -1) : Math.min(given, end);
  const from = i === undefined ? (k > 0 ? 0 : end) : place(i);
  const to = j === undefined ? (k > 0 ? end : -1) : place(j);
  const all = [];
  for (let at = from; k > 0 ? at < to : at > to; at += k) all.push(at);
  return { all, from };
}

t.test("slices are read, assigned and deleted", (t) => {
  const [get, set, remove] = ["x[k]", "x[k] = v", "delete x[k]"].map((code) =>
    inScope(`(x, k, v) => ${code}`),
  );
  const step = bound.filter((k) => k !== 0);
  return holds(
    t,
    3000,
    fc.property(fc.nat(7), bound, bound, step, numbers, (length, i, j, k, values) => {
      const letters = "abcdefg".slice(0, length).split("");
      const key = (k === undefined ? [i, j] : [i, j, k]).join(":");
      const { all, from } = positions(length, i, j, k);
      const chosen = all.map((at) => letters[at]);
      assert.deepStrictEqual(get(letters, key), chosen);
      assert.equal(get(letters.join(""), key), chosen.join(""));
      assert.deepStrictEqual(get(Int8Array.from(letters.keys()), key), Int8Array.from(all));

      const [shorter, changed] = [[...letters], [...letters]];
      remove(shorter, key);
      assert.deepStrictEqual(
        shorter,
        letters.filter((each) => !chosen.includes(each)),
      );
      const isExtended = (k ?? 1) !== 1;
      if (isExtended && values.length !== all.length) {
        assert.throws(() => set(changed, key, values), RangeError);
        return assert.deepStrictEqual(changed, letters);
      }
      set(changed, key, values);
      const expected = isExtended
        ? letters.map((each, at) => values[all.indexOf(at)] ?? each)
        : letters.toSpliced(from, all.length, ...values);
      assert.deepStrictEqual(changed, expected);
    }),
  );
});

function isBefore(a, b) {
  if (!Array.isArray(a)) return a < b;
  const at = a.findIndex(
    (item, i) => i < b.length && JSON.stringify(item) !== JSON.stringify(b[i]),
  );
  return at < 0 ? a.length < b.length : isBefore(a[at], b[at]);
}

t.test("arrays are ordered item by item", (t) => {
  const compare = inScope("(a, b) => [a < b, a <= b, a > b, a >= b, a == b, a in [0, b]]");
  const nested = fc.array(fc.array(pick(1, 10, 2), { maxLength: 2 }), { maxLength: 3 });
  return holds(
    t,
    1500,
    fc.property(fc.oneof(fc.tuple(numbers, numbers), fc.tuple(nested, nested)), ([a, b]) => {
      const [less, more] = [isBefore(a, b), isBefore(b, a)];
      assert.deepStrictEqual(compare(a, b), [
        less,
        !more,
        more,
        !less,
        !less && !more,
        !less && !more,
      ]);
    }),
  );
});

t.test("sets, as the bits of a number", (t) => {
  const setOf = (bits) => new Set([0, 1, 2, 3].filter((i) => bits & (1 << i)));
  const work = inScope(
    "(a, b) => [a | b, a & b, a - b, a ^ b, a <= b, a < b, a >= b, a > b, a == b]",
  );
  return holds(
    t,
    600,
    fc.property(fc.nat(15), fc.nat(15), (a, b) => {
      const [isIn, isOver] = [(a & b) === a, (a & b) === b];
      const expected = [
        ...[a | b, a & b, a & ~b, a ^ b].map(setOf),
        isIn,
        isIn && a !== b,
        isOver,
        isOver && a !== b,
        a === b,
      ];
      assert.deepStrictEqual(work(setOf(a), setOf(b)), expected);
    }),
  );
});

t.test("masks", (t) => {
  const chosen = inScope("(x, low, high) => x[(x > low) & ~(high <= x) | (x < 1)]");
  const cleared = inScope("(x, low) => (x[x > low] = 0, x)");
  return holds(
    t,
    300,
    fc.property(numbers, small, small, (xs, low, high) => {
      const isChosen = (x) => (x > low && x < high) || x < 1;
      assert.deepStrictEqual(chosen(xs, low, high), xs.filter(isChosen));
      assert.deepStrictEqual(
        chosen(Float32Array.from(xs), low, high),
        Float32Array.from(xs.filter(isChosen)),
      );
      const entries = xs.map((x, i) => [`k${i}`, x]);
      assert.deepStrictEqual(
        chosen(Object.fromEntries(entries), low, high),
        Object.fromEntries(entries.filter(([, x]) => isChosen(x))),
      );
      assert.deepStrictEqual(
        cleared([...xs], low),
        xs.map((x) => (x > low ? 0 : x)),
      );
    }),
  );
});

t.test("from the end, Maps, membership and content", async (t) => {
  for (const [code, expected] of [
    [
      '[[1, 2][-1], [1][-2], "ab"[-2], new Uint8Array([1, 2])[-1], "a😀b"["::-1"]]',
      [2, undefined, "a", 2, "b😀a"],
    ],
    ["((xs) => (xs[-1] += 5, delete xs[0], xs['1:'] = xs, xs))([1, 2, 3])", [2, 2, 8]],
    [
      "((m, k) => (m[k] = 1, m[0] = 2, m[k]++, delete m[0], [m[k], m[9], m.size, k in m]))(new Map(), {})",
      [2, undefined, 1, true],
    ],
    [
      '[0 in [5], NaN in [NaN], { a: [1] } in [{ a: [1] }], 1 in new Set([1]), "b" in "abc", "a" in { a: 0 }]',
      [false, true, true, true, true, true],
    ],
    ["[[0] * 2, 2 * [1, 2], [1] * -1, [1] == 1]", [[0, 0], [1, 2, 1, 2], [], false]],
    [
      "[new Map([[[1], new Set([{}, 2])]]) == new Map([[[1], new Set([2, {}])]]), [new Date(1)] == [new Date(2)]]",
      [true, false],
    ],
    [
      "[new Date(1) == new Date(1), new Date(3) - new Date(1), new Set([1]) == [1]]",
      [true, 2, false],
    ],
    ["((a, b) => (a.add([a]), b.add([b]), a == b))(new Set(), new Set())", true],
    [
      "[353 in Buffer.of(97), [1, 2][-1n], { a: [1, 10] } > { a: [1, 2] }]",
      [false, 2, { a: true }],
    ],
    ["((d) => (d[d > 1] = { b: 7 }, d[d < 2] = 0, d))({ a: 1, b: 2 })", { a: 0, b: 7 }],
    ["((bytes) => (bytes[':'][0] = 9, bytes[0]))(Buffer.of(1))", 1],
    [
      "[far[-1] == new Map([[1, 2]]), far[-1][1], 0 in far, far[0] == new Set()]",
      [true, 2, false, true],
    ],
  ])
    t.strictSame(
      inScope(code, { far: vm.runInNewContext("[new Set(), new Map([[1, 2]])]") }),
      expected,
      code,
    );
});

t.test("where Python raises, it throws", async (t) => {
  for (const code of [
    "[1][-2] = 0",
    "delete [1][1]",
    "[1][-0.5]",
    '[1]["::0"]',
    '[1]["a:b"]',
    '[1][":"] = 5',
    '"ab"[-1] = "c"',
    "[1][true]",
    "[1, 2][[0]]",
    "[1, 2][[true]]",
    "[true] & [true, true]",
    "[1] & [1]",
    "({ a: 1 })[{ b: true }]",
    '[1] < ["a"]',
    "[null] > 1",
    "[1] * 1.5",
    "[1] - [1]",
    "[1] + 1",
    "-[1]",
    "({}) + []",
    "[1] < {}",
    "new Map() < new Map()",
    "({ a: 1, b: 2 }) > { a: 0 }",
    "({ a: null }) >= 0",
    "2 < [1, 3] < 4",
    "((d) => (d[d > 0] = { b: 1 }))({ a: 1 })",
    '1 in "1"',
    "new Set() + new Set()",
    "new Set([1])[0]",
    "delete new Map()[1]",
    "[1] > 0 ? 1 : 0",
    "!({ a: 1 } > 0)",
  ])
    t.throws(() => inScope(code), { code: /^OVERLIT_/ }, code);
});

t.test("it layers with the number dialects, in either order", async (t) => {
  const code = `((xs, m) => [
    xs > 0.3333333333333333, xs[-1] === 0.3, 2 / 6 in xs, [1 / 3] == [2 / 6], [1 / 3] < [0.3333333333333333],
    (m[1 / 3] = 1, m[2 / 6] += 1, m.size), (new Set([1 / 3]) & new Set([2 / 6])).size, xs[-6 / 3 * 1] === 1 / 3,
  ])([1 / 3, 0.1 + 0.2], new Map())`;
  for (const order of [
    ["exact", "pythonic"],
    ["pythonic", "decimal"],
  ])
    t.strictSame(within(order.map((name) => `use dialect ${name}`))(code), [
      [true, false],
      true,
      true,
      true,
      false,
      1,
      1,
      true,
    ]);
});
