// Each shortcut of `dict` and `collections` against the plain path. All that can be seen must match.
import assert from "node:assert";
import { inspect } from "node:util";
import fc from "fast-check";
import { Dict, List, dict } from "overlit";
import { array, object } from "overlit/dict";
import t from "tap";
import { compile, errorOf, run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const inDict = within(["use dialect dict"]);
const natively = within(["use dialect native"]);
const show = (value) => inspect(value, { showHidden: true, maxArrayLength: null });
const HOLE = Symbol("hole");

function listOf(items) {
  const list = Object.assign(new List(), { length: items.length });
  items.forEach((each, i) => each === HOLE || (list[i] = each));
  return list;
}

/** Looking for a class may run the traps `has` and `getPrototypeOf`, as the manual says. */
const spied = (target, log) =>
  new Proxy(
    target,
    Object.fromEntries(
      ["get", "set", "ownKeys", "getOwnPropertyDescriptor", "deleteProperty"].map((trap) => [
        trap,
        (...args) => (log.push(`${trap} ${String(args[1])}`), Reflect[trap](...args)),
      ]),
    ),
  );

const withGetter = (change) => (list, log) =>
  Object.defineProperty(list, 1, {
    configurable: true,
    get: () => (log.push("get"), change(list), 7),
    set(value) {
      log.push(`set ${value}`);
    },
  });

const LISTS = {
  list: (list) => list,
  frozen: Object.freeze,
  sealed: Object.seal,
  fixedLength: (list) => Object.defineProperty(list, "length", { writable: false }),
  lasting: (list) => Object.defineProperty(list, 2, { value: 7, configurable: false }),
  getter: withGetter(() => {}),
  growing: withGetter((list) => (list[list.length] = 8)),
  shrinking: withGetter((list) => (list.length = 2)),
  throwing: withGetter(() => assert.fail("from the getter")),
  subclass: (list) =>
    Object.setPrototypeOf(list, Object.create(List.prototype, { 0: { value: 9 } })),
  proxy: spied,
};

const ITERABLES = {
  ...LISTS,
  array: (list) => Object.setPrototypeOf(list, Array.prototype),
  ownIterator: (list) => Object.assign(list, { [Symbol.iterator]: () => ["own"].values() }),
  iteratorGetter: (list, log) =>
    Object.defineProperty(list, Symbol.iterator, {
      get: () => (log.push("iterator"), list.values),
    }),
  noIterator: (list) => Object.assign(list, { [Symbol.iterator]: undefined }),
  virtual: (list, log) => new Proxy({}, { get: () => (log.push("get"), () => list.values()) }),
  set: (list) => new Set(list),
  string: () => "a😀",
  object: () => ({}),
  missing: () => undefined,
};

const item = pick(HOLE, undefined, 1, 2.5, "a");

function observe(work) {
  const log = [];
  try {
    return [show(work(log)), log];
  } catch (error) {
    return [error.name, log];
  }
}

t.test("spreading", (t) => {
  const part = pick("...a", "... /* , */ (b)\n", "...[...b, 1]", "note(1)", "note(a = b)", "");
  const operand = fc.tuple(pick(...Object.keys(ITERABLES)), fc.array(item, { maxLength: 5 }));
  const form = pick("[$]", "[$,]", "all($)", "all?.($)", "new Array(0, 0, $).slice()");
  return holds(
    t,
    3000,
    fc.property(
      form,
      fc.array(part, { minLength: 1, maxLength: 4 }),
      operand,
      operand,
      (around, parts, ...operands) => {
        const isLiteral = around.startsWith("[");
        const code = around.replace("$", parts.filter((each) => each || isLiteral).join());
        const seen = (inScope, finish) =>
          observe((log) => {
            const scope = { note: (x) => log.push(typeof x), all: (...all) => all };
            const site = inScope(`(a, b) => ${code}`, scope);
            return finish(
              site(...operands.map(([state, items]) => ITERABLES[state](listOf(items), log))),
            );
          });
        assert.deepStrictEqual(
          seen(inDict, (x) => x),
          seen(natively, isLiteral ? array : (x) => x),
        );
      },
    ),
  );
});

t.test("a spread goes by the iterators that the program has put in place", async (t) => {
  const site = inDict("(list) => `${[...list].join()} ${Math.max(...list)}`");
  const list = List.of(1, 2);
  function whileReplaced(owner, key, replacement) {
    const original = owner[key];
    owner[key] = replacement;
    try {
      return site(list);
    } finally {
      owner[key] = original;
    }
  }
  const done = () => ({ done: true });
  const none = () => ({ next: done });
  t.equal(whileReplaced(Array.prototype, Symbol.iterator, Array.prototype.values), "1,2 2");
  t.equal(whileReplaced(Array.prototype, Symbol.iterator, none), "1,2 2");
  t.equal(whileReplaced(Object.getPrototypeOf([].values()), "next", done), "1,2 2");
  t.equal(whileReplaced(List.prototype, Symbol.iterator, none), " -Infinity");
  t.equal(whileReplaced(Object.getPrototypeOf(list.values()), "next", done), " -Infinity");
});

t.test("a spread's error names the user's code, and a rest parameter needs no help", async (t) => {
  for (const code of ["[...cart.items]", "[1, ...cart.items]", "Math.max(...cart.items)"]) {
    const { message, stack } = errorOf(() => inDict(`(cart) => ${code}`)({ items: {} }));
    t.equal(message, "cart.items is not iterable");
    t.match(stack.split("\n")[1], /\btest\.js:1:/);
  }
  const compiled = (source) => compile(source, { directives: ["use dialect dict"] }).code;
  t.match(compiled("(all) => f(...all)"), /spread/);
  t.notMatch(compiled("(...all) => f(...all)"), /spread/);
});

t.test("shift on a long List", (t) =>
  holds(
    t,
    600,
    fc.property(
      pick(...Object.keys(LISTS)),
      fc.array(item, { minLength: 4, maxLength: 4 }),
      (state, some) => {
        const seen = ({ shift }) => {
          let list;
          const outcome = observe((log) => {
            list = listOf(Array.from({ length: 300 }, (_, i) => some[i % 4]));
            const given = LISTS[state](list, log);
            return [shift.call(given), shift.call(given)];
          });
          return [outcome, show(Object.getOwnPropertyDescriptors(list)), list instanceof List];
        };
        assert.deepStrictEqual(seen(List.prototype), seen(Array.prototype));
      },
    ),
  ),
);

t.test("a hot object literal with a spread", (t) => {
  const key = pick("a", "b", "0", "__proto__", "toString", "subset", Symbol.for("key"));
  const source = fc.tuple(fc.uniqueArray(key), pick("plain", "dict", "getters", "proxy", "frozen"));
  function make([keys, state], log) {
    const made = state === "dict" ? dict() : {};
    for (const each of keys) {
      const how = state === "getters" ? { get: () => log.push(String(each)) } : { value: [1] };
      Object.defineProperty(made, each, { ...how, enumerable: true });
    }
    return state === "proxy" ? spied(made, log) : state === "frozen" ? Object.freeze(made) : made;
  }
  return holds(
    t,
    1000,
    fc.property(source, source, (warm, given) => {
      const code = "(a) => ({ ...a, b: 1 })";
      const site = inDict(code);
      for (let i = 0; i < 60; i++) site(make(warm, []));
      assert.equal(Object.getPrototypeOf(site(make(given, []))), Dict.prototype);
      assert.deepStrictEqual(
        observe((log) => site(make(given, log))),
        observe((log) => object(natively(code)(make(given, log)))),
      );
    }),
  );
});

t.test("a hot == gives what one that runs once gives", (t) => {
  class Point {}
  class Mine extends Dict {}
  const kind = pick(
    ...[Point, Mine, Dict, List, Array, Object, Map].map((Kind) => () => new Kind()),
    () => Object.create(null),
    () => Object.create(Object.create(null)),
    () => Object.setPrototypeOf([], Point.prototype),
    () => new Proxy({}, {}),
    () => new Proxy(new Point(), {}),
    () => Math,
    () => "",
    () => null,
  );
  // This is the manual's rule, with none of the dialect's code.
  const isEmptyData = (x) =>
    x !== Math && typeof x === "object" && x && !(x instanceof Point || x instanceof Map);
  const sortOf = (x) => (Array.isArray(x) ? "array" : isEmptyData(x) && "data");
  const native = natively("(a, b) => a == b");
  const pairs = fc.array(fc.tuple(kind, kind), { maxLength: 9 });
  return holds(
    t,
    600,
    fc.property(pick("dict", "collections"), pairs, (dialect, all) => {
      const site = run("return (a, b) => a == b && !(a != b)", {
        directives: [`use dialect ${dialect}`],
      });
      for (const [a, b] of all.map((pair) => pair.map((make) => make()))) {
        const expected = observe(() => (sortOf(a) && sortOf(a) === sortOf(b)) || native(a, b));
        for (let i = 0; i < 55; i++)
          assert.deepStrictEqual(
            observe(() => site(a, b)),
            expected,
          );
      }
    }),
  );
});
