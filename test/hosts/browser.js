// React, Vue and Svelte in headless Chromium, from Vite's dev server and from a build. It needs `chromium` on
// the PATH, or its path in CHROMIUM.
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { ROOT, finish, write } from "../helpers/process.js";
import { project, require, startTool, succeeds, tool } from "./tools.js";

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((dir) => join(dir, "chromium"))
    .find(existsSync);

const app = (label) => ({
  "App.tsx": `"use dialect decimal";
    import { useState } from "react";
    export default function App({ net }: { net: number }) {
      const [count, setCount] = useState(2);
      return <button onClick={() => setCount(count + 1)}>${label} {net * count}</button>;
    }`,
});
const tip = (sum) => ({ "tip.jsx2": `"use dialect decimal"; export default ${sum};` });

const PAGE = {
  "vite.config.js": `import react from "@vitejs/plugin-react"; import overlit from "overlit/vite";
    export default { plugins: [react(), overlit()] };`,
  "index.html":
    '<div id="app"></div><p id="cart"></p><p id="worker"></p><p id="tip"></p><script type="module" src="/main.jsx2"></script>',
  "main.jsx2": `import { Dict as Imported } from "overlit"; import fromPackage from "opted-in";
    import { createElement } from "react"; import { createRoot } from "react-dom/client";
    import App from "./App.tsx"; import tip from "./tip.jsx2";
    const show = (id, text) => (document.getElementById(id).textContent = text);
    createRoot(document.getElementById("app")).render(createElement(App, { net: 1.1 }));
    show("cart", [JSON.stringify({ a: 1 } + { b: 2 }), fromPackage instanceof Imported].join());
    new Worker(new URL("./sum.tsx2", import.meta.url), { type: "module" }).onmessage = ({ data }) => show("worker", data);
    show("tip", tip);
    import.meta.hot?.accept(["./tip.jsx2"], ([fresh]) => show("tip", fresh.default));`,
  "sum.tsx2": '"use dialect decimal"; postMessage((0.1 as number) + 0.2);',
  ...app("total"),
  ...tip("0.7 + 0.1"),
  "node_modules/opted-in/package.json": { type: "module", exports: "./index.js" },
  "node_modules/opted-in/index.js": '"use dialect dict"; export default {};',
};

const textWith = (button, tipped = "0.8") => `${button} {"a":1,"b":2},true 0.3 ${tipped}`;

t.test("Chromium", { skip: !executablePath && "Chromium is not installed" }, async (t) => {
  const args = ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"];
  const browser = await require("playwright-core").chromium.launch({ executablePath, args });
  t.teardown(() => browser.close());

  async function visit(t, dir, command) {
    const server = startTool(dir, ["vite", command, "--host=127.0.0.1", "--port=0"]);
    const ended = finish(server);
    t.teardown(() => server.kill() && ended);
    let log = "";
    for (const stream of [server.stdout, server.stderr]) stream.on("data", (text) => (log += text));
    const page = await browser.newPage();
    await page.goto(/http:\S+/.exec(await until(() => log, "http://127.0.0.1:"))[0]);
    const look = async () => (await page.innerText("body")).replace(/\s+/g, " ").trim();
    const shows = async (wanted, message, files = {}) =>
      t.equal(await until(look, wanted, () => write(dir, files)), wanted, message);
    return { page, shows, log: () => log };
  }

  async function open(t, dir, command) {
    const { page, shows } = await visit(t, dir, command);
    await shows(textWith("total 2.2"), "the page");
    await page.click("button");
    await shows(textWith("total 3.3"), "after a click");
    return shows;
  }

  await t.test("the dev server", async (t) => {
    const shows = await open(t, project(PAGE), "dev");
    // A reload would put the count back to 2.
    await shows(textWith("sum 3.3"), "fast refresh keeps the state", app("sum"));
    await shows(textWith("sum 3.3", "0.6"), "so does hot.accept", tip("0.2 + 0.4"));
  });

  await t.test("a build", async (t) => {
    const dir = project(PAGE);
    succeeds(t, await tool(dir, ["vite", "build"]));
    await open(t, dir, "preview");
  });

  await t.test("the demo's cart, in Vue", async (t) => {
    const names = ["vite.config.js", "index.html", "Cart.vue"];
    const files = Object.fromEntries(
      names.map((name) => [name, readFileSync(join(ROOT, "demo/cart", name), "utf8")]),
    );
    const dir = project(files);
    const { page, shows, log } = await visit(t, dir, "dev");
    let source = files["Cart.vue"];
    const edited = (from, to) => ({ "Cart.vue": (source = source.replace(from, to)) });
    await shows("2 × Tea: 2.2 + 2 × Stamp: 0.2 + Net: 2.4 Total: 2.86", "the page");
    await page.click("button");
    await shows("3 × Tea: 3.3 + 2 × Stamp: 0.2 + Net: 3.5 Total: 4.17", "after a click");
    await page.evaluate("window.isSamePage = true");
    await shows(
      "3 × Tea: 3.3 + 2 × Stamp: 0.2 + Sum: 3.5 Total: 4.17",
      "an edit keeps the state",
      edited("Net:", "Sum:"),
    );
    await shows(
      "2 × Tea: 2.2 + 2 × Stamp: 0.2 + Sum: 2.1 Total: 2.86",
      "a new operator",
      edited("{{ net }}", "{{ net - 0.3 }}"),
    );

    const style = () => page.evaluate("getComputedStyle(document.querySelector('p')).margin");
    for (const [from, to, wanted] of [
      [
        /$/,
        `<style>p { margin: v-bind('(0.1 + 0.2 === 0.3 ? 3 : 9) + "px"') 1px; }</style>`,
        "3px 1px",
      ],
      ["1px;", "2px;", "3px 2px"],
    ]) {
      const changed = edited(from, to);
      t.equal(await until(style, wanted, () => write(dir, changed)), wanted, "an edit of a style");
    }
    t.ok(await page.evaluate("window.isSamePage"), "none of them loaded the page again");
    t.notMatch(log(), /error|fail/i);
  });

  await t.test("a cart in Svelte", async (t) => {
    const cart = (sum) => ({
      "Cart.svelte": `<script>"use dialect money"; let cart = $state({ total: 0.1 });</script>
        <button onclick={() => (cart.total += 0.2)}>{${sum}}</button>`,
    });
    const dir = project({
      "vite.config.js": `import { svelte } from "@sveltejs/vite-plugin-svelte"; import overlit from "overlit/vite";
        export default { plugins: [svelte({ configFile: false }), overlit()] };`,
      "index.html": `<body><script type="module">import { mount } from "svelte"; import Cart from "./Cart.svelte";
        mount(Cart, { target: document.body });</script>`,
      ...cart("cart.total"),
    });
    const { page, shows, log } = await visit(t, dir, "dev");
    await shows("0.1", "the page");
    await page.click("button");
    await shows("0.3", "after a click");
    await page.evaluate("window.isSamePage = true");
    await shows("0.07", "after an edit", cart("cart.total * 0.7"));
    t.ok(await page.evaluate("window.isSamePage"), "which did not load the page again");
    t.notMatch(log(), /error|fail/i);
  });
});
