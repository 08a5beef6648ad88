// Shaders written with operators, against the same ones written with TSL's functions.
import assert from "node:assert";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import * as TSL from "three/tsl";
import { Vector2 } from "three/webgpu";
import { install } from "../helpers/install.js";
import { longTest } from "../helpers/long.js";
import { run, within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";
import { shaderOf } from "../helpers/shader.js";

const FLOATS = { "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "mod", "**": "pow" };
const BITS = { "&": "bitAnd", "|": "bitOr", "^": "bitXor", "<<": "shiftLeft", ">>": "shiftRight" };
const TESTS = {
  "<": "lessThan",
  "<=": "lessThanEqual",
  ">": "greaterThan",
  ">=": "greaterThanEqual",
  "==": "equal",
  "!=": "notEqual",
};

// Each arbitrary gives two spellings of one piece of code.
const same = (...texts) => pick(...texts.map((text) => [text, text]));
const constant = same("1", "2", "7");
const applied = (functions, node) =>
  fc
    .tuple(
      pick(...Object.entries(functions)),
      fc.oneof(fc.tuple(node, node), fc.tuple(node, constant), fc.tuple(constant, node)),
    )
    .map(([[key, name], [a, b]]) => [`(${a[0]} ${key} ${b[0]})`, `T.${name}(${a[1]}, ${b[1]})`]);
const expression = (leaf, functions, [sign, name]) =>
  fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      leaf,
      applied(functions, tie("node")),
      tie("node").map(([a, b]) => [`(${sign}${a})`, `T.${name}(${b})`]),
    ),
  })).node;

const float = expression(same("T.uv().x", "sum"), FLOATS, ["-", "negate"]);
const integer = expression(same("T.int(T.uv().y)", "bits"), BITS, ["~", "bitNot"]);
const assigned = (target, functions, node) =>
  fc
    .tuple(pick(...Object.entries(functions)), fc.oneof(node, constant))
    .map(([[key, name], [a, b]]) => [`${target} ${key}= ${a};`, `${target}.${name}Assign(${b});`]);
const statement = fc.oneof(assigned("sum", FLOATS, float), assigned("bits", BITS, integer));

const shader = (body, dialect) =>
  shaderOf(
    run(
      `return T.Fn(() => { const sum = T.float(1).toVar("sum"), bits = T.int(1).toVar("bits"); ${body} return T.vec4(sum, bits, 0, 1); })()`,
      { directives: [`use dialect ${dialect}`], scope: { T: TSL, Vector2 } },
    ),
  );

t.test("the shader's text is the same", (t) =>
  holds(
    t,
    150,
    fc.property(statement, applied(TESTS, float), statement, (first, test, second) => {
      const body = (i) =>
        `${first[i]} T.If(${test[i]}, () => { T.Loop(3, () => { ${second[i]} }); });`;
      const expected = shader(body(1), "native");
      assert.match(expected, /if \([^]*for \([^]*(sum|bits) = /);
      assert.equal(shader(body(0), "tsl"), expected);
    }),
  ),
);

t.test("three's values are constants", async (t) => {
  t.equal(
    shader("sum += (new Vector2(1, 2) - T.uv()).x;", "tsl"),
    shader("sum.addAssign(T.sub(new Vector2(1, 2), T.uv()).x);", "native"),
  );
});

const inScope = within(["use dialect tsl"]);

t.test("a function of TSL's is a node too", async (t) => {
  const f = "const f = T.Fn(() => T.float(3));";
  t.equal(
    shader(`${f} sum += 1 - f();`, "tsl"),
    shader(`${f} sum.addAssign(T.sub(1, f()));`, "native"),
  );
  t.equal(inScope("1 - f", { f: TSL.Fn(() => TSL.float(1)) }).isNode, true);
});

t.test("what TSL would drop is an error", async (t) => {
  const scope = { a: TSL.float(1).toVar() };
  t.throws(() => inScope("a += 1", scope), { code: "OVERLIT_OUTSIDE_FN" });
  t.throws(() => inScope("a > 1 ? 1 : 0", scope), { code: "OVERLIT_NOT_A_CONDITION" });
  t.throws(() => inScope("a > 1 && a < 2", scope), { code: "OVERLIT_NOT_A_CONDITION" });
  t.throws(() => inScope("a >>> 1", scope), { code: "OVERLIT_UNHANDLED" });
});

longTest(t, "the oldest three that it serves, and the one before", async (t) => {
  const load = (version) => createRequire(join(install(`three@${version}`), "x"))("three/tsl");
  const node = inScope("1 - a", { a: load("0.180.0").float(2) });
  t.strictSame([node.op, node.aNode.value], ["-", 1]);
  const a = load("0.179.0").float(2);
  for (const code of ["1 - a", "a += 1"])
    t.throws(() => inScope(code, { a }), /three 0.180 or later/);
});
