import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import t from "tap";
import { longTest } from "../helpers/long.js";
import {
  LOADER,
  NODE,
  ROOT,
  folder,
  load,
  node,
  prints,
  start,
  write,
} from "../helpers/process.js";

longTest(t, "the inspector stops at the line as written, and is given the map", async (t) => {
  const result = await load({
    "main.js": `import { Session } from "node:inspector"; import { SourceMap } from "node:module";
      const session = new Session(); session.connect(); session.post("Debugger.enable");
      let map;
      session.on("Debugger.scriptParsed", ({ params: { url, sourceMapURL } }) => {
        if (url.endsWith("a.jsx2")) map = new SourceMap(JSON.parse(atob(sourceMapURL.split(",")[1])));
      });
      session.on("Debugger.paused", ({ params: { callFrames: [{ functionName, location }] } }) => {
        const { originalLine, originalColumn } = map.findEntry(location.lineNumber, location.columnNumber);
        console.log(functionName, originalLine + 1, originalColumn + 1);
      });
      session.post("Debugger.setBreakpointByUrl", { urlRegex: "a\\\\.jsx2$", lineNumber: 2 });
      (await import("./a.jsx2")).total([1]);`,
    "a.jsx2":
      "export function total(list) {\n  let sum = { n: 0 };\n  sum.n += list.len();\n  return sum;\n}",
  });
  // V8 stops at the first step that does something, which is to keep `sum`.
  prints(t, result, "total 3 3");
});

t.test("c8 reports the lines as written", async (t) => {
  const dir = folder({
    "main.jsx2":
      "function used(a) {\n  if (a > 5) {\n    return [a + 1];\n  }\n  return { a } + {};\n}\nfunction unused() {\n  return [];\n}\nused(1);\n",
  });
  const c8 = [join(ROOT, "node_modules/c8/bin/c8.js"), "--extension=.jsx2", "--reporter=lcovonly"];
  t.match(await node(dir, [...c8, NODE, "--import", LOADER, "main.jsx2"]), { status: 0 });
  const report = readFileSync(join(dir, "coverage/lcov.info"), "utf8");
  t.strictSame(report.match(/^DA:\d+(?=,0)/gm).join(), "DA:3,DA:4,DA:7,DA:8,DA:9");
  t.strictSame(report.match(/^FN:.*/gm), ["FN:1,used", "FN:7,unused"]);
});

longTest(t, "--watch sees an edited macro, what it imports, and package.json", async (t) => {
  const dir = folder({
    "main.js": `"use macros { m } from './m.js'"; console.log("edition", 0, {});`,
    "m.js":
      'import n from "./n.js"; export const m = { Literal: (node) => node.value === 0 && { type: "Literal", value: n } };',
    "n.js": "export default 1;",
  });
  const child = start(NODE, ["--watch", "--import", LOADER, "main.js"], { cwd: dir });
  t.teardown(() => child.kill());
  let output = "";
  child.stdout.on("data", (text) => (output += text));
  // Written again and again, since the watcher may not be listening yet.
  async function shows(text, files = {}) {
    for (let i = 0; i < 300 && !output.includes(text); i++) {
      if (i % 30 === 10) write(dir, files);
      await setTimeout(200);
    }
    t.match(output, text);
  }
  await shows("edition 1 {}");
  await shows("edition 2 {}", { "n.js": "export default 2;" });
  await shows("edition 2 Dict {}", {
    "package.json": { type: "module", overlit: { files: { "main.js": "dict" } } },
  });
});
