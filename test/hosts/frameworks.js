// Frameworks, and tools that wrap a bundler, each set up as docs/hosts.md says.
import { join } from "node:path";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { NODE, prints } from "../helpers/process.js";
import { freePort, recentNode, toolbox } from "./toolbox.js";
import { recipe, succeeds } from "./tools.js";

const TOOLS = {
  "@nestjs/cli": "12",
  "@nestjs/common": "12",
  "@nestjs/core": "12",
  "@playwright/test": "1",
  "@sveltejs/adapter-node": "6",
  "@sveltejs/kit": "3",
  "@sveltejs/vite-plugin-svelte": "7",
  "@swc/cli": "0.8",
  "@swc/core": "1",
  "reflect-metadata": "0.2",
  rxjs: "7",
  svelte: "5",
  tsdown: "0.23",
  tsup: "9",
  typescript: "6",
  vite: "8",
  wrangler: "4",
};
const { home, project, run, serve } = await toolbox("frameworks", TOOLS, recentNode());

const MONEY = '"use dialect money"; import "overlit/required";';
const TOTAL = `${MONEY} export const total = (net: number): number => net + 0.2;`;

t.test("SvelteKit", async (t) => {
  const dir = project({
    "vite.config.js": `import adapter from "@sveltejs/adapter-node"; import { sveltekit } from "@sveltejs/kit/vite";
      import overlit from "overlit/vite";
      export default { plugins: [sveltekit({ adapter: adapter() }), overlit()] };`,
    "src/app.html":
      "<html><head>%sveltekit.head%</head><body><div>%sveltekit.body%</div></body></html>",
    "src/total.ts": TOTAL,
    "src/routes/+page.svelte": `<script>${MONEY} import { total } from "../total"; const { data } = $props();</script>
      <b>{total(0.1)} {data.tip} {data.tip * 3}</b>`,
    "src/routes/+page.server.ts": `${MONEY} export const load = () => ({ tip: 0.7 + 0.1 });`,
    "src/routes/sum/+server.ts": `${MONEY} export const GET = () => new Response(String(1.1 * 3));`,
  });
  const check = async (t, command) => {
    const get = await serve(t, dir, command);
    t.match(
      await until(() => get("/"), "<b>"),
      "<b>0.3 0.8 2.4</b>",
      "a page and its load function",
    );
    t.equal(await get("/sum"), "3.3", "a server route");
  };
  await t.test("dev", (t) => check(t, ["vite", "dev", "--host=127.0.0.1", "--port=0"]));
  await t.test("build", async (t) => {
    succeeds(t, await run(dir, ["vite", "build"]));
    await check(t, ["HOST=127.0.0.1", `PORT=${await freePort()}`, "node", "build"]);
  });
});

for (const builder of ["tsc", "swc"]) {
  t.test(`NestJS, built by ${builder}`, async (t) => {
    const dir = project({
      "package.json": { type: "module", overlit: { files: { "{src,dist}/tip.*": "money" } } },
      "nest-cli.json": { sourceRoot: "src", compilerOptions: { builder } },
      "tsconfig.json": {
        compilerOptions: {
          module: "nodenext",
          rootDir: "src",
          outDir: "dist",
          types: [],
          skipLibCheck: true,
          experimentalDecorators: true,
          emitDecoratorMetadata: true,
        },
      },
      "src/tip.ts": "export const tip = 0.7 + 0.1;",
      "src/main.ts": `${MONEY} import { Injectable, Module } from "@nestjs/common"; import { NestFactory } from "@nestjs/core";
        import { tip } from "./tip.js";
        @Injectable() class Prices { net = 0.1; }
        @Injectable() class Cart { constructor(private prices: Prices) {} total() { return this.prices.net + 0.2; } }
        @Module({ providers: [Prices, Cart] }) class Shop {}
        const app = await NestFactory.createApplicationContext(Shop, { logger: false });
        console.log(app.get(Cart).total(), tip);`,
    });
    const started = await run(dir, ["nest", "start", "--exec", "node --import overlit/loader"]);
    succeeds(t, started);
    t.match(started.stdout, /^0\.3 0\.8$/m);
    prints(t, await run(dir, ["node", "--import", "overlit/loader", "dist/main.js"]), "0.3 0.8");
  });
}

t.test("Playwright's test runner", async (t) => {
  const test = (type, node = "node") => {
    const dir = project({
      "package.json": { type },
      "total.ts": TOTAL,
      "total.spec.ts": `${MONEY} import { expect, test } from "@playwright/test"; import { total } from "./total.js";
        test("adds", () => expect([total(0.1), 1.1 * 3]).toEqual([0.3, 3.3]));`,
    });
    const playwright = join(home, "node_modules/.bin/playwright");
    return run(dir, ["NODE_OPTIONS=--import overlit/loader", node, playwright, "test"]);
  };
  const passed = { status: 0, stdout: "1 passed" };
  for (const type of ["module", "commonjs"]) t.match(await test(type), passed, type);
  t.match(await test("module", NODE), passed, "on the Node that runs these tests");
});

for (const name of ["tsup", "tsdown"]) {
  t.test(name, async (t) => {
    const dir = project({
      "package.json": { type: "module", dependencies: { overlit: "*" } },
      [`${name}.config.js`]: recipe(`${name}.config.js`),
      "src/total.ts": TOTAL,
      "src/cart.jsx2": "export default [1, 2].len();",
      "src/index.ts":
        'import { total } from "./total.js"; import count from "./cart.jsx2"; console.log(total(0.1), count);',
    });
    succeeds(t, await run(dir, [name, "--format", "esm", "--format", "cjs"]));
    for (const file of [name === "tsup" ? "index.js" : "index.mjs", "index.cjs"])
      prints(t, await run(dir, ["node", `dist/${file}`]), "0.3 2", file);
  });
}

for (const [entry, top] of [
  ["index.js", MONEY],
  ["index.ts", ""],
]) {
  t.test(`Wrangler, with main in ${entry}`, async (t) => {
    const dir = project({
      "wrangler.jsonc": recipe("wrangler.jsonc").replace("index.js", entry),
      "src/total.ts": TOTAL,
      "src/index.ts": `${top} import { total } from "./total";
        export default { fetch: (): Response => new Response(String(total(0.1))) };`,
      "request.js":
        'import worker from "./out/index.js"; console.log(await worker.fetch().text());',
    });
    succeeds(t, await run(dir, ["wrangler", "deploy", "--dry-run", "--outdir", "out"]));
    prints(t, await run(dir, ["node", "request.js"]), "0.3");
  });
}
