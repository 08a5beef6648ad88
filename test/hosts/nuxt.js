// Nuxt builds pages with Vite, and server routes with a bundler of its own.
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { folder, write } from "../helpers/process.js";
import { freePort, recentNode, toolbox } from "./toolbox.js";
import { recipe, succeeds } from "./tools.js";

const { project, run, serve } = await toolbox("nuxt", { nuxt: "4", rolldown: "1" }, recentNode());

const route = (sum) => ({
  "server/api/sum.ts": `"use dialect money"; import "overlit/required"; enum Count { Three = 3 }
    export default defineEventHandler(() => [${sum}, tip(), fee()].join(" "));`,
});

const APP = {
  "package.json": { type: "module", overlit: { files: { "server/utils/**": "money" } } },
  // Nuxt reads this beside its config. The dev tools can look for updates.
  ".nuxtrc": "devtools.enabled=false\ntelemetry=false\n",
  "app/app.vue": "<template><NuxtPage /></template>",
  // Nuxt imports `total` and `tip` by itself, and moves what definePageMeta is given to another module.
  "app/pages/[[name]].vue": `<script setup lang="ts">"use dialect money"; definePageMeta({ fee: 0.2 + 0.4 });</script>
    <template><b>{{ total() }} {{ tip() * 3 }} {{ $route.meta.fee }}</b></template>`,
  "app/utils/total.ts": '"use dialect money"; export const total = (): number => 0.1 + 0.2;',
  "shared/utils/tip.ts": '"use dialect money"; export const tip = (): number => 0.7 + 0.1;',
  "server/utils/fee.ts": "export const fee = (): number => 0.2 + 0.4;",
  ...route("1.1 * Count.Three"),
};
const PAGE = "<b>0.3 2.4 0.6</b>";
const SUM = "3.3 0.8 0.6";

const RECIPE = { "nuxt.config.ts": recipe("nuxt.config.ts") };
const withViteAlone = (settings) => ({
  "nuxt.config.ts": `import overlit from "overlit/vite";
    export default defineNuxtConfig({ vite: { plugins: [overlit()] }, ${settings} });`,
});

async function buildAndServe(t, dir) {
  const result = await run(dir, ["nuxt", "build"]);
  succeeds(t, result);
  // Away from node_modules, as when it is deployed.
  const deployed = folder({});
  cpSync(join(dir, ".output"), deployed, { recursive: true, dereference: true });
  const port = `PORT=${await freePort()}`;
  const get = await serve(t, deployed, ["HOST=127.0.0.1", port, "node", "server/index.mjs"]);
  t.match(await get("/"), PAGE, "a page");
  t.equal(await get("/api/sum"), SUM, "a server route");
  return result.stdout + result.stderr;
}

t.test("a build, and another from the cache", async (t) => {
  const dir = project({
    ...APP,
    ...RECIPE,
    ".nuxtrc": `${APP[".nuxtrc"]}experimental.buildCache=true`,
  });
  t.notMatch(await buildAndServe(t, dir), "was ignored");
  t.match(await buildAndServe(t, dir), "from cache");
});

t.test("the Vite plugin alone reaches the server and prerendering too", async (t) => {
  const dir = project({ ...APP, ...withViteAlone('nitro: { prerender: { routes: ["/ahead"] } }') });
  await buildAndServe(t, dir);
  t.match(readFileSync(join(dir, ".output/public/ahead/index.html"), "utf8"), PAGE);
});

t.test("but not with the build cache, which skips Vite", async (t) => {
  const dir = project({ ...APP, ...withViteAlone("experimental: { buildCache: true }") });
  t.match(await run(dir, ["nuxt", "build"]), {
    status: 1,
    stderr: /"overlit\/rollup".*OVERLIT_UNSUPPORTED_HOST/,
  });
});

for (const [name, config] of [
  ["the dev server", RECIPE],
  ["the dev server, with the Vite plugin alone", withViteAlone("")],
]) {
  t.test(name, async (t) => {
    const dir = project({ ...APP, ...config });
    const port = `--port=${await freePort()}`;
    const get = await serve(t, dir, ["nuxt", "dev", "--no-fork", "--host=127.0.0.1", port]);
    t.match(await until(() => get("/"), "<b>0."), PAGE, "a page");
    t.equal(await get("/api/sum"), SUM, "a server route");
    const edit = () => write(dir, route("2.2 * Count.Three"));
    t.equal(await until(() => get("/api/sum"), "6.6", edit), "6.6 0.8 0.6", "after an edit");
  });
}
