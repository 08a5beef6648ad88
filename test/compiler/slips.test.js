// A string that was meant as a directive takes effect, or is an error.
import { transform } from "overlit/compiler";
import t from "tap";
import { errorOf } from "../helpers/run.js";

const MEANT = {
  MISPLACED: [
    'import "a";\n("use dialect decimal");',
    '(("use dialect decimal"));',
    'class A { "use dialect decimal"; }',
    'class A { static { "use dialect decimal"; } }',
    'if (a) { "use dialect decimal"; }',
  ],
  MALFORMED: [
    '"use dialect decimal"\n[1].map(f)',
    '"use dialect decimal"\n(async () => {})()',
    '"use dialect " + "decimal";',
    '"use strict", "use dialect decimal";',
    '"use dialect decimal", f();',
    "(`use dialect decimal`);",
    '"use dialect: decimal";',
  ],
  UNKNOWN: [
    "use decimals",
    "use Decimal",
    "use decmial",
    "use dicts",
    "use record",
    "use decimal dialect",
    "use decimal from 'overlit'",
    "use-dialect decimal",
    "use dialect-decimal",
    "useDialect decimal",
    "use:decimal",
    "dialect decimal",
    "use strict; use dialect decimal",
    "use overlit",
    "uses dialect decimal",
    "ues dialect decimal",
    "use overlit/decimal",
    "use decimal, dict",
    "use decimal.js",
    "use the decimal dialect",
    "use client; use dialect decimal",
    "'use dialect decimal'",
    "use\u200b dialect decimal",
  ].map((text) => `"${text}";`),
};

for (const filename of ["a.js", "a.ts"]) {
  t.test(filename, async (t) => {
    for (const [kind, sources] of Object.entries(MEANT)) {
      for (const source of sources)
        t.equal(
          errorOf(() => transform(source, { filename })).code,
          `OVERLIT_${kind}_DIRECTIVE`,
          source,
        );
    }
    t.match(transform('"use\\x20dialect decimal"; 1 + a', { filename }).code, "overlit/decimal");

    for (const text of [
      "client",
      "cache: private",
      "no memo",
      "step",
      "react",
      "base",
      "this file with care",
      "native",
    ])
      t.equal(transform(`"use ${text}";`, { filename }), null, text);
    for (const source of [
      'f("use dialect dict");',
      '"use dialect dict".length;',
      '"user";',
      '"useRecords"\n.length',
      'x = { "use dict": 1 };',
    ])
      t.equal(transform(source, { filename }), null, source);
  });
}
