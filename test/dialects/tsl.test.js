// Shaders written with operators, against the same ones written with TSL's functions.
import assert from "node:assert";
import { createRequire } from "node:module";
import { join } from "node:path";
import fc from "fast-check";
import t from "tap";
import * as TSL from "three/tsl";
import { Color, Matrix3, Vector2, Vector3 } from "three/webgpu";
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

const LOGIC = { "&": "and", "|": "or", "^": "xor" };
const EQUALITIES = { "==": "equal", "!=": "notEqual" };

// Each arbitrary gives two spellings of one piece of code: with operators, and with TSL's functions.
const same = (...texts) => pick(...texts.map((text) => [text, text]));
const whole = same("1", "2", "7");
const number = same("1", "0.5", "true");
const truth = same("true", "false");
const vector = fc.oneof(
  number,
  same("new Vector3(1, 2, 3)", "new Color(1, 0, 1)"),
  pick(["(-new Vector3(1, 2, 3) * 2)", "new Vector3(-2, -4, -6)"]),
);

const joined = (functions, pair) =>
  fc
    .tuple(pick(...Object.entries(functions)), pair)
    .map(([[key, name], [a, b]]) => [`(${a[0]} ${key} ${b[0]})`, `T.${name}(${a[1]}, ${b[1]})`]);
const applied = (functions, node, constant, other = node) => {
  const operand = fc.oneof(node, other, constant);
  return joined(functions, fc.oneof(fc.tuple(node, operand), fc.tuple(operand, node)));
};

/** Forms that keep a node's type, but hide it until the shader is built. */
const DISGUISES = [
  (x) => `${x}.toVar()`,
  (x) => `T.Fn(([given]) => given)(${x})`,
  (x) => `T.select(flag, ${x}, ${x})`,
];

const expression = (leaf, functions, [sign, name], constant, other) =>
  fc.letrec((tie) => ({
    node: fc.oneof(
      { maxDepth: 3 },
      leaf,
      applied(functions, tie("node"), constant, other),
      tie("node").map(([a, b]) => [`(${sign}${a})`, `T.${name}(${b})`]),
      fc.tuple(pick(...DISGUISES), tie("node")).map(([disguise, both]) => both.map(disguise)),
    ),
  })).node;

const NEGATE = ["-", "negate"];
const BIT_NOT = ["~", "bitNot"];
const float = expression(same("T.uv().x", "sum"), FLOATS, NEGATE, number);
const integer = expression(same("T.int(T.uv().y)", "T.uint(3)", "bits"), BITS, BIT_NOT, whole);
const integers = expression(same("T.ivec3(bits)"), BITS, BIT_NOT, whole, integer);
const matrix = same("T.mat3(colour, colour, colour)", "new Matrix3()");
const turned = joined({ "*": "mul" }, fc.tuple(matrix, same("colour")));
const floats = expression(fc.oneof(same("colour"), turned), FLOATS, NEGATE, vector, float);
const booleans = expression(applied(TESTS, floats, vector), EQUALITIES, ["~", "not"], truth);
const boolean = expression(
  fc.oneof(
    same("flag", "T.frontFacing", "T.uniform(true)"),
    applied(TESTS, float, number),
    applied(TESTS, integer, whole),
    booleans.map((both) => both.map((x) => `${x}.y`)),
    applied(LOGIC, booleans, truth),
  ),
  { ...LOGIC, ...EQUALITIES },
  ["~", "not"],
  truth,
);

const assigned = (target, functions, operand) =>
  fc
    .tuple(pick(...Object.entries(functions)), operand)
    .map(([[key, name], [a, b]]) => [`${target} ${key}= ${a};`, `${target}.${name}Assign(${b});`]);
const statement = fc.oneof(
  assigned("sum", FLOATS, fc.oneof(float, number)),
  assigned("bits", BITS, fc.oneof(integer, integers, whole)),
  assigned("colour", FLOATS, fc.oneof(floats, vector)),
  assigned("flag", LOGIC, fc.oneof(boolean, truth)),
);

const VARIABLES = `const sum = T.float(1).toVar("sum"), bits = T.int(1).toVar("bits"),
  colour = T.vec3(T.uv(), 1).toVar("colour"), flag = T.bool(true).toVar("flag");`;

const shader = (body, dialect, language) =>
  shaderOf(
    run(`return T.Fn(() => { ${VARIABLES} ${body} return T.vec4(colour.xy, sum, bits); })()`, {
      directives: [`use dialect ${dialect}`],
      scope: { T: TSL, Color, Matrix3, Vector2, Vector3 },
    }),
    language,
  );

for (const language of ["WGSL", "GLSL"]) {
  t.test(`the shader's text is the same, in ${language}`, (t) =>
    holds(
      t,
      400,
      fc.property(statement, boolean, statement, (first, test, second) => {
        const body = (i) =>
          `${first[i]} T.If(${test[i]}, () => { T.Loop(3, () => { ${second[i]} }); });`;
        const expected = shader(body(1), "native", language);
        assert.match(expected, /if \([^]*for \([^]*(sum|bits|colour|flag) = /);
        assert.equal(expected.startsWith("void main"), language === "GLSL");
        assert.equal(shader(body(0), "tsl", language), expected);
      }),
    ),
  );
}

t.test("a boolean beside an integer is a bit", async (t) => {
  t.equal(
    shader("bits += (sum > 1) & bits | true;", "tsl"),
    shader("bits.addAssign(sum.greaterThan(1).bitAnd(bits).bitOr(true));", "native"),
  );
});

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
  for (const code of ["a * undefined", "a * [1, 2]", "a * 2n", "+a", "v + 1", "v > 1"])
    t.throws(() => inScope(code, { ...scope, v: new Vector3() }), { code: "OVERLIT_UNHANDLED" });
});

longTest(t, "the oldest three that it serves, and the one before", async (t) => {
  const load = (version) => createRequire(join(install(`three@${version}`), "x"))("three/tsl");
  const node = inScope("1 - a", { a: load("0.180.0").float(2) });
  t.strictSame([node.op, node.aNode.value], ["-", 1]);
  const [inverted] = [inScope("~a", { a: load("0.180.0").bool(true) })].map((x) => x.node ?? x);
  t.ok(Object.hasOwn(inverted, "generate"), "there too, ~ chooses when the shader is built");
  const a = load("0.179.0").float(2);
  for (const code of ["1 - a", "a += 1"])
    t.throws(() => inScope(code, { a }), /three 0.180 or later/);
});
