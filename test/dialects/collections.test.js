import { inspect } from "node:util";
import { Dict, List, dict, method } from "overlit";
import t from "tap";
import { load, prints } from "../helpers/process.js";
import { errorOf, within } from "../helpers/run.js";

const collections = within(["use dialect collections"]);
const show = (value) => inspect(value, { breakLength: Infinity, compact: true });

t.test("every result is plain, whatever the operands", async (t) => {
  const source =
    "[{ a: [] }, d + { c: 3 }, list + [2], d.subset(['a']), d.intersect(['b']), d > 1, d == { b: 2, a: 1 }, d.len()]";
  const expected =
    "[ { a: [] }, { a: 1, b: 2, c: 3 }, [ 1, 2 ], { a: 1 }, { b: 2 }, { a: false, b: true }, true, 2 ]";
  for (const scope of [
    { d: { a: 1, b: 2 }, list: [1] },
    { d: dict({ a: 1, b: 2 }), list: List.of(1) },
  ]) {
    t.equal(show(collections(source, scope)), expected);
    t.equal(
      show(within(["use dialect dict", "use dialect collections"])(source, scope)),
      expected,
      "over dict",
    );
    t.ok(
      within(["use dialect collections", "use dialect dict"])(
        "d.subset([]) instanceof Dict",
        scope,
      ),
      "under it",
    );
  }
});

for (const dialect of ["collections", "dict"]) {
  const value = within([`use dialect ${dialect}`]);

  t.test(`${dialect}: subset and intersect reach data, and no other receiver`, async (t) => {
    for (const data of [{ a: 1, b: 2 }, Object.assign(Object.create(null), { a: 1, b: 2 })]) {
      t.equal(
        value("data?.subset(['a'])", { data }).constructor,
        dialect === "dict" ? Dict : Object,
      );
      t.strictSame({ ...value("data.intersect({ b: 0 })", { data }) }, { b: 2 });
      t.strictSame(
        [...value("[data.subset, data.subset?.(['a']), data.intersect?.({})]", { data })],
        [undefined, undefined, undefined],
      );
    }
    for (const other of [
      [],
      "a",
      1,
      new Map(),
      new (class {})(),
      Math,
      () => {},
      Object.create({ inherited: 1 }),
    ])
      t.throws(() => value("other.subset([])", { other }), /is not a function/);
    class Mine extends Dict {
      subset() {
        return "mine";
      }
    }
    for (const owner of [new Mine(), { subset: () => "mine" }, dict({ subset: () => "mine" })])
      t.equal(value("owner.subset([])", { owner }), "mine");
    t.throws(() => value("data.subset([])", { data: { subset: 1 } }), /is not a function/);
  });

  t.test(`${dialect}: an earlier extension of the same name keeps its receivers`, async (t) => {
    for (const subset of [() => "mine", method(Object, () => "mine")]) {
      const layered = within(["use extensions { subset } from 'mine'", `use dialect ${dialect}`], {
        subset,
      });
      t.equal(layered("data.subset([])", { data: {} }), "mine");
    }
  });

  t.test(`${dialect}: an error's stack starts at the call`, async (t) => {
    for (const source of ["({}).subset(['a'])", "({}).intersect(1)"])
      t.match(errorOf(() => value(source)).stack.split("\n")[1], /\btest\.js:1:/, source);
  });

  t.test(`${dialect}: what intersect takes`, async (t) => {
    const intersect = value(
      "(other) => Object.keys({ 1: 0, a: 0, length: 0 }.intersect(other)).join()",
    );
    const instance = Object.assign(new (class {})(), { a: 0, 1: 0 });
    for (const other of [
      ["a", 1, "z"],
      new Set(["1", "a"]),
      new Map([
        ["a", 0],
        [1, 0],
        [{}, 0],
      ]),
      instance,
    ])
      t.equal(intersect(other), "1,a");
    for (const other of [
      5,
      "a",
      null,
      undefined,
      true,
      () => {},
      Promise.resolve({}),
      new Date(),
      new WeakMap(),
      ["a"].values(),
      [["a", 1]],
    ])
      t.equal(errorOf(() => intersect(other)).code, "OVERLIT_BAD_ARGUMENT", show(other));
  });
}

t.test("a package.json can give .jsx2 files collections", async (t) => {
  const files = {
    "main.jsx2": "console.log({ a: 1 } + { b: [2] });",
    "package.json": { overlit: { files: { "**/*.jsx2": "collections" } } },
  };
  prints(t, await load(files), "{ a: 1, b: [ 2 ] }");
});

t.test("a package's own dialect wins over one that was built in later", async (t) => {
  const files = {
    "main.js": `"use dialect collections";
      console.log(Object.isFrozen({}), (function () { "use dialect collections from 'overlit'"; return [1] + [2]; })());`,
    "package.json": {
      type: "module",
      overlit: { dialects: { collections: ["use dialect frozen"] } },
    },
  };
  prints(t, await load(files), "true [ 1, 2 ]");
});
