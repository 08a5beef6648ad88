import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { LOADER, NODE, ROOT, folder, load, node, prints } from "../helpers/process.js";

t.test("the inspector stops at the line as written, and is given the map", async (t) => {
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
