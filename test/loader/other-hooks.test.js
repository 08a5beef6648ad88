// Code that has no file, and how often another hook is asked for a file that opts in.
import t from "tap";
import { matrix } from "../helpers/long.js";
import { LOADER, folder, node, prints } from "../helpers/process.js";

t.jobs = 2;

const REGISTER = 'import { register } from "node:module"; register("./hooks.js", import.meta.url);';
const ORDERS = [
  ["--import", "./register.js", "--import", LOADER],
  ["--import", LOADER, "--import", "./register.js"],
];

const run = (files, order = ORDERS[0]) =>
  node(folder({ "register.js": REGISTER, ...files }), ["--no-warnings", ...order, "main.js"]);

const SUM = '"use dialect money"; import "overlit/required"; export default 0.1 + 0.2;';

const VIRTUAL = `const SOURCES = ${JSON.stringify({
  sum: SUM,
  mention: "export default `\n'use dialect money';`.length;",
  wrong: '"use dialect monee";',
})};
  export const resolve = (name, context, next) =>
    name.startsWith("virtual:") ? { url: name, shortCircuit: true }
    : name.endsWith(".made") ? { url: new URL(name, context.parentURL).href, shortCircuit: true }
    : next(name, context);
  export function load(url, context, next) {
    const source = url.endsWith(".made") ? SOURCES.sum : SOURCES[url.replace("virtual:", "")];
    return source ? { format: "module", source, shortCircuit: true } : next(url, context);
  }`;

for (const order of matrix(ORDERS, ORDERS.slice(0, 1))) {
  t.test("a directive in a data: URL or a virtual module is compiled", async (t) => {
    const names = [
      `data:text/javascript,${encodeURIComponent(SUM)}`,
      `data:text/javascript;base64,${btoa(SUM)}`,
      "virtual:sum",
      "./absent.made",
      "virtual:mention",
      "virtual:wrong",
      'data:text/javascript,"use dialect monee"',
      "./present.made",
    ];
    const main = `for (const name of ${JSON.stringify(names)})
      console.log(await import(name).then((m) => m.default, (error) => error.code));`;
    const result = await run({ "hooks.js": VIRTUAL, "main.js": main, "present.made": SUM }, order);
    const codes = ["UNKNOWN_DIALECT", "UNKNOWN_DIALECT", "CANNOT_COMPILE"];
    const lines = [0.3, 0.3, 0.3, 0.3, 21, ...codes.map((code) => `OVERLIT_${code}`)];
    prints(t, result, lines.join("\n"));
  });

  t.test("a hook that changes the text runs once for each ES module", async (t) => {
    const files = {
      "hooks.js": `const runs = {};
        export async function load(url, context, next) {
          const loaded = await next(url, context);
          if (!url.includes("/src/")) return loaded;
          runs[url] = (runs[url] ?? 0) + 1;
          return { ...loaded, source: loaded.source + "\\nexport const runs = " + runs[url] + ";" };
        }`,
      "src/a.js": SUM,
      "src/b.ts": SUM.replace("0.2", "(0.2 as number)"),
      "src/c.jsx2": SUM,
      "src/d.tsx2": SUM.replace("0.2", "(0.2 as number)"),
      "main.js": `for (const name of ["a.js", "b.ts", "c.jsx2", "d.tsx2"]) {
        const { default: sum, runs } = await import("./src/" + name);
        console.log(sum, runs);
      }`,
    };
    prints(t, await run(files, order), Array(4).fill("0.3 1").join("\n"));
  });
}

t.test("a hook may replace a file that would not compile", async (t) => {
  const files = {
    "hooks.js": `export const load = (url, context, next) => url.endsWith("/a.js")
      ? { format: "module", source: "export default 7;", shortCircuit: true } : next(url, context);`,
    "a.js": '"use dialect monee";',
    "main.js": 'import a from "./a.js"; console.log(a);',
  };
  prints(t, await run(files), "7");
});
