import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import { tokenizer } from "acorn";
import t from "tap";
import * as identity from "../helpers/identity.js";
import { compile } from "../helpers/run.js";

// Each m… name is written once, and each is traced.
const SOURCE = `#!/usr/bin/env node
const m1 = { m2: [m3, "é😀", m4], m5: \`a\r\n\${m6}\` };\r
function m7(m8 = m9+-m10) {\u2028m11[m12++] *= m13?.m14.x.m15(
\tm16 < 2.5, /r/, m17);
++m18; switch (m19) { case m20: return new [m21].m22(show(m23 +
  m24), m25) } }`;

const show = {
  CallExpression: (node, { quote }) =>
    node.callee.name === "show" && quote`log("a", ${node.arguments[0]})`,
};
const tokens = (text) => [...tokenizer(text, { ecmaVersion: "latest", locations: true })];

for (const extra of [[], ["use macros { show } from './m.js'"]]) {
  t.test(`tokens trace back to their line and column ${extra}`, async (t) => {
    const directives = [...identity.clauses("primitives", "declining", ["x"]), ...extra];
    const { code, map } = compile(SOURCE, { directives, exports: { show }, format: "module" });
    const tracer = new TraceMap(map);
    const traced = tokens(code).map(({ value, loc }) => {
      const { line, column } = originalPositionFor(tracer, loc.start);
      return `${value} ${line}:${column}`;
    });
    const names = tokens(SOURCE).filter(({ value }) => /^m\d+$/.test(value));
    t.equal(names.length, 25);
    for (const { value, loc } of names)
      t.ok(traced.includes(`${value} ${loc.start.line}:${loc.start.column}`), value);
    t.ok(
      traced.some((each) => /^\$\$operation_\d+ 6:5$/.test(each)),
      "a dispatch is at its operator",
    );
    t.ok(traced.includes("$$literal 2:11"), "a factory call is at its literal");
    t.strictSame([map.sources, map.sourcesContent], [["test.js"], [SOURCE]]);
  });
}
