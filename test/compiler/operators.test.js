import { operators } from "overlit";
import t from "tap";
import { LOADER, folder, node, prints } from "../helpers/process.js";
import { compile, errorOf, run, within } from "../helpers/run.js";

class Box {
  constructor(text) {
    this.text = text;
  }

  toString() {
    return this.text;
  }
}

const BINARY = "+ - * / % ** & | ^ << >> >>> < <= > >= == !=".split(" ");
const spelling = Object.fromEntries([
  ...BINARY.map((key) => [key, (a, b) => new Box(`(${a} ${key} ${b})`)]),
  ...["-", "+", "~"].map((sign) => [`${sign}x`, (...operands) => new Box(sign + operands.join())]),
]);
const USE = ["use operators { table } from './t.js'"];
const exports = { table: operators(Box, spelling) };
const x = new Box("x");
const spelled = (source) => String(run(source, { directives: USE, exports, scope: { x } }));

t.test("every operator, on either operand", async (t) => {
  for (const key of BINARY)
    t.equal(spelled(`return [x ${key} 2, 2${key}x]`), `(x ${key} 2),(2 ${key} x)`);
  t.equal(
    spelled("return [-x, +x, ~x, 1 + 2 * x - 3 ** 2 < x]"),
    "-x,+x,~x,(((1 + (2 * x)) - 9) < x)",
  );
  t.equal(spelled("return [x === x, x == null, undefined != x]"), "true,false,true");
});

t.test("assignment and update, on every kind of target", async (t) => {
  for (const key of BINARY.slice(0, 12)) t.equal(spelled(`x ${key}= 2; return x`), `(x ${key} 2)`);
  for (const target of [
    "name",
    "o.p",
    "o[key]",
    "(o.p)",
    "this.#p",
    "self.#p",
    "super.p",
    "super[key]",
  ]) {
    const source = `let name = x, stored = x; const o = { p: x }, key = "p";
      class Base { get p() { return stored } set p(value) { stored = value } }
      class A extends Base { #p = x; run(self) { return [${target}++, --${target}, ${target} *= 2, ${target}] } }
      const a = new A(); return a.run(a)`;
    t.equal(spelled(source), "x,((x + 1) - 1),(((x + 1) - 1) * 2),(((x + 1) - 1) * 2)", target);
  }
});

t.test("an assignment's right side may replace its receiver", async (t) => {
  t.equal(
    spelled("let o = { p: x }; const first = o; o.p += (o = { p: 0 }, 1); return [first.p, o.p]"),
    "(x + 1),0",
  );
});

t.test("in defaults, fields, static blocks and generators", async (t) => {
  const source = `class A { a = x + 1; static { A.b = -x } }
    function* g(c = x * 2) { yield c + (yield) }
    const steps = g(); steps.next(); return [new A().a, A.b, steps.next(3).value]`;
  t.equal(spelled(source), "(x + 1),-x,((x * 2) + 3)");
});

t.test("the left operand's tables come first, and the later of them", async (t) => {
  const asked = [];
  const noting = (name, type) => operators(type, { "+": () => void asked.push(name) });
  const tables = {
    a: noting("a", Box),
    b: noting("b", Date),
    c: noting("c", [Box, Map]),
    d: noting("d", Object),
  };
  const inScope = within(
    ["use operators { d, a, b } from './t.js'", "use operators { c } from './t.js'"],
    tables,
  );
  t.match(inScope("x + date", { x, date: new Date() }), /^x\w{3} /);
  t.strictSame(asked.splice(0), ["c", "a", "d", "b"]);
  inScope("a + a", { a: "primitive" });
  t.strictSame(asked, []);
});

t.test("only undefined declines, and != negates ==", async (t) => {
  const table = operators(Box, {
    "+": () => null,
    "==": (a, b) => (b === 1 ? undefined : a.text === b.text),
  });
  t.strictSame(within(USE, { table })("[x + 1, x != y, x != 1]", { x, y: new Box("x") }), [
    null,
    false,
    true,
  ]);
});

t.test("use primitives", async (t) => {
  const tables = {
    table: operators(String, {
      "*": (s, n) => s.repeat(n),
      "===": (a, b) => (typeof b === "string" ? a.toLowerCase() === b.toLowerCase() : undefined),
    }),
    other: operators([Number, Box], { "*": () => "other", "===": () => true }),
  };
  const directives = [
    "use primitives { table } from './t.js'",
    "use operators { other } from './t.js'",
  ];
  const results = within(directives, tables)(
    '["ab" * 2, 2 * 3, 2 * x, "a" === "A", "a" !== "A", x === 1]',
    { x },
  );
  t.strictSame(results, ["abab", 6, "other", true, false, false]);
  t.equal(
    run('switch ("B") { case "a": return 1; default: return 2; case "b": return 3 }', {
      directives,
      exports: tables,
    }),
    3,
  );
});

t.test("guard", async (t) => {
  class Money extends Box {}
  const inScope = within(USE, { table: operators(Money, { "*": () => 1 }, { guard: true }) });
  const m = new Money("5");
  t.throws(() => m * 2, { code: "OVERLIT_GUARD", message: /Money .* "use operators"/ });
  t.throws(() => "v=" + m, TypeError);
  t.equal(`${m}${String(m)}`, "55");
  t.strictSame(inScope('["v=" + m, m + "!", m * 2, m == m, m == null]', { m }), [
    "v=5",
    "5!",
    1,
    true,
    false,
  ]);
  for (const [code, key] of [
    ["2 - m", "-"],
    ["m++", "+"],
    ["-m", "-x"],
    ["m < m", "<"],
  ]) {
    t.throws(() => inScope(code, { m }), { name: "TypeError", message: `Money has no "${key}"` });
  }
  t.throws(() => operators(Array, {}, { guard: true }), /your own classes/);
  t.equal(Array.prototype[Symbol.toPrimitive], undefined);
});

t.test("a bad table is refused", async (t) => {
  t.throws(() => operators(Box, { "++": () => 1 }), /Unknown operator "\+\+"/);
  t.throws(() => operators(Box, { "+": 1 }), /not a function/);
  t.throws(() => operators({}, {}), /must be a class/);
  t.throws(() => operators(Box, {}, { gaurd: true }), /Unknown option/);
  t.match(
    errorOf(() => within(USE, { table: {} })("x + 1", { x })),
    { code: "OVERLIT_NOT_A_TABLE" },
  );
});

t.test("operators on what can only be primitives stay as written", async (t) => {
  const line =
    'let sum = 0, text = ""; for (let i = 0; i < 10; i++) { sum += i * 0.5; text += -sum; }';
  const compiled = (extra) =>
    compile(`function f(p) { ${line} ${extra} }`, { directives: ["use dialect dict"] }).code;
  t.match(compiled(""), line);
  for (const extra of [
    "sum = p",
    "sum = Math.abs(1)",
    "sum = p.length",
    "[sum] = p",
    "() => { sum = p }",
    "eval(p)",
  ])
    t.notMatch(compiled(extra), line, extra);
});

t.test("a hot site and a formula do without generated code, and place their errors", async (t) => {
  const dir = folder({
    "main.js": `"use operators { table } from './v.js'"; import { V } from "./v.js";
const step = (p, v) => p + v * 2;
let p = new V(0); for (let i = 0; i < 200; i++) p = step(p, new V(1));
try { step(p, 1); } catch (error) { console.log(p.n, error.code, /main.js:\\d+:\\d+/.exec(error.stack.split("\\n")[1])[0]); }`,
    "v.js": `import { operators } from "overlit"; export class V { constructor(n) { this.n = n; } }
      export const table = operators(V, { "+": (a, b) => b.n && new V(a.n + b.n), "*": (a, k) => new V(a.n * k) }, { guard: true });`,
  });
  for (const flags of [[], ["--disallow-code-generation-from-strings"]])
    prints(
      t,
      await node(dir, [...flags, "--import", LOADER, "main.js"]),
      "400 OVERLIT_GUARD main.js:2:26",
    );
});

t.test("a hot site gives what a cold one does, whatever comes next", async (t) => {
  class Sub extends Box {}
  class Even {
    static [Symbol.hasInstance] = (value) => value.n % 2 === 0;
  }
  const tables = {
    boxes: operators(Box, { "==": (a) => (a.text === "none" ? null : a.text) }),
    evens: operators(Even, { "==": () => "even" }),
  };
  const revoked = Proxy.revocable({}, {});
  revoked.revoke();
  const values = [x, new Box("none"), new Sub("sub"), { n: 1 }, { n: 2 }, revoked.proxy];
  values.push(Object.create(null), [], () => {}, new Date(), null, undefined);
  const directives = ["use operators { boxes, evens } from './t.js'"];
  const site = () => within(directives, tables)("(a) => a == other", { other: new Map() });
  const cold = values.map((value) => site()(value));
  t.strictSame(cold.slice(0, 6), ["x", null, "sub", false, "even", false]);

  const shared = site();
  for (const first of values) {
    for (const hot of [site(), shared]) {
      for (let i = 0; i < 120; i++) hot(first);
      t.strictSame(values.map(hot), cold);
    }
  }
});
