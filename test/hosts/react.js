// React Compiler, which says nothing when it skips a component.
import t from "tap";
import { node, prints } from "../helpers/process.js";
import { project } from "./tools.js";

const BUILD = `import { readFileSync, writeFileSync } from "node:fs";
import babel from "@babel/core";
import { transform } from "overlit/compiler";
import { renderToString } from "react-dom/server";
import { createElement } from "react";

const ours = transform(readFileSync("Price.jsx", "utf8"), { filename: "Price.jsx" });
const { code } = babel.transformSync(ours.code, {
  filename: "Price.jsx",
  plugins: ["react-compiler"],
  presets: [["@babel/react", { runtime: "automatic" }]],
});
writeFileSync("Price.js", code);
const { Price } = await import("./Price.js");
const html = renderToString(createElement(Price, { net: 0.1, items: [1, 2] }));
console.log(code.includes("react/compiler-runtime") ? "memoized" : "skipped", html);`;

const COMPONENTS = [
  ["exact", "const sum = net * (1 + 0.1) + items.length;", "2.11"],
  ["exact", "let sum = 0; for (let i = 0; i < items.length; i++) sum += items[i] * net;", "0.3"],
  ["exact", "let sum; switch (net + 0.2) { case 0.3: sum = 1; break; default: sum = 2; }", "1"],
  ["decimal", "const sum = items.map((item) => (item * net + 0.2).round(2)).join();", "0.3,0.4"],
  ["decimal", "const total = { net }; total.net += 0.2; const sum = total?.net.round(2);", "0.3"],
  ["collections", "const sum = useMemo(() => (items + items).len(), [items]);", "4"],
  ["dict", "const sum = useMemo(() => ({ net } + { items }).len(), [net, items]);", "2"],
  ["exact", "let sum = 0; try { sum = JSON.parse(net + 0.2); } catch {}", "0.3", "skipped"],
  ["exact", "const { sum = net + 0.2 } = items;", "0.3", "skipped"],
];

t.jobs = 2;
for (const [dialect, body, sum, outcome = "memoized"] of COMPONENTS) {
  t.test(body, async (t) => {
    const dir = project({
      "build.js": BUILD,
      "Price.jsx": `"use dialect ${dialect}"; import { useMemo } from "react";
        export function Price({ net, items }) { ${body} return <b>{sum}</b>; }`,
    });
    prints(t, await node(dir, ["build.js"]), `${outcome} <b>${sum}</b>`);
  });
}
