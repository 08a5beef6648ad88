// Guards are left out, operands are read early, and hot sites get code of their own. None of it may
// show: with live tables, tuned output must do what the plain reference does.
import assert from "node:assert";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import fc from "fast-check";
import { on, operators } from "overlit";
import { decimals } from "overlit/decimal";
import { fractions } from "overlit/exact";
import t from "tap";
import { compile, run } from "../helpers/run.js";
import { fill, holds, pick } from "../helpers/seeded.js";
import { offering, plainly } from "./reference.js";

const require = createRequire(import.meta.url);

let seen = [];
let meddle;
const log = (...values) => {
  seen.push(
    values.map((value) => (typeof value === "function" ? "function" : inspect(value))).join(" "),
  );
  return values[0];
};

class A {
  valueOf() {
    meddle?.();
    return log(2, "valueOf");
  }
}
class B extends A {}

/** Each handler leaves a trace, and lets the program change its variables behind the operator's back. */
const handlers = (name, keys, answer) =>
  Object.fromEntries(
    keys
      .split(" ")
      .map((key) => [
        key,
        (...operands) => (log(name, key, ...operands), meddle?.(), answer(...operands)),
      ]),
  );
const TABLES = [
  [
    B,
    handlers("B", "+ * < == -x ===", (a, b) =>
      b === 1 ? undefined : typeof a === "string" ? null : 7,
    ),
  ],
  [A, handlers("A", "+ - / & >= != ~x", (_, b) => (typeof b === "string" ? undefined : new B()))],
  [String, handlers("String", "* <", (a) => (a === "s" ? new A() : undefined))],
];
/** B's in-place keys, as [key, right operand's class, handler]. */
const IN_PLACE = [
  ["+=", Number, handlers("B", "+=", () => 7)["+="]],
  ["*=", A, handlers("B", "*=", () => undefined)["*="]],
];
const inPlace = Object.fromEntries(
  IN_PLACE.map(([key, type, handle]) => [key, on(B, type, handle)]),
);
const exports = Object.fromEntries(
  TABLES.map(([type, table], i) => [
    `t${i}`,
    operators(type, type === B ? Object.assign(inPlace, table) : table),
  ]),
);
const worksInPlace = (key, a, b) =>
  IN_PLACE.some(
    ([own, type, handle]) =>
      own === key &&
      a instanceof B &&
      b != null &&
      Object(b) instanceof type &&
      (handle(a, b), true),
  );

const NAMES = ["a", "b", "c", "k", "p", "q", "top", "late"];
const name = pick(...NAMES);
const { statement } = fc.letrec((tie) => {
  const [e, s] = [tie("expression"), tie("statement")];
  const operator = pick(..."+ + - * * / % & < >= == != === !==".split(" "));
  const deeper = (maxDepth, ...options) => fc.oneof({ maxDepth, depthSize: "small" }, ...options);
  const atom = fc.oneof(
    { weight: 3, arbitrary: name },
    pick("1", "2", "0.5", "(-3)", '"s"', "true", "null", "undefined", "2n"),
  );
  return {
    expression: deeper(
      4,
      atom,
      fill`${atom} ${operator} ${atom}`,
      fill`${atom} ${operator} ${atom} ${operator} ${atom}`,
      fill`(${e}) ${operator} (${e})`,
      fill`${atom} ${operator} (${e})`,
      fill`${pick("-", "~", "+", "!", "typeof ")}(${e})`,
      pick("new A()", "new B()", "o.n", "Math.abs(a)", "list.length"),
      fill`(${e}) ${pick("&&", "||", "??")} (${e})`,
      fill`(${name} ? ${e} : ${e})`,
      fill`(${name} ${pick("=", "+=", "*=", "||=")} ${e})`,
      fill`(++${name})`,
    ),
    statement: deeper(
      2,
      fill`log(${e});`,
      fill`log(${e});`,
      fill`${pick(...NAMES, "o.n")} ${pick("=", "+=", "-=", "*=")} ${e};`,
      fill`${name}${pick("++", "--")};`,
      // Every way in which a variable that looks like a number can become an object.
      fill`${pick("meddle", "meddle", "")}(() => { ${name} = ${pick("new B()", "5")}; });`,
      fill`[${name}] = [new A()];`,
      fill`({ n: ${name} = new A() } = {});`,
      fill`for (${name} of [new A(), 1]) ${s}`,
      fill`{ let ${name} = ${e}; ${s} }`,
      fill`{ var ${pick("c", "p")}${pick("", " = 1", " = new B()")}; }`,
      pick(
        "{ function c() {} }",
        "arguments[0] = new A();",
        "meddle(() => { arguments[1] = 9; });",
      ),
      fill`try { throw new A(); } catch (${name}) { ${s} }`,
      fc.oneof(
        { weight: 9, arbitrary: fill`(() => { ${s} })();` },
        fill`eval("${name} = new A()");`,
        fill`with ({ ${name}: new A() }) { ${s} }`,
      ),
    ),
  };
});

// Sixty rounds make every site hot.
const program = fc.array(statement, { minLength: 2, maxLength: 7 }).map(
  (statements) => `let top = 1; const Math = { abs: () => new A() }, list = { length: new B() };
  function f(p, q) { let a = 1, b = "s"; var c = 2; const k = 3, o = { n: 4 }; meddle();
    ${statements.map((code) => `try { ${code} } catch (error) { log(error.name); }`).join("\n")}
    let late = 1; log(a, b, c, p, q, o.n); }
  for (const [p, q] of inputs) { top = 1; f(p, q); }`,
);
const inputs = [
  ...Array.from({ length: 56 }, (_, i) => [i % 2 ? new B() : 3, new B()]),
  [1, 2],
  [new A(), "s"],
  ["s", new A()],
  [null, 2n],
];

function isProgram(source) {
  try {
    return Boolean(compileFunction(source) && plainly(source));
  } catch {
    return false;
  }
}

function observe(code, offer) {
  seen = [];
  const scope = { A, B, log, inputs, offer, worksInPlace, meddle: (change) => (meddle = change) };
  const load = (from) => (from.startsWith("overlit") ? require(from) : exports);
  compileFunction(code, ["require", ...Object.keys(scope)])(load, ...Object.values(scope));
  return seen;
}

// `three` takes none of these operands, but beside it a formula may start with a member or a call.
for (const [keyword, dialect] of [
  ["operators", "native"],
  ["primitives", "native"],
  ["operators", "three"],
]) {
  t.test(`use ${keyword}, with live tables, in ${dialect}`, (t) =>
    holds(
      t,
      250,
      fc.property(program, (source) => {
        fc.pre(isProgram(source));
        const { code } = compile(source, {
          directives: [`use dialect ${dialect}`, `use ${keyword} { t2, t1, t0 } from 'x'`],
        });
        const expected = observe(plainly(source), offering(TABLES, keyword === "primitives"));
        assert.deepStrictEqual(observe(code), expected, code);
      }),
    ),
  );
}

t.test("a handler that changes a variable amid an expression", async (t) => {
  for (const [setup, sum] of [
    ["let n = 1; meddle(() => { n = 9; });", "p * 2 + n"],
    ["let n = 1; meddle(() => { n = 9; });", "n % (p * 2)"],
    ["let n = 1; meddle(() => { n = 9; });", "p % n"],
    ["meddle(() => { arguments[1] = 9; });", "p * 2 + q"],
    ["let n = 1; class C { a = (n = 9); } meddle(() => new C());", "p * 2 + n"],
    [
      "function* g() { let n = 1; yield () => p * 2 + n; n = 9; } const it = g(), h = it.next().value; meddle(() => it.next());",
      "h()",
    ],
  ]) {
    const source = `(function (p, q) { ${setup} log(${sum}); })(new B(), 1);`;
    const { code } = compile(source, { directives: ["use operators { t2, t1, t0 } from 'x'"] });
    t.strictSame(
      observe(code),
      observe(plainly(source), offering(TABLES, false)),
      `${setup} ${sum}`,
    );
  }
});

t.test("dict's formulas, against its operators one by one", (t) => {
  const value = pick(1, 0.5, "s", 2n, null, undefined, [1], { a: 1 }, { valueOf: () => 3 });
  const operator = pick("+", "+", "*", "<", "==", "-");
  return holds(
    t,
    300,
    fc.property(value, value, value, operator, operator, (a, b, c, first, second) => {
      const outcome = (body) => {
        try {
          return inspect(
            run(`return (a, b, c) => ${body}`, { directives: ["use dialect dict"] })(a, b, c),
          );
        } catch (error) {
          return error.name;
        }
      };
      assert.equal(
        outcome(`(a ${first} b) ${second} -c`),
        outcome(`[[a][0] ${first} [b][0]][0] ${second} -[c][0]`),
      );
    }),
  );
});

for (const [dialect, table] of Object.entries({ decimal: decimals, exact: fractions })) {
  t.test(`${dialect} keeps the promise of a conservative table`, (t) => {
    const edges = pick(
      0,
      -0,
      1,
      -1,
      2 ** 31 - 1,
      -(2 ** 31),
      94_906_267,
      0.1,
      NaN,
      Infinity,
      "1",
      "s",
      true,
    );
    const value = fc.oneof(edges, fc.integer(), fc.integer({ min: -20, max: 20 }));
    const forms = [
      ..."+ - * / % & >>> < >= == === !==".split(" ").map((key) => `a ${key} b`),
      "-a",
      "a * 3",
      "a + 1",
      'a + "s"',
      "a / 2",
    ];
    const scope = { directives: ["use primitives { table } from 'x'"], exports: { table } };
    const inline = forms.map((form) => run(`return (a, b) => ${form}`, scope));
    return holds(
      t,
      150,
      fc.property(value, value, (a, b) => {
        // Code that runs once has no inline path.
        const asked = run(`return [${forms}]`, { ...scope, scope: { a, b } });
        assert.deepStrictEqual(
          inline.map((f) => f(a, b)),
          asked,
        );
      }),
    );
  });
}
