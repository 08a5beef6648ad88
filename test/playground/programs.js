// The programs that both the quick test and the browser test try.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../helpers/process.js";

export const EXAMPLES_FOLDER = join(ROOT, "demo/playground/examples");

export const readExample = (file) => readFileSync(join(EXAMPLES_FOLDER, file), "utf8");

/** What each example prints, in the menu's order. */
export const EXAMPLES = {
  "dict.js": [
    "Dict { apples: 3, pears: 0 }",
    "Dict { apples: 3, pears: 0, plums: 7 }",
    "Dict { apples: true, pears: false }",
    "List(3) [ 1, 2, 3 ]",
  ],
  "money.js": ["0.3", "true", "1.01", "each month: 1380.51", "left to pay: 0"],
  "one-function.js": ["with the directive: 1999", "without it: 1998"],
  "collections.js": ["{ host: 'localhost', port: 8080 }", "true", "{ port: 8080 } 2"],
  "pythonic.js": [
    "Fri [ 'Tue', 'Wed' ]",
    "wet: [ 'Tue', 'Thu', 'Fri' ]",
    "true desserts",
    "Set(1) { 'Mon' }",
  ],
  "records.js": ["true", "knight"],
  "operators.js": ["Vec { x: 7, y: 10 }", "Vec { x: -3, y: -4 }"],
  "indexing.js": ["13 [ [ 1, 2 ], [ 13, 4 ] ]"],
  "literals.js": ["<p>Hello, Tom &amp; &lt;Jerry></p>"],
  "extensions.js": ["6", "a quarter of a second later", "false"],
};

export const outputOf = (file) => `${EXAMPLES[file].join("\n")}\n`;

/** Each must print what it prints under Node. */
export const LIKE_NODE = {
  "ordinary values": String.raw`
    const loop = { name: "loop", list: [] };
    loop.list.push(loop);
    class Point { x = 1; #hidden; static origin = 0; get y() { return 2; } }
    console.log(loop, new Point(), Point, function named() {}, async () => {});
    console.log(-0, [-0], 10n ** 30n, NaN, null, undefined, Symbol("s"), "top", ["it's", "a\nb"]);
    console.log(new Map([[{ a: 1 }, new Set([1, "b"])]]), new WeakMap(), new Date(0), /a/gu);
    console.log([1, , , 4], new Uint8Array(3), Object(1), Object.create(null), { get a() {} });
    console.log({ a: { b: { c: { d: 1 } } } }, Array.from({ length: 120 }, (_, i) => i * i));
    console.log(new (class Stack extends Array {})(2), new (class Bag extends Map {})());
    console.log({ [Symbol.for("nodejs.util.inspect.custom")]: () => "custom" }, "日本語 🎉");
    console.log();
    console.log("  spaces\tand\n\nlines ");`,
  "format strings": `
    console.log("%s is %d, %i or %f%%", "it", 1.5, 1.5, "1.5");
    console.log("%j %o %O %c!", { a: 1 }, [1], { b: 2 }, "color: red", "more", { c: 3 });
    console.log("%s %s %d %s", -0, 5n, 5n, { a: { b: 1 } }, "%s");
    console.log("%s and %s", "one");`,
  "the console's other methods": `
    console.group("outer");
    console.info({ text: "x".repeat(80), b: 1 });
    console.groupEnd();
    console.count(); console.count("a"); console.count(); console.countReset(); console.count();
    console.dir({ a: { b: { c: { d: 1 } } } }, { depth: null });
    console.dir("%s");
    console.assert(true, "unseen");
    console.table([{ a: 1, b: "x" }, { a: [1, 2], c: { d: 1 } }, 3]);
    console.table({ first: { a: 1, b: 2 } }, ["b"]);
    console.table(new Map([["k", 1]]));
    console.table(new Set(["v"]));
    console.table("plain");`,
  dict: `"use dialect dict";
    const d = { a: 1, list: [1, [2], {}] };
    d.self = d;
    console.log(d, [], [1, 2].map((n) => n * 2), toNative({ a: [1] }), Dict, List);`,
  exact: `"use dialect exact";
    import { Fraction } from "overlit/exact";
    console.log(1 / 3, [2 / 3], { big: 2 ** 100 }, new Map([[1 / 7, 0.1 + 0.2]]), Fraction.name);
    console.log("%s %d", 1 / 3, 1 / 3, 1 / 3 instanceof Fraction, (1 / 3).denominator);`,
  "money and decimal": `"use dialect money";
    function inDecimal() { "use dialect decimal"; return [1 / 3, (1 / 3).constructor.name]; }
    let sum = 0;
    for (let i = 0; i < 1000; i++) sum += 0.1;
    console.log(sum, typeof (1 / 3), 2 ** 0.5, inDecimal());`,
  "frozen, bare and records": `
    function frozen() { "use dialect frozen"; try { [1].push(2); } catch (error) { return error.name; } }
    function bare() { "use dialect bare"; return { a: {} }; }
    function records() { "use dialect records"; return new Set([{ b: 1, a: [2] }, { a: [2], b: 1 }]); }
    console.log(frozen(), bare(), records());`,
  modules: `"use operators { collections } from 'overlit/collections'";
    import * as overlit from "overlit";
    export { exact } from "overlit/exact";
    export * from "overlit/frozen";
    const name = "overlit/" + "dict";
    const { Dict } = await import(name);
    console.log(Dict === overlit.Dict, (await import("overlit")) === overlit, [1] + [2], this);`,
  timers: `
    const id = setInterval((word) => { console.log(word); clearInterval(id); setTimeout(console.log, 20, "last"); }, 5, "tick");
    clearTimeout(setTimeout(console.log, 1, "never"));
    queueMicrotask(() => console.log("soon"));
    console.log("first");`,
};

const INSTALL = "install overlit";

/** A program that does not run, its place, and words from its message. */
export const REFUSED = [
  ['"use dialect money";\nconst a = ;', "2:11", "Unexpected token"],
  ["const a;", "1:8", "Missing initializer"],
  ["let a;\nlet a;", "2:5", "already been declared"],
  ["console.log(1 +", "1:16", "Unexpected end"],
  ['\n"use dialect mony";', "2:1", 'Did you mean "money"?'],
  ['"use dialect accounting";', "1:1", "The built-in dialects are dict, collections, decimal"],
  ['"use operators { absent }";', "1:1", 'declares no "absent"'],
  ['import { opertors } from "overlit";', "1:10", 'Did you mean "operators"?'],
  ['import overlit from "overlit";', "1:8", 'no export named "default"'],
  ["\"use builtins { nope } from 'overlit/exact'\";", "1:1", 'no export named "nope"'],
  ['\nimport fs from "node:fs";', "2:16", INSTALL],
  ['import "https://example.com/a.js";', "1:8", INSTALL],
  ['export * from "./other.js";', "1:15", INSTALL],
  ['await import("lodash");', "1:14", INSTALL],
  ['import "overlit/compiler";', "1:8", INSTALL],
  ["\"use literals { object } from './mine.js'\";", "1:1", INSTALL],
  ["\"use dialect billing from 'a-package'\";", "1:1", INSTALL],
  ["\"use macros { show } from './show.js'\";", "1:1", INSTALL],
  ['"use macros { show }";', "1:1", INSTALL],
  ['"use dialect three";', "1:1", INSTALL],
  ['"use dialect tsl";', "1:1", INSTALL],
  ['function f() {\n  "use dialect temporal";\n}', "2:3", INSTALL],
  ['"use dialect money";\nconst price: number = 1;', "2:12", INSTALL],
  ["function f(a: string) {}", "1:13", INSTALL],
  ["interface A { a: 1 }", "1:1", INSTALL],
  ["enum A { B }", "1:1", INSTALL],
  ["const a = b as C;", "1:13", INSTALL],
  ["const a = b!.c;", "1:12", INSTALL],
  ["const a = <p>{1}</p>;", "1:11", INSTALL],
  ["const a = <p>", "1:11", INSTALL],
];
