// Renders each component in src/ on a server, hydrates it, and clicks its buttons. It prints what it
// saw as JSON. It runs inside a test's project, with "development" or "production" as its argument.
import { readdirSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { JSDOM, VirtualConsole } from "jsdom";
import overlit from "overlit/vite";
import { build, createServer } from "vite";

const [mode, ...flags] = process.argv.slice(2);
process.env.NODE_ENV = mode;
const names = readdirSync("src").filter((name) => /\.(vue|svelte)$/.test(name));
const all = `${names.map((name, i) => `import c${i} from "./src/${name}";`).join("\n")}
const all = Object.entries({ ${names.map((name, i) => `"${name}": c${i}`).join()} });`;

writeFileSync(
  "server.js",
  `${all} import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
  import { render } from "svelte/server";
  export const pages = {};
  for (const [name, component] of all) {
    try { pages[name] = name.endsWith(".vue") ? await renderToString(createSSRApp(component)) : render(component).body; }
    catch (error) { pages[name] = "threw " + (error.code ?? error.message); }
  }`,
);
writeFileSync(
  "client.js",
  `${all} import { createSSRApp } from "vue"; import { hydrate } from "svelte";
  window.start = (name, target) => {
    const component = new Map(all).get(name);
    return name.endsWith(".vue") ? createSSRApp(component).mount(target) : hydrate(component, { target });
  };`,
);

const warnings = [];
const config = () => ({
  configFile: false,
  mode,
  logLevel: "error",
  plugins: [
    vue(),
    flags.includes("--native") ? [] : overlit(),
    svelte({
      configFile: false,
      onwarn: ({ message, filename }) => warnings.push(`${filename}: ${message}`),
    }),
  ],
  ssr: { noExternal: flags.includes("--bundle") || undefined },
});

async function renderAll() {
  if (mode === "production") {
    await build({ ...config(), build: { ssr: "server.js" } });
    return import(pathToFileURL(resolve("dist/server.js")));
  }
  const settings = { middlewareMode: true, ws: false, watch: null };
  const server = await createServer({
    ...config(),
    server: settings,
    optimizeDeps: { noDiscovery: true },
  });
  return server.ssrLoadModule("/server.js").finally(() => server.close());
}

const { pages } = await renderAll();
const rolldownOptions = { input: "client.js", output: { format: "iife" } };
const { output } = await build({
  ...config(),
  build: { write: false, minify: false, rolldownOptions },
});

const virtualConsole = new VirtualConsole();
for (const event of ["warn", "error", "jsdomError"])
  virtualConsole.on(event, (first) => warnings.push(String(first)));
const { window } = new JSDOM("", {
  runScripts: "outside-only",
  pretendToBeVisual: true,
  virtualConsole,
});
window.eval(output[0].code);

/** A render may set a timer of its own. After one wait alone, a slow render's would still be pending. */
async function settled() {
  for (let turn = 0; turn < 3; turn++) await new Promise((done) => setTimeout(done, 2));
}
const withoutComments = (html) => html.replace(/<!--.*?-->|\sdata-v-\w+(="")?/g, "").trim();
const seen = {};
for (const [name, page] of Object.entries(pages)) {
  seen[name] = [withoutComments(page)];
  if (page.startsWith("threw")) continue;
  const target = window.document.body.appendChild(window.document.createElement("div"));
  target.innerHTML = page;
  window.start(name, target);
  await settled();
  seen[name].push(withoutComments(target.innerHTML));
  for (const button of target.querySelectorAll("button")) {
    button.click();
    await settled();
    seen[name].push(withoutComments(target.innerHTML));
  }
}
console.log(JSON.stringify({ seen, warnings }));
window.close();
