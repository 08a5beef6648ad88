import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { fails, load, prints } from "../helpers/process.js";

t.jobs = 2;

const SAVED_AS = {
  bom: (text) => `\uFEFF${text}`,
  crlf: (text) => text.replaceAll("\n", "\r\n"),
  utf16le: (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  utf16be: (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  unmarked: (text) => Buffer.from(text, "utf16le"),
};
const body = (exporting) =>
  `#!/usr/bin/env node\n"use dialect dict"\n${exporting} [\`é\n😀\`.length, /:\\d+:\\d+/.exec(new Error().stack.split("\\n")[1])].join()\n`;

for (const [form, save] of matrix(Object.entries(SAVED_AS), [["utf16le", SAVED_AS.utf16le]])) {
  t.test(`saved with ${form}`, async (t) => {
    const odd = `it's a "dir" #1/ü %`.replaceAll('"', process.platform === "win32" ? "" : '"');
    const result = await load({
      "main.js": `import { createRequire } from "node:module";
        for (const name of ["a.jsx2", "a.js", "a.cjs", "a.ts"]) console.log((await import(${JSON.stringify(`./${odd.replace(/[%#]/g, encodeURIComponent)}`)} + name)).default);
        console.log(createRequire(import.meta.url)("./b.cjs"));`,
      ...Object.fromEntries(
        ["a.jsx2", "a.js", "a.ts"].map((name) => [odd + name, save(body("export default"))]),
      ),
      [`${odd}a.cjs`]: save(body("module.exports =")),
      "b.cjs": save(body("module.exports =")),
    });
    prints(t, result, Array(5).fill("4,:4:29").join("\n"));
  });
}

t.test("bytes that are not UTF-8", async (t) => {
  const latin1 = (text) => Buffer.from(text, "latin1");
  const genuine = Buffer.from('console.log("\uFFFD");');
  prints(
    t,
    await load({ "main.jsx2": Buffer.concat([latin1("/* é */"), genuine, latin1("// é")]) }),
    "\uFFFD",
  );
  fails(
    t,
    await load({ "main.jsx2": Buffer.concat([genuine, latin1('\n"café"')]) }),
    /main.jsx2:2:5: .*UTF-8/,
    "OVERLIT_ENCODING",
  );
  fails(
    t,
    await load({ "main.cjs": latin1('"use dialect dict"; let café;') }),
    /main.cjs:1:28: /,
    "OVERLIT_ENCODING",
  );
});

longTest(t, "TypeScript runs with its types erased", async (t) => {
  const result = await load({
    "main.mts": `"use dialect dict";
      import type { No } from "nowhere"; import b from "./b.cts";
      type T = { a: [1] }; const f = <U,>(x: U): U => x!;
      console.log(f<T>({ a: [1] } satisfies T), b);`,
    "b.cts":
      'function f(): number { "use dialect decimal"; return 0.1 + 0.2 } module.exports = f();',
  });
  prints(t, result, "Dict { a: List(1) [ 1 ] } 0.3");
  fails(
    t,
    await load({ "main.ts": '"use dialect dict";\n\tlet é; enum A { x }' }),
    /main.ts:2:9: /,
    "OVERLIT_NOT_ERASABLE",
  );
  fails(
    t,
    await load({ "main.ts": '"use dialect dict";\nconst a: = 1;' }),
    /main.ts:2:10: /,
    "OVERLIT_SYNTAX",
  );
});

longTest(t, "large files run in a 1 GB heap", async (t) => {
  const many = (count, item, separator = ",\n") =>
    Array.from({ length: count }, (_, i) => item(i)).join(separator);
  const result = await load(
    {
      "main.jsx2": `import data from "./data.jsx2"; import numbers from "./numbers.js"; const a = [1];
        console.log(data.len(), numbers.length, (${many(500, () => "a", " + ")}).len(), ${"{ a: [".repeat(200)}7${"] }".repeat(200)}${".a[0]".repeat(200)});`,
      "data.jsx2": `export default [${many(100_000, (i) => `{ id: ${i}, name: "n${i}" }`)}];`,
      "numbers.js": `"use dialect decimal"; export default [${many(200_000, (i) => `${i}.25`)}];`,
    },
    { flags: ["--max-old-space-size=1024"], env: { OVERLIT_CACHE: "0" } },
  );
  prints(t, result, "100000 200000 500 7");
});
