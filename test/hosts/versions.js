// The oldest version of each host that its plugin serves, and one that it refuses.
import { cpSync, readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { ROOT, prints } from "../helpers/process.js";
import { toolbox } from "./toolbox.js";
import { HOME, succeeds } from "./tools.js";

const REACT = { react: "19", "react-dom": "19" };

const oldest = await toolbox("oldest", {
  ...REACT,
  "@rspack/core": "1.0.0",
  esbuild: "0.14.8",
  next: "15.3.0",
  rolldown: "1.0.0",
  rollup: "2.78.0",
  "ts-blank-space": "0.6.0",
  vite: "3.1.0",
  webpack: "5.36.0",
});
const tooOld = await toolbox("too-old", {
  ...REACT,
  esbuild: "0.14.7",
  next: "15.2",
  rollup: "2.77",
  vite: "3.0",
  webpack: "5.35",
});
const vite4 = await toolbox("vite-4", { vite: "4" });
const vite5 = await toolbox("vite-5", { vite: "5.0" });

const PROGRAM = {
  "package.json": { type: "module", overlit: { files: { "*.ts": "money" } } },
  "main.jsx2": `import total from "./total.ts"; import tip from "./tip.js"; import count from "./count.tsx2";
    console.log({ total } + { tip, count });`,
  "total.ts": "export default (0.1 as number) + 0.2;",
  "tip.js": '"use dialect decimal"; export default 0.7 + 0.1;',
  "count.tsx2": "export default [1 as number].len();",
};

function bundle({ home, project, run }, name) {
  cpSync(join(ROOT, "test/bundlers/bundle.js"), join(home, "bundle.js"));
  const dir = project(PROGRAM);
  // An old webpack hashes with MD4.
  const node = ["node", "--openssl-legacy-provider"];
  return [dir, run(dir, [...node, join(home, "bundle.js"), name, "main.jsx2"])];
}

const refusal = (text) => ({
  status: 1,
  stderr: new RegExp(`needs version ${text}.*Upgrade it, or .*OVERLIT_UNSUPPORTED_HOST`),
});

for (const name of ["rollup", "rolldown", "esbuild", "webpack", "rspack"]) {
  t.test(`the oldest ${name}`, async (t) => {
    const [dir, built] = bundle(oldest, name);
    succeeds(t, await built);
    prints(
      t,
      await oldest.run(dir, ["node", "out/main.mjs"]),
      "Dict { total: 0.3, tip: 0.8, count: 1 }",
    );
  });
}

t.test("bundlers that are too old", async (t) => {
  for (const [name, text] of [
    ["rollup", "2.78 or later of Rollup, and this is 2.77"],
    ["esbuild", "0.14.8 or later of esbuild, and this is 0.14.7"],
    ["webpack", "5.36 or later of webpack, and this is 5.35"],
    ["vite", "3.1 or later of Vite"],
  ])
    t.match(await bundle(tooOld, name)[1], refusal(text), name);
});

t.test("the oldest esbuild fails a build in which another plugin took a file", async (t) => {
  const dir = oldest.project({
    "a.js": '"use dialect money";',
    "build.js": `import { build } from "esbuild"; import overlit from "overlit/esbuild";
      const earlier = { name: "earlier", setup: ({ onLoad }) => onLoad({ filter: /./ }, () => ({ contents: "" })) };
      await build({ entryPoints: ["a.js"], write: false, plugins: [earlier, overlit()] });`,
  });
  t.match(await oldest.run(dir, ["node", "build.js"]), {
    status: 1,
    stderr: "List overlit() before",
  });
});

for (const [version, { project, run, serve }] of [
  ["3.1", oldest],
  ["4", vite4],
  ["5.0", vite5],
]) {
  t.test(`Vite ${version}`, async (t) => {
    const dir = project({
      ...PROGRAM,
      "vite.config.js": `import overlit from "overlit/vite";
        export default { plugins: [overlit()], build: { target: "es2022" } };`,
      "index.html": '<script type="module" src="/page.js"></script>',
      "page.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
      "worker.js": '"use dialect money"; import "./main.jsx2"; console.log(1.1 * 3);',
      "inline.html": '<script>"use dialect money";</script>',
    });
    succeeds(t, await run(dir, ["vite", "build"]));
    const worker = readdirSync(join(dir, "dist/assets")).find((name) => name.startsWith("worker"));
    t.match(
      (await run(dir, ["node", `dist/assets/${worker}`])).stdout,
      /total: 0\.3, tip: 0\.8, count: 1 }\n3\.3\n/,
      "a worker",
    );

    const get = await serve(t, dir, ["vite", "dev", "--host=127.0.0.1", "--port=0"]);
    for (const path of ["/main.jsx2", "/total.ts", "/count.tsx2"])
      t.match(await get(path), /^(?!.*as number).*import .*overlit.dist/s, path);
    t.match(await get("/inline.html"), "overlit cannot compile");
  });
}

const NEXT = {
  "next.config.js": `import withOverlit from "overlit/next";
    export default withOverlit({ experimental: { cpus: 1 }, outputFileTracingRoot: ${JSON.stringify(HOME)} });`,
  "pages/index.js": '"use dialect money"; export default () => <b>{0.1 + 0.2}</b>;',
};

async function buildsWithNext(t, { project, run }, ...flags) {
  const dir = project(NEXT);
  succeeds(t, await run(dir, ["next", "build", "--no-lint", ...flags]));
  t.match(readFileSync(join(dir, ".next/server/pages/index.html"), "utf8"), "<b>0.3</b>");
}

t.test("Next.js 15.3, with Turbopack", (t) => buildsWithNext(t, oldest, "--turbopack"));

t.test("Next.js 15.2, with webpack alone", async (t) => {
  await buildsWithNext(t, tooOld);
  const dev = ["next", "dev", "--turbopack", "--hostname=127.0.0.1", "--port=0"];
  const { stderr } = await tooOld.run(tooOld.project(NEXT), dev);
  t.match(stderr, refusal("15.3 or later of Next.js with Turbopack, and this is 15.2").stderr);
});
