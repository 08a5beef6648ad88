import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import forEsbuild from "overlit/esbuild";
import forRollup from "overlit/rollup";
import forVite from "overlit/vite";
import forWebpack from "overlit/webpack";
import { rollup } from "rollup";
import t from "tap";
import * as vite from "vite";
import webpack from "webpack";
import { folder, installed, node, prints, write } from "../helpers/process.js";

/** Each writes out/main.js and its map. */
const BUNDLERS = {
  async rollup(dir) {
    const bundle = await rollup({
      input: join(dir, "main.jsx2"),
      plugins: [forRollup()],
      logLevel: "silent",
    });
    await bundle.write({ file: join(dir, "out/main.js"), sourcemap: true });
  },
  esbuild: (dir) =>
    esbuild.build({
      absWorkingDir: dir,
      entryPoints: ["main.jsx2"],
      outfile: "out/main.js",
      bundle: true,
      format: "esm",
      sourcemap: true,
      logLevel: "silent",
      plugins: [forEsbuild()],
    }),
  vite: (dir) =>
    vite.build({
      root: dir,
      configFile: false,
      logLevel: "silent",
      plugins: [forVite()],
      build: {
        outDir: "out",
        sourcemap: true,
        minify: false,
        lib: { entry: "main.jsx2", formats: ["es"], fileName: "main" },
      },
    }),
  webpack: (dir, minimize = false) =>
    new Promise((resolve, reject) => {
      const config = {
        context: dir,
        mode: "production",
        entry: "./main.jsx2",
        devtool: "source-map",
        output: { path: join(dir, "out") },
        optimization: { minimize },
        plugins: [forWebpack()],
      };
      webpack(config, (error, stats) =>
        error || stats.hasErrors() ? reject(error ?? new Error(stats.toString())) : resolve(),
      );
    }),
};

const PROGRAM = {
  "package.json": { type: "module", overlit: { files: { "money/**": "decimal" } } },
  "main.jsx2": `import total from "./money/total.ts"; import plain from "./plain.js"; import wide from "./wide.js";
console.log({ a: 1 } + { total }, plain, wide, /main.jsx2:\\d+:\\d+/.exec(new Error().stack)[0]);`,
  "money/total.ts": "export default (0.1 as number) + 0.2;",
  "plain.js": "export default {};",
  "wide.js": Buffer.from('\uFEFF"use dialect dict"; export default {};', "utf16le"),
};

for (const [name, bundle] of Object.entries(BUNDLERS)) {
  t.test(name, async (t) => {
    for (const make of [installed, folder]) {
      const dir = make(PROGRAM);
      await bundle(dir);
      prints(
        t,
        await node(dir, ["--enable-source-maps", "out/main.js"]),
        "Dict { a: 1, total: 0.3 } {} Dict {} main.jsx2:2:73",
      );
      t.notMatch(
        readFileSync(join(dir, "out/main.js"), "utf8"),
        /FinalizationRegistry|parseStatement|from "overlit/,
      );
    }

    const small = installed({
      "main.jsx2": "const d = { a: [1] } + dict({ b: 2 }); console.log(d.subset(['a']), d.len());",
    });
    await bundle(small, true);
    const { code } = await esbuild.transform(readFileSync(join(small, "out/main.js"), "utf8"), {
      minify: true,
      format: "esm",
    });
    const { length } = gzipSync(code);
    t.ok(length <= 4096, `a Dict program is ${length} bytes, minified and gzipped`);
    const misspelt = folder({ "main.jsx2": "", "package.json": { overlit: { file: {} } } });
    await t.rejects(bundle(misspelt), /package\.json:3:5: unknown setting/);
    await t.rejects(bundle(folder({ "main.jsx2": "\na b" })), /main\.jsx2:2:3: Unexpected token/);
  });
}

t.test("Vite's dev server", async (t) => {
  const root = installed({
    ...PROGRAM,
    "index.html": '<script type="module" src="/main.jsx2"></script>',
  });
  const server = await vite.createServer({
    root,
    configFile: false,
    logLevel: "silent",
    plugins: [forVite()],
    server: { host: "127.0.0.1", port: 0 },
  });
  t.teardown(() => server.close());
  await server.listen();
  const get = (path) => fetch(new URL(path, server.resolvedUrls.local[0]));

  const main = await get("main.jsx2");
  t.match(main.headers.get("content-type"), "javascript");
  t.match(await main.text(), /\$\$literal\(0\)[^]*sourceMappingURL=data:/);
  t.match(await (await get("money/total.ts")).text(), "dialects/decimal");
  t.match(await (await get("main.jsx2?import&raw")).text(), /^export default "import total/);

  t.notMatch(await (await get("plain.js")).text(), "$$literal");
  // Written again and again, since the watcher may still be starting.
  const settings = { type: "module", overlit: { files: { "plain.js": "dict" } } };
  const writer = setInterval(() => write(root, { "package.json": settings }), 500);
  await once(server.watcher, "change");
  clearInterval(writer);
  t.match(await (await get("plain.js")).text(), "$$literal", "a new glob takes effect");
});
