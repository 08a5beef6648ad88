// A React page in headless Chromium, from Vite's dev server and from a build. It needs `chromium` on
// the PATH, or its path in CHROMIUM.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { finish, write } from "../helpers/process.js";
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

  async function open(t, dir, command) {
    const server = startTool(dir, ["vite", command, "--host=127.0.0.1", "--port=0"]);
    const ended = finish(server);
    t.teardown(() => server.kill() && ended);
    let log = "";
    server.stdout.on("data", (text) => (log += text));
    const page = await browser.newPage();
    await page.goto(/http:\S+/.exec(await until(() => log, "http://127.0.0.1:"))[0]);
    const look = async () => (await page.innerText("body")).replace(/\s+/g, " ").trim();
    const shows = async (wanted, message, files = {}) =>
      t.equal(await until(look, wanted, () => write(dir, files)), wanted, message);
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
});
