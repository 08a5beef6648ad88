import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest } from "../helpers/long.js";
import {
  CLI,
  NODE,
  ROOT,
  finish,
  folder,
  installed,
  node,
  overlit,
  prints,
  start,
} from "../helpers/process.js";

t.jobs = 2;

const build = (dir, out = "out") => overlit(dir, ["build", "src", "--out-dir", out]);

t.test("the output runs without the loader, from another depth", async (t) => {
  const image = Buffer.from([0x89, 0, 0xff, 0xfe]);
  const dir = installed({
    "package.json": {
      type: "module",
      overlit: {
        dialects: {
          money: ["use dialect decimal", "use extensions { cents } from './lib/money.js'"],
        },
        files: { "src/money/**": "money", "src/*.tax": "money" },
      },
    },
    "lib/money.js": "export const cents = (n) => `${n}c`;",
    "src/main.jsx2": `"use literals { array } from './factory.jsx2'";
      import plain from "./plain.js"; import tax from "./it's %231.tax?v=1"; import price from "./money/price.ts"; import c from "./c.cjs";
      console.log(plain, tax, price, c, [], (await import(\`./b.jsx2\`)).default === plain, new URL("./b.jsx2", import.meta.url).pathname.slice(-4), "./b.jsx2");
      console.log(/src.main.jsx2:\\d+:\\d+/.exec(new Error().stack)[0].slice(4));`,
    "src/factory.jsx2":
      'import { perSite } from "overlit"; export const array = perSite(({ file }) => () => file);',
    "src/plain.js": 'import "../lib/money.js"; export { default } from "./b.jsx2";',
    "src/b.jsx2": "export default { b: 1 };",
    "src/c.cjs": 'module.exports = require("./d.cts");',
    "src/d.cts": '"use dialect decimal"; module.exports = (1.1 as number) * 3;',
    "src/it's #1.tax": "export default (0.1 + 0.2).cents();",
    "src/money/price.ts": "export default (0.1 as number) * 3;",
    "src/money/LICENSE": "Free (as in beer); really.",
    "src/money/logo.png": image,
  });
  prints(t, await build(dir, "dist/app"), "Compiled 6 files and copied 4 to dist/app");
  prints(
    t,
    await node(dir, ["--enable-source-maps", "dist/app/main.js"]),
    "Dict { b: 1 } 0.3c 0.3 3.3 src/main.jsx2 true b.js ./b.jsx2\nmain.jsx2:4:48",
  );

  const out = join(dir, "dist/app");
  t.strictSame(readFileSync(join(out, "money/logo.png")), image);
  const files = readdirSync(out, { recursive: true })
    .map((name) => join(out, name))
    .filter((path) => statSync(path).isFile());
  t.equal(files.length, 16);
  t.strictSame(
    files.filter((path) =>
      [dir, ROOT].some((absolute) => readFileSync(path, "utf8").includes(absolute)),
    ),
    [],
  );
});

t.test("in a package that is not of modules, .jsx2 becomes .mjs", async (t) => {
  const dir = installed({
    "package.json": { type: "commonjs" },
    "src/main.js": 'console.log(require("./a.jsx2").a);',
    "src/a.jsx2": "export const a = {};",
  });
  await build(dir);
  prints(t, await node(dir, ["out/main.js"]), "Dict {}");
});

t.test("every problem is reported, and nothing is written", async (t) => {
  const dir = folder({
    "src/a.jsx2": "(",
    "src/b.js": '"use dialect dcit"',
    "src/c.js": 'import "../outside.jsx2";',
    "src/d.js": `"use literals { array } from './gone.js'"`,
    "src/twin.js": "",
    "src/twin.jsx2": "",
    "outside.jsx2": "",
  });
  const { status, stderr } = await build(dir);
  t.equal(status, 1);
  for (const part of [
    "a.jsx2:1:2",
    "b.js:1:1",
    "OVERLIT_OUTSIDE_BUILD",
    "would both be written to",
    "OVERLIT_MISSING_MODULE",
    "5 errors, so nothing was written",
  ])
    t.match(stderr, part);
  t.notOk(existsSync(join(dir, "out")));
});

longTest(t, "it never writes over its input", async (t) => {
  const dir = folder({ "src/a.js": '"use dialect dict"', "src/src/a.js": "" });
  symlinkSync(join(dir, "src"), join(dir, "link"), "junction");
  for (const out of ["src", "src/out", "link", "."])
    t.match(await build(dir, out), { status: Number, stderr: /input/ }, out);
  t.equal(readFileSync(join(dir, "src/a.js"), "utf8"), '"use dialect dict"');
});

longTest(t, ".tsx2 becomes JavaScript, and .tsx becomes .jsx", async (t) => {
  const dir = installed({
    "src/main.js": 'import { d } from "./d.tsx2"; console.log(d);',
    "src/d.tsx2": "export const d = { a: 1 } as const;",
    "src/page.jsx": 'import View from "./view.tsx"; export default <View />;',
    "src/view.tsx": '"use dialect decimal"; export default (n: number) => <b>{n * 3}</b>;',
  });
  t.match(await overlit(dir, ["build", "src", "--out-dir", "out"]), { status: 0, stderr: /^$/ });
  prints(t, await node(dir, ["out/main.js"]), "Dict { a: 1 }");
  t.match(readFileSync(join(dir, "out/page.jsx"), "utf8"), '"./view.jsx"');
  t.match(readFileSync(join(dir, "out/view.jsx"), "utf8"), /\(n +\) => .*<b>\{/);
  prints(t, await overlit(dir, ["run", "src/main.js"]), "Dict { a: 1 }");
});

t.test("another name for the input is refused", async (t) => {
  const dir = folder({ "src/a.js": '"use dialect dict"; [];', "mounted/.keep": "" });
  // A bind mount is what Linux has in place of a disk that ignores case.
  const script = `mount --bind src mounted && exec "$0" "$@"`;
  const canMount =
    spawnSync("unshare", ["-rm", "sh", "-c", script, "true"], { cwd: dir }).status === 0;
  if (!canMount && !existsSync(join(dir, "SRC")))
    return t.skip("this machine gives a folder one name");
  const args = [CLI, "build", "src", "--out-dir", canMount ? "mounted" : "SRC"];
  const result = canMount
    ? await finish(start("unshare", ["-rm", "sh", "-c", script, NODE, ...args], { cwd: dir }))
    : await node(dir, args);
  t.match(result, { status: 2, stderr: "would overwrite input" });
});

t.test("specifiers follow their files, and declarations are only copied", async (t) => {
  const declaration = "declare const look: { a: string };\nexport default look;";
  const dir = installed({
    "package.json": {
      type: "module",
      imports: { "#*": "./src/*" },
      overlit: { files: { "src/**/*.ts": "native" } },
    },
    "src/main.ts": `"use literals { twice as integer } from './twice.js'";
      import { sum } from "#sum.js";
      const name = "b";
      console.log(21, sum, (await import(\`./\${name}.jsx2\`)).default);`,
    "src/twice.ts": "export const twice = (n: number) => n * 2;",
    "src/sum.js": '"use dialect money"; export const sum = 0.1 + 0.2;',
    "src/b.jsx2": "export default {};",
    "src/look.d.css.ts": declaration,
    "out/main.js.4194300.tmp": "half",
  });
  prints(t, await build(dir), "Compiled 4 files and copied 1 to out");
  prints(t, await node(dir, ["out/main.js"]), "42 0.3 Dict {}");
  t.equal(readFileSync(join(dir, "out/look.d.css.ts"), "utf8"), declaration);
  t.notOk(existsSync(join(dir, "out/main.js.4194300.tmp")));
});
