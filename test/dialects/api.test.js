// The options that the built-in dialects need, used as any other dialect would.
import { List, method, operators, staticMethod } from "overlit";
import t from "tap";
import { within } from "../helpers/run.js";

t.test("a static method is on one object, called or read", async (t) => {
  const max = staticMethod(Math, function (...values) {
    return [this, ...values];
  });
  const value = within(["use extensions { max } from 'statics'"], { max });
  t.strictSame(
    value("[Math.max(1, 2), Math?.max?.(3), ((alias) => alias.max(4))(Math), (0, Math.max)(5)]"),
    [
      [undefined, 1, 2],
      [undefined, 3],
      [undefined, 4],
      [undefined, 5],
    ],
  );
  t.equal(value("Math.max"), max);
  t.strictSame(
    value(
      "[Math['max'], (({ max }) => max)(Math), Object.create(Math).max, { max: 1 }.max, null?.max]",
    ),
    [Math.max, Math.max, Math.max, 1, undefined],
  );
});

t.test("when chooses the receivers, and only an own property wins", async (t) => {
  class Child extends Array {
    name() {
      return "inherited";
    }
  }
  const name = method(Array, () => "extension", { when: (list) => list.length > 0 });
  const call = within(["use extensions { name } from 'names'"], { name })("(x) => x.name?.()");
  const own = Object.assign([1], { name: () => "own" });
  t.strictSame([[1], [], Child.of(1), Child.of(), own, "a"].map(call), [
    "extension",
    undefined,
    "extension",
    "inherited",
    "own",
    undefined,
  ]);
});

t.test("a fallback comes after the others, whatever the order of the clauses", async (t) => {
  const exports = {
    last: method(Object, () => "last", { fallback: true }),
    first: method(Array, () => "first"),
    lastTable: operators(Date, { "*": () => "last" }, { fallback: true }),
    firstTable: operators(Array, { "*": () => "first" }),
  };
  const clauses = [
    "extensions { first as name }",
    "extensions { last as name }",
    "operators { firstTable }",
    "operators { lastTable }",
  ];
  const value = within(
    clauses.map((clause) => `use ${clause} from 'all'`),
    exports,
  );
  t.strictSame(value("[[].name(), {}.name(), {}.name?.(), new Date() * [], new Date() * 2]"), [
    "first",
    "last",
    undefined,
    "first",
    "last",
  ]);
});

t.test(
  "a class that yields hides no extension of its parent, and its subclasses still do",
  async (t) => {
    class Quick extends Array {
      static [Symbol.for("overlit.yields")] = true;
      map() {}
    }
    class Mine extends List {
      map() {
        return "mine";
      }
    }
    const map = method(Array, () => "extension");
    const call = within(["use extensions { map } from 'maps'"], { map })("(x) => x.map()");
    t.strictSame([new Quick(), new List(), new (class extends List {})(), new Mine()].map(call), [
      "extension",
      "extension",
      "extension",
      "mine",
    ]);
  },
);

t.test("bad arguments are refused", async (t) => {
  for (const misuse of [
    () => staticMethod(1, () => {}),
    () => staticMethod(Math),
    () => method(Array, () => {}, { when: true }),
    () => method(Array, () => {}, { fallBack: true }),
    () => operators(Array, {}, { when: () => true }),
  ])
    t.throws(misuse, { code: "OVERLIT_BAD_ARGUMENT" });
});
