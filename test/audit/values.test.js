// How far a value is followed. A line that ends in `// !` has a finding, and no other does.
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { longTest } from "../helpers/long.js";
import { folder, overlit } from "../helpers/process.js";
import { MONEY, auditIn, findsMarked } from "./helpers.js";

t.jobs = 2;

const finds = (t, files, options) => findsMarked(t, "native-arithmetic", files, options);

const BILLING = `${MONEY}
  import { PLAIN } from "./plain.js";
  export { PLAIN, native } from "./plain.js";
  export const RATE = 0.19, NAME = "VAT";
  export const vat = (net: number) => (net * RATE).round(2);
  export const label = (net: number) => vat(net).toFixed(2);
  export function title(given: any): string { return given; }
  export const priceOf = (id: string) => PLAIN[id];
  export const due = () => new Date();
  export const invoice = async (net: number) => ({ total: net * 1.19, id: \`no. \${net}\`, lines: [{ net }] });
  export const parts = (xs: number[]) => xs.map((x) => x / 3);
  export function* each() { yield 0.1; }
  export class Cart { sum = 0; static empty() { return new Cart(); } get total() { return this.sum; } add(x) { return this; } }
  export enum Fee { Low = 0.5 }
  export default function gross(net: number) { return net * 1.19; }
  export function floats(x: number) { "use dialect native"; return x * 2; }`;
const PLAIN = "export const PLAIN = { a: 1 }; export const native = () => 1;";

t.test("operators", async (t) => {
  const findings = await finds(t, {
    "billing.ts": BILLING,
    "plain.js": PLAIN,
    "main.ts": `import { RATE, NAME, vat, label, title, due } from "./billing.js";
      vat(1) + vat(2) * 3 - RATE; // !
      1 - RATE; // !
      RATE / 2; // !
      RATE % 2; // !
      2 ** RATE; // !
      -RATE; // !
      (vat(1) as number)! * 2; // !
      vat(1)?.toFixed(2); // !
      vat(1)["toFixed"](2); // !
      vat(1) + 1 + " EUR"; // !
      let total = 0;
      total += vat(1); // !
      let rate = RATE;
      rate++; // !
      vat(1) > vat(2) || vat(1) === RATE || !RATE || +RATE;
      "VAT " + vat(1) + vat(2);
      vat(1) + \`\${total}\`;
      NAME + vat(1) + label(1) + title(1);
      label(1) + title(1);
      String(RATE) + vat(1);
      (unit: string) => vat(1) + unit;
      let text = "";
      text += vat(1);
      text = text + vat(1);
      due() - Date.now();
      vat(1) * 2n;
      vat(0.1 + 0.2);
      (0.1).toFixed(2);`,
  });
  t.equal(
    findings[1].message,
    '`RATE` comes from billing.ts, but this - computes with floats. Put "use dialect money" at the top of this function or file.',
  );
});

t.test("calls, members, destructuring, literals and variables", (t) =>
  finds(t, {
    "billing.ts": BILLING,
    "plain.js": PLAIN,
    "main.js": `import gross, * as billing from "./billing.js";
      import { vat as tax, invoice, parts, each, Cart, Fee, priceOf, PLAIN, native, floats } from "./billing.js";
      gross(1) * 2; // !
      billing.vat(1) * 2; // !
      billing.default(1) * 2; // !
      tax.call(null, 1) * 2; // !
      priceOf("a") * 2; // !
      PLAIN.a * native() * floats(1);
      (await import("./billing.js")).RATE * 2; // !
      const { total, id, lines: [{ net }], ...rest } = await invoice(1);
      total * 2; // !
      net * 2; // !
      rest.total * 2; // !
      id + 1;
      rest.lines.length - 1;
      (await invoice(1).then(() => tax(1))) * 2; // !
      const [first, count] = await Promise.all([tax(1), 7]);
      first * 2; // !
      count * 2;
      const held = { tax: tax(1), count: 3, list: [tax(1)], get twice() { return this.tax; } };
      held.tax * 2; // !
      held.twice * 2; // !
      held.list.at(-1) * 2; // !
      held.count * 2 + held.list.length + held.list.indexOf(1);
      ({ ...held }).tax * 2; // !
      ({ ...held, tax: 1 }).tax * 2;
      for (const part of parts([1]).filter(Boolean)) part * 2; // !
      for (const part of each()) part * 2; // !
      for (const key in held) key + 1;
      for (const [key, value] of Object.entries({ a: tax(1) })) {
        key + 1;
        value * 2; // !
      }
      [1].map(tax)[0] * 2; // !
      Cart.empty().add(1).total * 2; // !
      Fee.Low * 2; // !
      Math.abs(Number(tax(1))) * 2; // !
      (count ? tax(1) : 0) * 2; // !
      (null ?? tax(1)) * 2; // !
      function wrapped() { return tax(1); }
      wrapped() * 2; // !
      class Till extends Cart { constructor() { super(); this.fee = tax(1); this.count = 1; }
        a() { return this.fee * 2; } // !
        b() { return this.total * 2; } // !
      }
      const kept = [], byName = new Map();
      kept.push(tax(1));
      byName.set("a", tax(1));
      kept[0] * 2; // !
      byName.get("a") * 2; // !
      let later;
      later = tax(1);
      later * 2; // !
      later = 5;
      later * 2;
      { const total = 1; total * 2; }
      function shadow(total, tax) { return total * tax(1); }
      shadow(total, tax) * 2;`,
  }),
);

t.test("functions with their own directive", (t) =>
  finds(t, {
    "mixed.js": `import "overlit/required";
      export const count = 3;
      export function total(x) { "use dialect exact"; return x / 3; }
      export function plain(x) { return x / 3; }
      total(1) + 1; // !
      plain(1) + count;`,
    "money.js": `${MONEY} const rate = 0.19;
      function draw(x) { "use dialect native";
        x * 2;
        return x * rate; // !
      }`,
    "main.js": `import { count, total, plain } from "./mixed.js";
      total(1) * 2; // !
      plain(1) * count;
      function a() { "use dialect decimal"; return () => total(1).toFixed(2) * 2; }
      function b() { "use dialect pythonic"; return total(1) * 2; } // !
      function c() { "use dialect mine"; return total(1) * 2; }`,
    "package.json": { type: "module", overlit: { dialects: { mine: ["use dialect money"] } } },
  }),
);

t.test("overlit's plain functions give money", (t) =>
  finds(t, {
    "sums.js": 'export * from "overlit/money";',
    "main.js": `import { sum, round, toNumbers } from "overlit/money"; import { allocate } from "./sums.js";
      sum([1, 2]) + 1; // !
      allocate(1, 3)[0] * 2; // !
      toNumbers({}).total * 2; // !
      round(sum([1, 2]), 2) + " EUR";
      allocate(1, 3).length * 2;`,
  }),
);

t.test("re-exports, CommonJS and TypeScript's forms", (t) => {
  const required = '"use dialect money"; require("overlit/required");';
  return finds(t, {
    "billing.ts": BILLING,
    "plain.js": PLAIN,
    "a/index.ts":
      'export * from "../b"; export * as all from "../billing.js"; export const RATE = 1;',
    "b.ts":
      'export * from "./a"; export * from "./billing"; export { default as gross } from "./billing";',
    "whole.cjs": `${required} module.exports = (x) => x * 2;`,
    "object.cjs": `${required} module.exports = { vat: (x) => x * 2, name: "a" };`,
    "named.cjs": `${required} exports.vat = (x) => x * 2; Object.defineProperty(exports, "fee", { value: 1 });`,
    "again.cjs": 'module.exports = { ...require("./named.cjs"), one: 1 };',
    "assigned.cts": `${required} export = { vat: (x: number) => x * 2 };`,
    "main.cts": `import assigned = require("./assigned.cjs");
      assigned.vat(1) + 1; // !`,
    "main.cjs": `const whole = require("./whole.cjs"), { vat, name } = require("./object.cjs");
      var named = require("./named.cjs");
      whole(1) + 1; // !
      vat(1) + 1; // !
      name + 1;
      named.vat(1) + 1; // !
      named.fee + 1; // !
      require("./again.cjs").vat(1) + 1; // !
      require("./again.cjs").one + 1;
      require("./billing.ts").RATE + 1; // !`,
    "main.js": `import { vat, all, gross, RATE, absent } from "./a";
      import whole from "./whole.cjs"; import object, { vat as named } from "./named.cjs";
      vat(1) + 1; // !
      all.RATE + 1; // !
      gross(1) + 1; // !
      RATE + absent;
      whole(1) + 1; // !
      object.vat(1) + 1; // !
      named(1) + 1; // !`,
  });
});

t.test("workspaces, links, outputs and aliases", async (t) => {
  const code = `${MONEY} export const vat = (x) => x * 0.19;`;
  const outside = folder({ "package.json": { type: "module", exports: "./a.js" }, "a.js": code });
  const names =
    "linked unlinked unbuilt/vat built bundled moved installed compiled outside #vat @/vat".split(
      " ",
    );
  const files = {
    "package.json": { type: "module", imports: { "#vat": "./src/vat.js" } },
    ".gitignore": "out/",
    "tsconfig.json": '{ "extends": "./base.json", /* a comment */ }',
    "base.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    "src/vat.ts": code,
    "packages/a/package.json": { type: "module", main: "lib.js" },
    "packages/a/lib.js": code,
    "packages/b/package.json": { type: "module", name: "unlinked" },
    "packages/b/index.js": code,
    "packages/c/package.json": {
      type: "module",
      name: "unbuilt",
      exports: { "./*": "./dist/esm/*.mjs" },
    },
    "packages/c/src/vat.ts": code,
    "packages/d/package.json": { type: "module", name: "built", exports: "./out/index.js" },
    "packages/d/out/index.js": "export const vat = (x) => x;",
    "packages/d/src/index.ts": code,
    "packages/e/package.json": { type: "module", name: "bundled", exports: "./dist/index.js" },
    "packages/e/dist/index.js": "export const vat = (x) => x;",
    "packages/e/src/index.ts": code,
    "packages/f/package.json": { type: "module", name: "moved", exports: "./lib/index.js" },
    "packages/f/tsconfig.json": { compilerOptions: { outDir: "lib" } },
    "packages/f/lib/index.js": "export const vat = (x) => x;",
    "packages/f/src/index.ts": code,
    "node_modules/installed/package.json": { type: "module" },
    "node_modules/installed/index.js": code,
    "node_modules/compiled/package.json": { type: "module", dependencies: { overlit: "*" } },
    "node_modules/compiled/index.js": (await overlit(outside, ["show", "a.js"])).stdout,
    "node_modules/other/package.json": { type: "module" },
    "node_modules/other/index.js": "export const vat = (x) => x;",
    "main.js": [
      ...names.map((name) => `(await import("${name}")).vat(1) + 1; // !`),
      ...["other", "absent", "node:fs"].map((name) => `(await import("${name}")).vat(1) + 1;`),
    ].join("\n"),
  };
  const dir = folder(files);
  mkdirSync(join(dir, "node_modules"), { recursive: true });
  symlinkSync(join(dir, "packages/a"), join(dir, "node_modules/linked"), "junction");
  symlinkSync(outside, join(dir, "node_modules/outside"), "junction");
  await finds(t, files, { dir });
});

longTest(t, "components, hooks and refs", async (t) => {
  const files = {
    "a.js": `${MONEY} export const vat = (x) => (x * 0.19).round(2);`,
    "Native.vue": `<script setup>
      import { computed } from "vue"; import { vat } from "./a.js";
      const tax = computed(() => vat(1));
      tax.value * 2; // !
      </script><template>
      {{ tax + 1 }} // !
      <!-- overlit-audit-ignore -->
      {{ tax + 1 }}
      <p v-for="tax in 3">{{ tax + 1 }}</p></template>`,
    "Native.svelte": `<script>import { vat } from "./a.js"; const tax = $derived(vat(1));</script>
      {tax.toFixed(2)} // !`,
    "native.jsx": `import { useMemo } from "react"; import { vat } from "./a.js";
      useMemo(() => vat(1), []) * 2; // !`,
    "Money.vue": `<script setup>"use dialect money"; import { vat } from "./a.js";</script>
      <template>{{ vat(1) * 2 }}</template>`,
    "Coffee.vue": '<script lang="coffee">a = -> 1</script>',
  };
  const dir = folder(files);
  symlinkSync(install("vue@3", "svelte@5"), join(dir, "node_modules"), "junction");
  await finds(t, files, { dir });
  const report = await auditIn(dir, "--rounding");
  t.strictSame(report.files[1], { path: "Money.vue", dialects: ["money"] });
  t.match(report.findings[0], { kind: "unrounded", path: "Money.vue", line: 2, column: 20 });
});

t.test("without its framework, a component's scripts are still read", (t) =>
  finds(t, {
    "a.js": `${MONEY} export const vat = 0.19;`,
    "Native.vue": `<template>{{ vat * 2 }}</template><script setup lang="ts">import { vat } from "./a.js";
      (vat as number) * 2; // !
      </script>`,
    "Money.svelte": `<script module>import { vat } from "./a.js";</script><script>"use dialect money"; vat * 2;</script>`,
    "page.astro": `---\nimport { vat } from "./a.js";
      vat * 2; // !\n---`,
  }),
);

t.test("a build's output has no findings of its own", async (t) => {
  const dir = folder({
    "src/a.js": `${MONEY} export const vat = (x) => x * 0.19;`,
    "src/b.js": `${MONEY} import { vat } from "./a.js"; export const both = () => vat(1) + vat(2);`,
  });
  await overlit(dir, ["build", "src", "--out-dir", "dist"]);
  t.match(await auditIn(dir), { status: 0, files: { length: 4 } });
});

t.test("enums", (t) =>
  finds(t, {
    "rates.ts": `${MONEY} const BASE = 0.1, TEN = 10;
      enum Rate {
        City = 8.2 / 100, // !
        Third = 1 / 3, // !
        Plain = 0.082, Negative = -0.5, Whole = 8 / 2, Flag = 1 << 3, Next = Whole + TEN, Text = "a" + "b",
        Twice = Plain * 3, // !
        Dotted = Rate.Plain * 3, // !
        Named = BASE * 3, // !
      }
      function f() { "use dialect native"; enum Inner { A = 8.2 / 100 } }`,
    "native.ts": "enum Rate { City = 8.2 / 100 }",
  }),
);

t.test("the comment that silences a line", (t) =>
  finds(t, {
    "a.js": `${MONEY} export const a = 1;`,
    "main.jsx": `import { a } from "./a.js";
      // overlit-audit-ignore: a width in pixels
      a * 2;
      a * 2; // !
      "// overlit-audit-ignore";
      a * 2; // !
      <p>{/* overlit-audit-ignore */}
        {a * 2}</p>;`,
  }),
);

t.test("cycles end, and a chain may be longer than the stack is deep", (t) => {
  const links = Array.from({ length: 5000 }, (_, i) => `const c${i + 1} = [c${i}][0];`);
  return finds(t, {
    "a.js": `${MONEY} export const c0 = 1;`,
    "main.js": `import { c0 } from "./a.js"; import { self } from "./main.js"; export { self };
      ${links.join("")}
      c5000 * 2; // !
      const loop = { ...loop }, again = () => again();
      loop.a * again() * self;
      const down = (n) => (n ? down(n - 1) : c0);
      down(3) * 2; // !
      class A extends A {}
      new A().b * 2;
      ${"1 + ".repeat(1900)} c0; // !`,
  });
});

t.test("--rounding", async (t) => {
  const files = {
    "a.tsx": `${MONEY} import { round, sum, allocate, toNumbers } from "overlit/money";
      const daily = (x) => x / 30;
      export const third = 1 / 3; // !
      export const a = (x) => daily(x); // !
      export const b = (x) => x ** 2 + 1; // !
      export const c = (x) => Math.max(0, -daily(x)); // !
      export const d = (xs) => xs.map((x) => x * 2); // !
      export const e = (xs) => xs.reduce((all, x) => all + x * 2, 0); // !
      export const f = (x) => sum([x * 2]); // !
      export default async function (x) {
        const share = x / 3;
        return {
          share, // !
          rounded: share.round(2),
        };
      }
      export function g(x) {
        x *= 2;
        return x; // !
      }
      export function h(x) { let y = x * 2; y = y.round(2); return y; }
      export class Cart {
        get total() { return this.#part() * 2; } // !
        #part() { return 1 / 3; }
        private other() { return 1 / 3; }
      }
      export const converted = (x) => [Number(x / 3), String(x / 3), \`\${x / 3}\`, (x / 3).toFixed(2), "" + x / 3];
      export const plain = (x) => [round(x / 3, 2), allocate(x * 2, 3), toNumbers({ a: x / 3 })];
      export const whole = (x) => [Math.round(x / 3), Math.round(x * 100) / 100, x / 3 > 1, x + x - 1];
      function Price({ x }) {
        return <p key={x}>
          {x / 3} // !
          {daily(x).round(2)}
          <input value={daily(x)} /> // !
        </p>;
      }`,
    "b.cjs": `"use dialect money";
      exports.a = (x) => x / 3; // !`,
    "c.js": `export const native = (x) => x / 3;
      export function inner(x) { "use dialect decimal"; return x / 3; } // !`,
  };
  const findings = await findsMarked(t, "unrounded", files, { args: ["--rounding"] });
  t.match(findings[1].message, "`x / 30`, from line 2, leaves this module unrounded");
});
