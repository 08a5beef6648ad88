// Clauses without `from`.
import { evaluate } from "overlit/compiler";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { fails, installed, load, node, overlit, prints } from "../helpers/process.js";
import { compile, errorOf, run } from "../helpers/run.js";

const API = 'const { method, on, operators } = require("overlit");';

t.test("each clause names a variable at the top, whatever hides it", async (t) => {
  const source = `${API}
    const shout = (text) => text.toUpperCase(), last = method(Array, (items) => items.at(-1));
    var dates = operators(Date, { "+": () => "dates" }), texts = operators(String, { "*": (s, n) => s.repeat(n) });
    class Tag { kind = "tag" }
    function main(shout, last, dates, texts, Tag) {
      "use literals { shout as string }"; "use extensions { last }"; "use operators { dates }";
      "use primitives { texts }"; "use builtins { Tag as Label }";
      return [["a", "b"].last() * 2, new Date() + 1, new Label().kind, { Label }.Label.name];
    }
    return main()`;
  t.strictSame(run(source, { keepsLines: false }), ["BB", "dates", "tag", "Tag"]);
});

t.test("a variable is read once, so all sites agree after it is assigned again", async (t) => {
  const source = `${API}
    let table = operators(Date, { "+": () => 1 }), factory = () => 1, one = method(Date, () => 1), word = 1;
    function main(isFirst) {
      "use operators { table }"; "use literals { factory as regexp }";
      "use extensions { one }"; "use builtins { word as said }";
      const date = new Date();
      return isFirst ? [date + date, /a/, date.one(), said] : [date + date, /b/, date.one?.(), said];
    }
    const first = main(true);
    table = operators(Date, { "+": () => 2 }), factory = () => 2, one = method(Date, () => 2), word = 2;
    return [...first, ...main(false)].join("")`;
  t.equal(run(source, { keepsLines: false }), "11111111");
});

t.test("a clause does not reach what it names, and other clauses do", async (t) => {
  const source = `"use literals { tagged as array, counted as object }"; "use literals { shout as string }";
    function shout(text) { return text.toUpperCase() + "!"; }
    function tagged(items) { "use literals { tagged as array }"; return { items: [...items, "end"] }; }
    const { counted } = { counted: (value) => [Object.keys(value).length] }, other = [];
    return JSON.stringify(Array.of(["a"], { a: 1 }, other))`;
  t.equal(run(source), '[{"items":["A!","END!"]},[1],{"items":["END!"]}]');
});

t.test("mistakes", async (t) => {
  for (const source of [
    '"use operators { tables }"; const table = 1;',
    'function f() { "use operators { tables }"; const tables = 1; } let table;',
    '"use operators { tables }"; { let tables; } var table;',
  ])
    t.throws(() => compile(source), {
      code: "OVERLIT_MISSING_NAME",
      message: /Did you mean "table"/,
    });
  t.throws(() => compile('"use macros { m }"; const m = {};'), { message: /from another module/ });
  for (const kind of ["const", "var"])
    t.match(
      errorOf(() => run(`"use literals { f as array }"; []; ${kind} f = String;`)),
      {
        code: "OVERLIT_NOT_READY",
        message: /^test.js:1:1: "f" is needed before it has a value/,
      },
    );
  const settings = { type: "module", overlit: { dialects: { mine: ["use operators { table }"] } } };
  const result = await load({
    "main.js": '"use dialect mine"; const table = 1;',
    "package.json": settings,
  });
  fails(t, result, /a clause needs from, in the dialect "mine"/, "OVERLIT_MALFORMED_DIRECTIVE");
});

longTest(t, "in show, build, the REPL, evaluate and JSX", async (t) => {
  const dir = installed({
    "src/main.ts":
      '"use literals { size as array }"; const size = (items: unknown[]) => items.length; console.log([7, 8]);',
  });
  t.match((await overlit(dir, ["show", "--explain", "src/main.ts"])).stdout, /size in this file/);
  t.equal((await overlit(dir, ["build", "src", "--out-dir", "out"])).status, 0);
  prints(t, await node(dir, ["out/main.js"]), "2");

  const input = 'const size = (items) => items.length\n"use literals { size as array }"\n[7, 8]\n';
  t.match((await overlit(dir, ["repl"], { input })).stdout, /\n2\n$/);
  const options = {
    directives: ["use literals { size as array }"],
    scope: { size: (a) => a.length },
  };
  t.equal(await evaluate("[7, 8]", options), 2);

  const { transformSync } = await import("esbuild");
  const source =
    '"use builtins { card as Card }"; const card = 1; module.exports = (card) => <Card></Card>;';
  const { code } = transformSync(compile(source, { filename: "a.jsx" }).code, {
    loader: "jsx",
    jsxFactory: "Array.of",
  });
  prints(t, await node(installed({ "a.cjs": code }), ["-p", 'require("./a.cjs")(2)[0]']), "1");
});
