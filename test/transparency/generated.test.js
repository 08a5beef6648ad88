// Random programs must give the same values, effects and errors under a dialect that changes nothing.
import assert from "node:assert";
import { createRequire } from "node:module";
import { inspect } from "node:util";
import vm from "node:vm";
import { parse } from "acorn";
import fc from "fast-check";
import t from "tap";
import ts from "typescript";
import * as identity from "../helpers/identity.js";
import { assertLinesKept, compile } from "../helpers/run.js";
import { holds } from "../helpers/seeded.js";
import { programs } from "./programs.js";

const require = createRequire(import.meta.url);

const SETUP = `delete globalThis.x;
let a = 3, b = "4", c = 5n, u, n = null, stored = 1, depth = 0, again = () => 0; const k = 1, list = [1, 2];
const v = { valueOf() { log("valueOf"); return 2 } }, w = { toString() { log("toString"); return "x" } };
class Base { get x() { return log(this instanceof Base) } set x(value) { log(value) } }
const o = { get x() { log("get"); return stored }, set x(value) { stored = log(value) }, C: class { made = 1 },
  get next() { log("next"); return o }, f(value) { log(this === o); return value }, self() { return this } };`;

const wrap = (program, mode) =>
  `${mode}${SETUP}\nreturn (async function* () {\n${program}\n;log(a, b, c, stored, list) }).call(o)`;

// Rewriting changes a function's text, so here a function's text is its name, which must not change.
const realm = vm.createContext();
vm.runInContext("Function.prototype.toString = function () { return `[${this.name}]` }", realm);

const copy = (node) => ({ ...node });
const macros = {
  reprint: { Program: (node) => structuredClone(node) },
  shuffle: Object.fromEntries(
    [
      "BinaryExpression",
      "CallExpression",
      "MemberExpression",
      "IfStatement",
      "ExpressionStatement",
      "Literal",
      "NewExpression",
    ].map((type) => [type, copy]),
  ),
};
const exports = { ...identity, ...macros };

async function observe(code) {
  const seen = [];
  const log = (...values) => {
    seen.push(inspect(values, { depth: 3 }));
    return values[0];
  };
  const load = (name) => (name.startsWith("overlit") ? require(name) : exports);
  try {
    const steps = vm.compileFunction(code, ["require", "log", "h"], { parsingContext: realm })(
      load,
      log,
      log,
    );
    for (let step, i = 0; !(step = await steps.next(i++)).done;) log(step.value);
  } catch (error) {
    seen.push(error.name);
  }
  return seen;
}

/** With no semicolons and no spaces, some texts are not programs. */
function isProgram(source) {
  try {
    vm.compileFunction(source);
    return Boolean(parse(source, { ecmaVersion: "latest", sourceType: "commonjs" }));
  } catch {
    return false;
  }
}

const MEMBERS = ["x", "f", "next", "self", "no", "name", "C", "constructor"];
const DIALECTS = [
  identity.clauses("operators", "declining", MEMBERS),
  identity.clauses("primitives", "declining", MEMBERS),
  identity.clauses("primitives", "imitating", MEMBERS),
  ["use dialect native", identity.indexedBy("idle")],
  ["use dialect native", identity.indexedBy("mimicking")],
  [...identity.clauses("operators", "declining", MEMBERS), identity.indexedBy("mimicking")],
  [...identity.clauses("primitives", "imitating", MEMBERS), identity.indexedBy("idle")],
  ["use dialect native", "use dialect three"],
  ["use macros { reprint } from './macros.js'"],
  ["use macros { shuffle } from './macros.js'"],
];

/** What the tool after overlit makes of types and tags. */
function lower(code) {
  const compilerOptions = {
    target: "esnext",
    jsx: "react",
    jsxFactory: "h",
    jsxFragmentFactory: "h",
    alwaysStrict: false,
    ignoreDeprecations: "6.0",
  };
  const { outputText, diagnostics } = ts.transpileModule(code, {
    fileName: "a.tsx",
    compilerOptions,
    reportDiagnostics: true,
  });
  return diagnostics.length > 0 ? `syntax error: ${diagnostics[0].messageText}` : outputText;
}

for (const isTyped of [false, true]) {
  const filename = isTyped ? "test.tsx" : "test.js";
  const run = (code) => observe(isTyped ? lower(code) : code);
  t.test(`compiled programs do what native ones do, on the same lines, as ${filename}`, (t) =>
    holds(
      t,
      isTyped ? 120 : 400,
      fc.asyncProperty(
        programs(isTyped),
        fc.constantFrom("", '"use strict"\n'),
        async (program, mode) => {
          const source = wrap(program, mode);
          fc.pre(isProgram(isTyped ? lower(source) : source));
          const expected = await run(source);
          for (const directives of DIALECTS) {
            const { code } = compile(source, { directives, exports, filename });
            if (directives.length > 1) assertLinesKept(source, code);
            const seen = await run(code);
            const shown = code.split(/\(async function\* ?\(\)|\n\(async|\nvar \$\$/)[1];
            assert.deepStrictEqual(
              seen,
              expected,
              `${directives[1] ?? directives}\n${shown}\n${seen}\n${expected}`,
            );
          }
        },
      ),
    ),
  );
}
