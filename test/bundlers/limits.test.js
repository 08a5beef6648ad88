// Where a bundler, or another plugin, could have made a directive do nothing.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import * as esbuild from "esbuild";
import forEsbuild from "overlit/esbuild";
import forRolldown from "overlit/rolldown";
import forRollup from "overlit/rollup";
import { rolldown } from "rolldown";
import { rollup } from "rollup";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { folder, node, prints, write } from "../helpers/process.js";

const SUM = '"use dialect decimal"; console.log(0.1 + 0.2);';

t.test("esbuild", async (t) => {
  const build = (files, options) =>
    esbuild.build({
      absWorkingDir: folder(files),
      entryPoints: Object.keys(files).slice(0, 1),
      bundle: true,
      write: false,
      logLevel: "silent",
      plugins: [forEsbuild()],
      ...options,
    });
  const earlier = {
    name: "earlier",
    setup: ({ onLoad }) => onLoad({ filter: /a\.js$/ }, () => ({ contents: SUM })),
  };
  await t.rejects(
    build({ "a.js": SUM }, { plugins: [earlier, forEsbuild()] }),
    /a\.js:1:1: [^]*List overlit\(\) before/,
  );
  await t.rejects(build({}, { stdin: { contents: SUM } }), /<stdin>:1:1: overlit cannot compile/);

  const textOf = async (...args) => (await build(...args)).outputFiles[0].text;
  t.match(
    await textOf({ "a.js": `${SUM} alert(<b />);` }, { loader: { ".js": "jsx" } }),
    /createElement[^]*sites/,
  );
  t.notMatch(await textOf({ "a.js": SUM }, { loader: { ".js": "text" } }), "sites");

  const map = {
    version: 3,
    sources: ["first.ts"],
    sourcesContent: ["first"],
    names: [],
    mappings: "AAAA,uBAAC",
  };
  const built = { "a.js": `${SUM}\n//# sourceMappingURL=a.js.map`, "a.js.map": map };
  const [, data] = /base64,(.*)/.exec(await textOf(built, { sourcemap: "inline" }));
  t.match(atob(data), "first.ts", "a file's own map is followed");
});

t.test("esbuild: a .jsx2 file's imports of CommonJS that stays out of the bundle", async (t) => {
  const dir = folder({
    "package.json": { browser: { "./server.cjs": false } },
    "a.jsx2":
      'import old from "old"; import modern from "modern"; import "./server.cjs"; console.log(typeof old, typeof modern);',
    "node_modules/modern/package.json": { type: "module", main: "index.js" },
    "node_modules/modern/index.js": "export default () => {};",
    "server.cjs": 'exports.a = console.log("server code");',
    "node_modules/old/index.js": "exports.__esModule = true; exports.default = () => {};",
  });
  for (const [format, outfile] of [
    ["cjs", "out.cjs"],
    ["esm", "out.mjs"],
  ]) {
    const options = {
      format,
      outfile,
      bundle: true,
      external: ["old", "modern"],
      plugins: [forEsbuild()],
    };
    await esbuild.build({ ...options, absWorkingDir: dir, entryPoints: ["a.jsx2"] });
    prints(t, await node(dir, [outfile]), "object function", format);
  }
});

for (const [name, tool, plugin] of [
  ["Rollup", rollup, forRollup],
  ["Rolldown", rolldown, forRolldown],
]) {
  t.test(`${name}: a directive in what another plugin made`, async (t) => {
    const build = async (input, other) =>
      (await tool({ input, plugins: [plugin(), other] })).generate({});
    const virtual = { name: "virtual", resolveId: (id) => `\0${id}`, load: () => SUM };
    await t.rejects(build("prices", virtual), /prices:1:1: overlit cannot compile/);

    const language = { name: "language", transform: (code) => code.replace("# Prices", "") };
    const page = join(folder({ "a.page": `# Prices\n${SUM}` }), "a.page");
    await t.rejects(build(page, language), /a\.page:2:1: overlit cannot compile/);
  });
}

longTest(t, "Rollup erases types, unless another plugin has", async (t) => {
  const bundle = async (text, ...others) => {
    const input = join(folder({ "a.ts": `"use dialect decimal"; ${text}` }), "a.ts");
    const built = await rollup({ input, plugins: [...others, forRollup()] });
    return (await built.generate({})).output[0].code;
  };
  t.match(await bundle("alert<Kind>(it);"), /alert *\(it\)/);
  const types = {
    name: "types",
    transform: (code) => esbuild.transform(code, { loader: "ts", sourcemap: true }),
  };
  t.match(await bundle("export enum Size { Small }", types), '"Small"');
});

longTest(t, "Rollup: a script with no import or export needs no require", async (t) => {
  for (const manifest of [{}, { type: "commonjs" }]) {
    const dir = folder({ "package.json": manifest, "a.js": `${SUM} // not module.exports` });
    const bundle = await rollup({ input: join(dir, "a.js"), plugins: [forRollup()] });
    await bundle.write({ file: join(dir, "out.mjs") });
    t.equal(execFileSync(process.execPath, ["out.mjs"], { cwd: dir, encoding: "utf8" }), "0.3\n");
  }
});

t.test("a directive in Astro's frontmatter", async (t) => {
  const input = join(folder({ "a.astro": `---\n${SUM}\n---\n<b />` }), "a.astro");
  await t.rejects(
    rollup({ input, plugins: [forRollup()] }),
    /a\.astro:2:1: overlit cannot compile/,
  );
});

t.test("Rollup's cache", async (t) => {
  const dir = folder({ "a.js": "console.log(0.1 + 0.2);" });
  let cache;
  for (const dialect of ["native", "decimal", "native"]) {
    write(dir, {
      "package.json": { overlit: { files: dialect === "native" ? {} : { "a.js": dialect } } },
    });
    const bundle = await rollup({ input: join(dir, "a.js"), plugins: [forRollup()], cache });
    t.equal(
      (await bundle.generate({})).output[0].code.includes("sites"),
      dialect !== "native",
      dialect,
    );
    ({ cache } = bundle);
  }
});

longTest(
  t,
  "a macro that ends its thread, or is mended, does not stop the next build",
  async (t) => {
    const dir = folder({ "a.js": `"use macros { m } from './m.js'"; console.log([]);` });
    const build = () => rollup({ input: join(dir, "a.js"), plugins: [forRollup()] });
    await t.rejects(build(), /a\.js:1:1: cannot find the module "\.\/m\.js"/);
    write(dir, { "m.js": "export const m = { ArrayExpression: () => process.exit() };" });
    await t.rejects(build(), /a\.js: a macro ended the thread/);
    write(dir, { "m.js": "export const m = {};" });
    await t.resolves(build());
  },
);
