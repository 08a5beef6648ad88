// Each of a List's own methods runs on one list, and Array's on its twin. All that can be seen must match.
import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { List, method } from "overlit";
import t from "tap";
import { load, prints } from "../helpers/process.js";
import { within } from "../helpers/run.js";
import { holds } from "../helpers/seeded.js";

const NAMES = Object.getOwnPropertyNames(List.prototype).filter((name) => name !== "constructor");
const HOLE = Symbol("hole");

class Mine extends List {}

function filled(list, items) {
  list.length = items.length;
  items.forEach((each, i) => each === HOLE || (list[i] = each));
  return list;
}

const spied = (target, log) =>
  new Proxy(
    target,
    new Proxy(
      {},
      {
        get:
          (_, trap) =>
          (...args) => (log.push([trap, args[1]]), Reflect[trap](...args)),
      },
    ),
  );

const redefined = (descriptor) => (list, at) =>
  at < list.length ? Object.defineProperty(list, at, descriptor) : list;

/** What may have been done to a list before the call. */
const STATES = {
  frozen: Object.freeze,
  sealed: Object.seal,
  closed: Object.preventExtensions,
  fixedLength: (list) => Object.defineProperty(list, "length", { writable: false }),
  readOnlyItem: redefined({ writable: false, value: 7 }),
  lastingItem: redefined({ configurable: false, writable: true, value: 7 }),
  accessor: (list, at, log) =>
    redefined({
      configurable: true,
      get: () => log.push("get"),
      set: (value) => log.push(["set", value]),
    })(list, at),
  inheritedItem: (list, at) =>
    Object.setPrototypeOf(
      list,
      Object.create(List.prototype, { [at]: { value: 8, writable: true } }),
    ),
  subclass: (list) => Object.setPrototypeOf(list, Mine.prototype),
  unspreadable: (list) => Object.assign(list, { [Symbol.isConcatSpreadable]: false }),
  proxy: (list, _at, log) => spied(list, log),
  arrayLike: (list) => ({
    ...Object.fromEntries(Object.entries(list)),
    length: String(list.length),
  }),
  string: () => "abc",
  missing: () => undefined,
};

/** What a callback, or the body of a loop, may do to the list meanwhile. */
const CHANGES = [
  () => {},
  () => {},
  (list) => list.length < 12 && Array.prototype.push.call(list, 5),
  (list) => Array.prototype.shift.call(list),
  (list) => delete list[2],
  (list) => (list[3] = 9),
  (list) => (list.length = 1),
  Object.freeze,
  (_list, calls) => calls === 2 && assert.fail("from the callback"),
];

const item = fc.constantFrom(HOLE, undefined, null, NaN, 0, -0, 1, 2, 1.5, "a", "b");
const items = fc.array(item, { maxLength: 7 });
const index = fc.integer({ min: -9, max: 9 });

// An argument is a function of the run, so that each twin gets its own.
const constant = (value) => () => (value === HOLE ? undefined : value);
const callback = fc
  .tuple(
    fc.constantFrom(...CHANGES),
    fc.array(fc.oneof(item, index, items), { minLength: 1, maxLength: 3 }),
  )
  .map(([change, results]) => ({ list, log }) => {
    let calls = 0;
    return function (...args) {
      log.push([this, ...args.map((each) => (each === list ? "the list" : each))]);
      change(list, calls);
      const result = results[calls++ % results.length];
      return Array.isArray(result)
        ? filled(calls % 2 ? new List() : [], result)
        : constant(result)();
    };
  });
const other = fc.tuple(items, fc.constantFrom(List, List, Array)).map(
  ([all, Type]) =>
    () =>
      filled(new Type(), all),
);
const anything = fc.oneof(
  item.map(constant),
  index.map(constant),
  fc.constantFrom(Infinity, -Infinity, 2 ** 32, "1").map(constant),
  fc.constant(({ list }) => list),
  fc.constant(({ list, log }) => ({ valueOf: () => (log.push("valueOf"), CHANGES[3](list), 1) })),
  other,
);
const USUAL = {
  concat: other,
  indexOf: item.map(constant),
  includes: item.map(constant),
  push: anything,
  unshift: anything,
};
for (const name of ["at", "slice", "splice"]) USUAL[name] = index.map(constant);

function argumentsFor(name) {
  const usual = USUAL[name] ?? callback;
  return fc.oneof(
    fc.tuple(usual),
    fc.tuple(usual),
    fc.tuple(usual, index.map(constant)),
    fc.tuple(usual, anything),
    fc.array(anything, { maxLength: 3 }),
  );
}

const show = (value) => inspect(value, { depth: 4, showHidden: true });

function observe(prototype, name, all, state, at, args) {
  const log = [];
  const target = filled(new List(), all);
  const list = state ? STATES[state](target, at, log) : target;
  let result;
  try {
    const given = args.map((make) => make({ list, log }));
    result = Reflect.apply(prototype[name], list, given);
    if (result?.next) {
      const iterator = result;
      // It goes on past the end, and the list may grow again.
      const step = typeof given[0] === "function" ? given[0] : () => {};
      result = Array.from({ length: 14 }, () => [iterator.next(), step()]);
    }
  } catch (error) {
    result = `${error.name}: ${error.message}`;
  }
  return [[...log].map(show), result === list || show(result), show(target)];
}

for (const name of NAMES) {
  const state = fc.option(fc.constantFrom(...Object.keys(STATES)), { freq: 2 });
  t.test(name, (t) =>
    holds(
      t,
      700,
      fc.property(items, state, fc.nat(4), argumentsFor(name), (...given) =>
        assert.deepStrictEqual(
          observe(List.prototype, name, ...given),
          observe(Array.prototype, name, ...given),
        ),
      ),
    ),
  );
}

t.test("the methods and iterators look like Array's", async (t) => {
  const looks = (prototype) =>
    NAMES.map((name) => {
      const { value, ...flags } = Object.getOwnPropertyDescriptor(prototype, name);
      return [value.name, value.length, flags];
    });
  t.strictSame(looks(List.prototype), looks(Array.prototype));
  t.equal(List.prototype[Symbol.iterator], List.prototype.values);
  for (const name of ["values", "entries"]) {
    const [ours, native] = [List.of(1)[name](), [1][name]()];
    t.strictSame(
      [inspect(ours), String(ours), ours.map?.(String).next(), [...ours]],
      [inspect(native), String(native), native.map?.(String).next(), [...native]],
    );
  }
});

t.test("empty and very long results", async (t) => {
  for (const length of [0, 1, 15_999, 16_000, 40_000]) {
    const native = Array.from({ length }, (_, i) => i);
    const made = within(["use dialect dict"])("[...native].map((n) => n).slice()", { native });
    t.ok(
      made instanceof List && made.join() === native.join() && made.length === length,
      `${length}`,
    );
  }
});

t.test("an extension of Array reaches a List, whichever method it replaces", async (t) => {
  const replaced = method(Array, () => "extension");
  for (const name of NAMES)
    t.equal(
      within(["use dialect dict", `use extensions { replaced as ${name} } from 'x'`], { replaced })(
        `[1].${name}()`,
      ),
      "extension",
      name,
    );
});

t.test("hot literals need no code generation", async (t) => {
  const main = `let made;
    for (let i = 0; i < 100; i++) made = { a: [i], b: { ...{ c: [...[i]] } } };
    console.log(made);`;
  const result = await load(
    { "main.jsx2": main },
    { flags: ["--disallow-code-generation-from-strings"] },
  );
  prints(t, result, "Dict { a: List(1) [ 99 ], b: Dict { c: List(1) [ 99 ] } }");
});
