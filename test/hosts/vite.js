import { readdirSync } from "node:fs";
import { join } from "node:path";
// Vite with its frameworks, and Vitest.
import t from "tap";
import { node, prints, write } from "../helpers/process.js";
import { project, succeeds, tool } from "./tools.js";

const configWith = (imports, plugins) => ({
  "vite.config.js": `import overlit from "overlit/vite"; ${imports} export default { plugins: [${plugins}] };`,
});
const VUE = configWith('import vue from "@vitejs/plugin-vue";', "vue(), overlit()");
const SVELTE = configWith(
  'import { svelte } from "@sveltejs/vite-plugin-svelte";',
  "svelte(), overlit()",
);

const build = (dir) => tool(dir, ["vite", "build", "--ssr", "main.js", "--logLevel", "warn"]);

async function renders(t, files, expected) {
  const dir = project(files);
  const result = await build(dir);
  succeeds(t, result);
  prints(t, await node(dir, ["dist/main.js"]), expected);
  return result;
}

t.test("Vue", async (t) => {
  const app = {
    ...VUE,
    "main.js": `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      import Price from "./src/Price.vue"; console.log(await renderToString(createSSRApp(Price)));`,
  };
  const { stderr } = await renders(
    t,
    {
      ...app,
      "package.json": { type: "module", overlit: { files: { "src/**": "decimal" } } },
      "src/Price.vue": '<script src="./price.js"></script><template><b>{{ total }}</b></template>',
      "src/price.js": "export default { data: () => ({ total: 0.1 + 0.2 }) };",
    },
    "<b>0.3</b>",
  );
  t.match(stderr, "gives no dialect to .vue files");
});

t.test("Svelte", async (t) => {
  const app = {
    ...SVELTE,
    "main.js": `import { render } from "svelte/server"; import Price from "./Price.svelte";
      console.log(/<b>.*<\\/b>/.exec(render(Price).body)[0]);`,
  };
  await renders(
    t,
    {
      ...app,
      "Price.svelte":
        '<script>import { cart } from "./cart.svelte.js";</script><b>{cart().total}</b>',
      "cart.svelte.js": `"use dialect decimal";
        export function cart() {
          let count = $state(2);
          count += 1;
          const total = $derived(1.1 * count);
          return { get total() { return total; } };
        }`,
    },
    "<b>3.3</b>",
  );
  // The component has not opted in, so its template is not read.
  const inMarkup = '<b>{(() => {\n"use dialect decimal"; return 0.1 + 0.2; })()}</b>';
  t.match(await build(project({ ...app, "Price.svelte": inMarkup })), {
    status: 1,
    stderr: "Price.svelte:2:1: overlit cannot compile",
  });
});

t.test("Vitest compiles components", async (t) => {
  const dir = project({
    ...configWith(
      'import vue from "@vitejs/plugin-vue"; import { svelte } from "@sveltejs/vite-plugin-svelte";',
      "vue(), svelte({ configFile: false }), overlit()",
    ),
    "A.vue": '<script setup>"use dialect money";</script><template>{{ 0.1 + 0.2 }}</template>',
    "B.svelte": '<script>"use dialect money";</script>{0.1 + 0.2}.',
    "a.test.js": `import { render } from "svelte/server"; import { expect, test } from "vitest";
      import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
      import A from "./A.vue"; import B from "./B.svelte";
      test("Vue", async () => expect(await renderToString(createSSRApp(A))).toBe("0.3"));
      test("Svelte", () => expect(render(B).body).toContain(">0.3."));`,
  });
  const result = await tool(dir, ["vitest", "run"]);
  succeeds(t, result);
  t.match(result.stdout, "2 passed (2)");
});

t.test("Svelte's state is reactive under dict", async (t) => {
  const dir = project({
    ...SVELTE,
    "main.js": 'import { counts } from "./cart.svelte.js"; console.log(counts());',
    "cart.svelte.js": `"use dialect dict";
      export function counts() {
        const cart = $state({ items: [] });
        const count = $derived(cart.items.len());
        const before = () => count;
        return before() + " " + (cart.items.push(1), before());
      }`,
  });
  // Only the browser's build of Svelte tracks changes.
  write(dir, { "index.html": '<script type="module" src="./main.js"></script>' });
  const flags = ["--logLevel", "error", "--assetsDir", "."];
  succeeds(t, await tool(dir, ["vite", "build", ...flags]));
  const [bundle] = readdirSync(join(dir, "dist")).filter((name) => name.endsWith(".js"));
  // Vite's preload helper asks the page what it supports.
  const page =
    "globalThis.document = { createElement: () => ({ relList: { supports: () => true } }) };";
  write(dir, { "page.cjs": page });
  prints(t, await node(dir, ["--require", "./page.cjs", `dist/${bundle}`]), "0 1");
});

t.test("Vitest", async (t) => {
  const dir = project({
    "vitest.config.js": `import overlit from "overlit/vite";
      export default { plugins: [overlit()], ssr: { noExternal: ["opted-in"] }, test: { include: ["**/*.test.{js,ts,jsx2,tsx2}"] } };`,
    "cart.test.tsx2": `import { expect, test, vi } from "vitest";
      test("stack", () => { const sum = 1 + [2].length; expect(new Error().stack).toContain("cart.test.tsx2:2:"); });
      import { Dict } from "overlit"; import { add } from "./money"; import { vat } from "./rate.js"; import "./spied.js";
      const { seven } = vi.hoisted(() => { "use dialect native"; return { seven: [7] }; });
      vi.mock("./rate.js", () => ({ vat: seven.len() + [1].len() }));
      vi.mock("./spied.js", { spy: true });
      test("a package", async () => expect((await import("opted-in")).default).toBe(0.3));
      test("mocks", () => expect(vat).toBe(2));
      test("one Dict", () => expect({} as object).toBeInstanceOf(Dict));
      test("a directive", () => expect(add(0.1, 0.2)).toBe(0.3));`,
    "money.ts": '"use dialect decimal"; export const add = (a: number, b: number) => a + b;',
    "rate.js": "throw new Error('not mocked');",
    "spied.js": "export {};",
    "node_modules/opted-in/package.json": { type: "module", exports: "./index.js" },
    "node_modules/opted-in/index.js": '"use dialect decimal"; export default 0.1 + 0.2;',
  });
  const result = await tool(dir, ["vitest", "run"]);
  succeeds(t, result);
  t.match(result.stdout, "5 passed (5)");
});
