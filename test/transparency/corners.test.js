// The ways in which rewriters change a program by accident, one sample each.
import { compileFunction } from "node:vm";
import t from "tap";
import * as identity from "../helpers/identity.js";
import { run } from "../helpers/run.js";

const CORNERS = {
  "a target is evaluated once": "let i = 0; const a = [1, 2]; a[i++] += 5; a[i++]++; return [a, i]",
  "an operand is read before the next one changes it":
    "let x = 1; x += (x = 5); x = x++; return x + (x = 2) + x",
  "a postfix gives a number": 'let s = "5", big = 1n; return [s++, s, big--, big]',
  "text does not join a keyword":
    'const f = (x) => { switch(x){case"a":return[1];case.5:return-1} }; return[f("a"),f(.5),typeof-f,void[]]',
  "a line that starts anew stays apart":
    "let a = 1, b = a\n++a\nlet c = a++\n;[b] = [c]\nb--\n`t`\nreturn [a, b, c]",
  "a class field that ends with a line stays apart":
    "let n = 1; class A { a = n++\n['b'] = 2 }; return { ...new A() }",
  "a kept directive is ended":
    '"use strict"\nlet a = 1; function f() { "use strict"\n++a; return this }; return [f(), a]',
  "new keeps its arguments":
    "const o = { x: Array }; return [new [].constructor(2), new o.x(1), new o.x, new {C: Set}.C([1])]",
  "a stored function stays nameless":
    "return [(class { static valueOf() { return this.name } }) + '', (function () {})?.name.x, (() => {})?.name.length]",
  "a default keeps its function's name":
    "return ((f = () => 1 + 1, C = class { [1 + 1]() {} }) => [f.name, C.name])()",
  "a sequence stays whole": "const a = [1, 2]; a[0, 1] += 1; switch (0, 2) { case 0, 2: return a }",
  "a chain is cut short as a whole":
    "const n = null; return [n?.a.x.f().x, n?.().x, delete n?.a.x.b]",
  "a chain that is not cut short throws":
    "try { ({})?.a.x } catch (error) { return error.message }",
  "an optional call keeps this":
    "const o = { g() { return this }, f() { return this === o } }; return [o.g?.().f(), (o?.g().f)(), o.no?.().f()]",
  "recursion shares no temporary":
    "const f = (n, m = n > 0 ? n * 1 + f(n - 1) : 0) => m; return f(4)",
  "HTML comments hide operators": "let a = 1 <!-- + 5\n+ 2\n--> - 9\n; return a",
  "the file's names are its own":
    "const $$0 = 1, $$0_0 = 2, \\u0024$1_0 = 3, undefined_ = ((undefined) => [] + undefined)(4); return $$0 + $$0_0 + \\u0024$1_0 + undefined_",
  "a loop outside any function keeps its labels and its else":
    "var n = 0\nouter: for (var i = 0; i < 3; i++) while (true) { n += i; continue outer }\nif (n) do n++; while (n < 5)\nelse for (;;) n--\n++n\nswitch (n) { case 6: while (n < 7) n++ } return [n, i]",
  "direct eval stays direct": 'const local = 7; return eval("local") + 1',
  "a tag gets the same strings each time":
    "const tag = (s) => s, f = () => tag`a${1}`; return f() === f()",
};

for (const keyword of ["operators", "primitives"]) {
  const directives = identity.clauses(keyword, "declining", ["x", "f", "name", "length"]);
  for (const [name, source] of Object.entries(CORNERS)) {
    t.strictSame(
      run(source, { directives, exports: identity }),
      compileFunction(source)(),
      `${name} (${keyword})`,
    );
  }
}
