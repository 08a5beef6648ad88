// What only Vite's dev server does. test/hosts has its frameworks, and a page in a browser.
import overlit from "overlit/vite";
import t from "tap";
import { createServer } from "vite";
import { installed, write } from "../helpers/process.js";
import { until } from "./wait.js";

async function serve(t, files) {
  const root = installed(files);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [overlit()],
    server: { host: "127.0.0.1", port: 0 },
  });
  t.teardown(() => server.close());
  await server.listen();
  const get = (path) => fetch(server.resolvedUrls.local[0] + path);
  return { root, server, get, text: async (path) => (await get(path)).text() };
}

t.test("every kind of file is served as a module", async (t) => {
  const { get, text } = await serve(t, {
    "package.json": { overlit: { files: { "*.{ts,cash}": "decimal" } } },
    "main.jsx2": 'import.meta.hot.accept(["./tip.cash"], () => [1]); import "./tip.cash";',
    "total.ts": "export default (0.1 as number) + 0.2;",
    "typed.tsx2": "export enum Size { Small } export default [1 as number];",
    "tip.cash": "export default 1.1 * 3;",
  });
  for (const path of ["main.jsx2", "total.ts", "typed.tsx2", "tip.cash"]) {
    const response = await get(path);
    const code = await response.text();
    t.match(response.headers.get("content-type"), "javascript", path);
    t.match(code, /overlit.*[^]*sourceMappingURL=data:/);
    t.notMatch(code, /as number|enum /);
  }
  t.match(await text("main.jsx2"), 'hot.accept(["/tip.cash');
  t.match(await text("main.jsx2?import&raw"), /^export default "import.meta/);
});

t.test("a script with no import or export gets no require, which a browser lacks", async (t) => {
  const { text } = await serve(t, {
    "package.json": {},
    "a.js": '"use dialect exact"; alert(1 / 3);',
  });
  const code = await text("a.js");
  t.match(code, /import .*dialects\/.*exact/);
  t.notMatch(code, "require(");
});

t.test("a stray % in a URL is no error", async (t) => {
  const { get } = await serve(t, { "index.html": "home" });
  for (const path of ["sale-100%", "%E0%A4%A", "a%00b.jsx2"])
    t.not((await get(path)).status, 500, path);
});

t.test("a directive in an inline script is an error", async (t) => {
  const page = (script) => `<pre>"use dialect decimal";</pre>\n${script}`;
  const { get, text } = await serve(t, {
    "module.html": page('<script type="module">\n  "use dialect decimal";</script>'),
    "classic.html": page('<script>function f() { "use dialect decimal"; }</script>'),
    "harmless.html": page(`<!-- <script>"use dialect decimal";</script> -->
      <script type="text/plain">"use dialect decimal";</script>
      <script>console.log("use dialect decimal");</script>`),
  });
  t.match(await text("module.html"), "module.html:3:3: overlit cannot compile");
  t.match(await text("classic.html"), "classic.html:2:24: overlit cannot compile");
  t.equal((await get("harmless.html")).status, 200);
});

t.test("an edit to a macro or a glob reaches the modules that it changes", async (t) => {
  const macro = (word) =>
    `export const stamp = { ThisExpression: () => ({ type: "Literal", value: "${word}" }) };`;
  const { root, text } = await serve(t, {
    "main.js": `"use macros { stamp } from './stamp.js'"; import "./stamp.js"; console.log(this);`,
    "stamp.js": macro("first"),
    "plain.js": "export default {};",
  });
  const afterEdit = (path, wanted, files) =>
    until(
      () => text(path),
      wanted,
      () => write(root, files),
    );
  t.match(await text("main.js"), '"first"');
  t.match(await afterEdit("main.js", '"second"', { "stamp.js": macro("second") }), '"second"');

  t.notMatch(await text("plain.js"), "dialects/dict");
  const settings = { "package.json": { overlit: { files: { "plain.js": "dict" } } } };
  t.match(await afterEdit("plain.js", "dialects/dict", settings), "dialects/dict");
});
