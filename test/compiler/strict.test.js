// `on`, in-place keys and `strict`.
import { on, operators } from "overlit";
import { exact } from "overlit/exact";
import t from "tap";
import { load, prints } from "../helpers/process.js";
import { errorOf, run, within } from "../helpers/run.js";

class Cell {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

const USE = ["use operators { table } from './t.js'"];
const ARITHMETIC = "+ - * / % ** & | ^ << >> >>>".split(" ");
const x = new Cell("x");
const cell = () => new Cell("new");
const codeOf = (work) => errorOf(work).code;

/** The outcomes of code that runs once, and in a function before and after it turns hot. */
function outcomesOf(table, expression, scope = {}) {
  const attempt = (work) => {
    try {
      return String(work());
    } catch (error) {
      return error.code ?? error.name;
    }
  };
  const inScope = within(USE, { table });
  const site = inScope(`(x) => ${expression}`, scope);
  const repeated = Array.from({ length: 120 }, () => attempt(() => site(x)));
  return [...new Set([attempt(() => inScope(expression, { x, ...scope })), ...repeated])].join(
    " or ",
  );
}

t.test("on takes only its classes, and a list is tried in order", async (t) => {
  const table = operators(Cell, {
    "*": [
      on(Cell, Number, (_, k) => (k === 0 ? undefined : `number ${typeof k}`)),
      on([String, Number], Cell, () => "on the right"),
      (_, b) => (b === 5n ? "plain" : undefined),
      on(Cell, Object, () => "anything"),
    ],
    "-x": on(Cell, (...operands) => operands.length),
  });
  const outcome = (expression) => outcomesOf(table, expression, { third: exact("1/3") });
  t.strictSame(
    ["x * 2", "x * third", '"a" * x', "x * 5n", "x * 0", "x * null", "true * x", "-x"].map(outcome),
    ["number number", "number object", "on the right", "plain", "anything", "anything", "NaN", "1"],
  );
  const byHand = on(Cell, Number, (_, k) => k);
  t.strictSame([byHand(x, 2), byHand(x, "2")], [2, undefined]);
});

t.test("a wrong argument shows the right form", async (t) => {
  for (const [make, message] of [
    [() => on(cell), /on\(Vector, Number, \(v, k\)/],
    [() => on(Cell, Cell), /and then the handler/],
    [() => on(Cell, Number), /and then the handler/],
    [() => on(Cell, "number", cell), /Argument 2 is not a class/],
    [() => on(cell, Cell, cell), /Argument 1 is not a class/],
    [
      () => operators(Cell, { "+": on(Cell, cell) }),
      /one class for each operand. Write "\+": on\(/,
    ],
    [() => operators(Cell, { "-x": on(Cell, Cell, cell) }), /on\(Vector, \(a\) =>/],
    [() => operators(Cell, { "+=": cell }), /must be made by on/],
    [() => operators(Cell, { "+": [cell, 1] }), /not a function/],
    [() => operators(Cell, { "[]": cell }), /indexing\(Class/],
  ])
    t.throws(make, { code: "OVERLIT_BAD_ARGUMENT", message });
});

t.test("an in-place handler assigns nothing, on every kind of target", async (t) => {
  const inPlace = (key) => on(Cell, Number, (a, k) => void (a.text += `${key}${k}`));
  const table = operators(Cell, {
    "+": () => "plain",
    ...Object.fromEntries(ARITHMETIC.map((key) => [`${key}=`, inPlace(key)])),
  });
  const ran = (source) => run(source, { directives: USE, exports: { table }, scope: { Cell } });
  for (const key of ARITHMETIC)
    t.equal(ran(`const a = new Cell("a"); a ${key}= 2; return a.text`), `a${key}2`);
  for (const target of ["fixed", "free", "given", "o.p", "next()[key()]", "this.#p", "super.p"]) {
    const source = `"use strict"; let reads = 0; const fixed = new Cell(""), o = Object.freeze({ p: fixed });
      const next = () => (reads++, o), key = () => (reads++, "p");
      class Base { get p() { return fixed } }
      class A extends Base { get #p() { return fixed } run(given, n) { let free = fixed; return (${target} += n * n) === fixed } }
      let isSame = true; for (let i = 0; i < 60; i++) isSame &&= new A().run(fixed, 1);
      return [isSame, fixed.text.length, reads]`;
    t.strictSame(ran(source), [true, 120, target.startsWith("next") ? 120 : 0], target);
  }
  t.strictSame(ran('let a = new Cell(""), b = a, c = a; b += "s"; c++; return [a.text, b, c]'), [
    "",
    "plain",
    "plain",
  ]);
  for (const value of ["1", "new Cell()", "[1][0]"])
    t.throws(
      () => ran(`const a = ${value}; a += "s"`),
      new TypeError("Assignment to constant variable."),
    );
});

t.test("an in-place key comes before a later table's plain one", async (t) => {
  const exports = {
    first: operators(Cell, { "+=": on(Cell, Cell, () => null) }),
    second: operators(Cell, { "+": () => "plain" }),
  };
  t.equal(within(["use operators { first, second } from './t.js'"], exports)("x += x", { x }), x);
});

t.test("strict", async (t) => {
  const table = operators(
    Cell,
    { "==": on(Cell, Number, () => true), "!=": on(Cell, String, () => "own") },
    { strict: true },
  );
  const outcome = (expression) => outcomesOf(table, expression);
  for (const expression of [
    "x + 1",
    "1 - x",
    "x < x",
    "-x",
    "~x",
    "x++",
    "x += 1",
    'x == "x"',
    "x * null",
  ])
    t.equal(outcome(expression), "OVERLIT_UNHANDLED", expression);
  t.equal(
    outcome('["a" + x, x + "", x == x, x != {}, x == null, x === x]'),
    "ax,x,true,true,false,true",
  );
  t.equal(outcome('[x != 1, x != "s"]'), "false,own");
  t.throws(() => within(USE, { table })("2 * x", { x }), {
    message:
      'No table takes Number * Cell. Correct the operands, or add "*": on(Number, Cell, …) to a table in scope.',
  });
  t.notOk(Symbol.toPrimitive in x);

  const dates = operators(Date, {}, { strict: true });
  t.equal(
    codeOf(() => within(USE, { table: dates })("new Date() + 1")),
    "OVERLIT_UNHANDLED",
  );
});

t.test("conditions", async (t) => {
  const handlers = { "<": cell, "==": cell, "&": cell, "~x": cell, "+": cell, ">": () => false };
  const [strict, loose] = [true, false].map((each) => operators(Cell, handlers, { strict: each }));
  for (const operator of ["x < 1", "x == 1", "x & 1", "~x", "x + 1 < x + 2", "[x][0] < 1"]) {
    for (const place of [
      "# ? 1 : 0",
      "!(#)",
      "# && 1",
      "# || 1",
      "!(1 && #)",
      "(0 || #) && 1",
      "(1 ? # : 0) && 1",
      "(0 ? 0 : 0 ? 0 : #) || 1",
      "!(0, #)",
      "(() => { const c = #; return c && 1; })()",
      "(() => { const c = (#), test = () => !c; test(); })()",
      "(() => { function test() { if (1 ? c : 0); } const c = #; test(); })()",
      "(() => { if (#); })()",
      "(() => { while (#) break; })()",
      "(() => { for (; #; ) break; })()",
      "(() => { do; while (# && 0); })()",
    ]) {
      const expression = place.replace("#", operator);
      t.equal(outcomesOf(strict, expression), "OVERLIT_NOT_A_CONDITION", expression);
      t.notMatch(outcomesOf(loose, expression), "OVERLIT");
    }
    t.equal(
      outcomesOf(strict, `[1 && ${operator}, 0 || ${operator}, (${operator}) ?? 1]`),
      "new,new,new",
    );
  }
  for (const kept of [
    "const c = x < 1; return 1 && c",
    "const c = x + 1; return c && c",
    "const c = 1 ? x < 1 : 0; return c && c",
    "const c = x < 1; { const c = [x < 1][0]; return c && c }",
    "const c = x < 1; return ((c) => c && c)(c)",
  ])
    t.equal(outcomesOf(strict, `(() => { ${kept} })()`), "new", kept);
  t.equal(outcomesOf(strict, "[x + 1 ? 1 : 0, x > 1 ? 1 : 0, (x < 1) > 1 ? 1 : 0]"), "1,0,0");
  t.strictSame(
    [strict, loose].map((table) => outcomesOf(table, "x != 1")),
    ["OVERLIT_UNHANDLED", "false"],
  );
});

t.test("only null in on takes a missing operand of == and !=", async (t) => {
  const scope = { none: null, unset: undefined };
  const equal = [on(Cell, Object, () => "object"), () => "plain"];
  const without = operators(Cell, { "==": equal }, { strict: true });
  const table = operators(Cell, {
    "==": [...equal, on(Cell, null, (_, b) => `is ${b}`), on([null, Date], Cell, () => "left")],
    "<": on(Cell, null, () => "less"),
  });
  const all = "[x == none, x == unset, unset == x, x != unset, x + 1 == none, none == unset]";
  t.equal(outcomesOf(table, all, scope), "is null,is undefined,left,false,false,true");
  t.equal(outcomesOf(without, "[x == none, unset == x, x != unset]", scope), "false,false,true");
  t.equal(outcomesOf(table, "x < null"), "less");
  for (const before of ["", 'eval("");']) {
    const written = `(() => { ${before} return [x == null, undefined == x, x != void 0, x == (null)] })()`;
    t.equal(outcomesOf(table, written), "false,false,true,false");
  }
  t.throws(() => operators(Cell, { "===": on(Cell, null, cell) }), { message: /Use "=="/ });
});

t.test("a != handler in any table comes before a negated ==", async (t) => {
  const same = operators(Cell, { "==": on(Cell, Object, () => true) });
  for (const fallback of [false, true]) {
    const differs = operators([Cell, Date], { "!=": on(Cell, Date, () => "own") }, { fallback });
    for (const names of ["same, differs", "differs, same"]) {
      const inScope = within([`use operators { ${names} } from './t.js'`], { same, differs });
      t.strictSame(inScope("[x != new Date(), x != x]", { x }), ["own", false]);
    }
  }
});

t.test("an error's advice works if followed", async (t) => {
  const scope = { x, none: null, third: exact("1/3") };
  const options = { strict: true };
  const handlers = { "==": on(Cell, [Object, null], cell) };
  for (const expression of ["x * none", "third - x", "-x", "x != none", 'x != "s"', "x += 1n"]) {
    const attempt = (table) => within(USE, { table })(expression, scope);
    const { message } = errorOf(() => attempt(operators(Cell, handlers, options)));
    const entry = /add (".*…\))/.exec(message)[1].replace("…", '() => "taken"');
    const added = run(`return { ${entry} }`, {
      directives: USE,
      exports: { table: 0 },
      scope: { on, Cell },
    });
    t.equal(attempt(operators(Cell, { ...handlers, ...added }, options)), "taken", entry);
  }
  const table = operators(Cell, { "===": on(Cell, String, cell) }, options);
  t.throws(
    () => within(["use primitives { table } from './t.js'"], { table })('x !== "s"', { x }),
    {
      message: /"===" gives an object, which cannot be negated, so make it give a boolean/,
    },
  );
});

const OWN = `import { on, operators } from "overlit";
class V {}
const table = operators(V, { "<": on(V, V, () => ({})) }, { strict: true });`;

t.test("an error stands at the user's line, in hot code too", async (t) => {
  const main = `"use operators { table }"; ${OWN}
    const sum = (a) => a + 1;
    const test = (a) => { if (a < a) return; };
    for (const f of [sum, test]) for (let i = 0; i < 99; i++)
      try { f(new V()); } catch (error) { if (i % 98 === 0) console.log(/main.js:\\d+/.exec(error.stack.split("\\n")[1])[0]); }`;
  prints(t, await load({ "main.js": main }), "main.js:4\nmain.js:4\nmain.js:5\nmain.js:5");
});
