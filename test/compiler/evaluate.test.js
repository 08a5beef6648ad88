import { join } from "node:path";
import { Dict } from "overlit";
import { evaluate } from "overlit/compiler";
import t from "tap";
import { folder } from "../helpers/process.js";

const directives = ["use dialect dict"];

t.test("it gives the last expression's value", async (t) => {
  const VALUES = [
    ["1; 2", 2],
    ["1; const a = 2", 1],
    ["if (true) { 3 } else { 4 }", 3],
    ['"text"', "text"],
    ["", undefined],
    ["let i = 1; i++ // end", 1],
    ["await 5", 5],
    ["try { 1 } finally { 2 }", 1],
    ["{ let a = 6; a }", 6],
    ["f(); function f() { 8; return 7 }", 7],
  ];
  for (const [source, expected] of VALUES)
    t.equal(await evaluate(source, { directives }), expected, source);
  t.strictSame(await evaluate("{ a: 1, b: 2 }"), { a: 1, b: 2 });
  t.ok((await evaluate("{} + {};", { directives })) instanceof Dict);
  t.equal(await evaluate('"use dialect decimal"; 0.1 + 0.2'), 0.3);
});

t.test("scope", async (t) => {
  t.equal(await evaluate("dict + $$0", { directives, scope: { dict: 1, $$0: 2 } }), 3);
  t.equal(await evaluate("const a = 2; a", { scope: { a: 1 } }), 2);
  for (const key of ["a) => 1; (b", "class"])
    await t.rejects(evaluate("1", { scope: { [key]: 1 } }), /cannot name a variable/);
  await t.rejects(evaluate("leaked = 1"), ReferenceError);
});

t.test("specifiers are relative to the filename, and errors name it", async (t) => {
  const filename = join(
    folder({ "f.js": "export const array = (items) => items.length;" }),
    "input.js",
  );
  t.equal(
    await evaluate(
      `"use literals { array } from './f.js'"; [7, 7] + (await import("./f.js")).array("a")`,
      { filename },
    ),
    3,
  );
  await t.rejects(evaluate(`"use literals { array } from './no.js'"`, { filename }), {
    code: "OVERLIT_MISSING_MODULE",
  });
  await t.rejects(evaluate("\n1 1", { filename }), {
    code: "OVERLIT_SYNTAX",
    file: filename,
    line: 2,
  });
  await t.rejects(evaluate("\n[].a.b", { filename, directives }), { stack: /input\.js:2:/ });
});
