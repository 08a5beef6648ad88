// The package as a user gets it.
import { cpSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import t from "tap";
import { longTest } from "./helpers/long.js";
import { ROOT, fails, finish, folder, installed, node, prints, start } from "./helpers/process.js";

const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

longTest(
  t,
  "the tarball, with its declared dependencies alone",
  { skip: process.platform === "win32" },
  async (t) => {
    const dir = folder({
      "app.jsx2": '"use dialect decimal"; console.log({ a: 0.1 + 0.2 });',
      "app.ts": '"use dialect dict"; console.log({} as object);',
      "types.ts": `import { Dict, method, operators, perSite, type Site } from "overlit";
      import { transform } from "overlit/compiler"; import { decimal } from "overlit/decimal";
      export const all = [new Dict().subset([]), perSite((site: Site) => () => site.line), decimal("1").toFixed(2)];
      export const twice: (n: number) => number = method(Number, (n: number) => n * 2);
      export const code: string | undefined = transform("", { filename: "a.js" })?.code;
      // @ts-expect-error
      operators(Date, { "++": () => 1 });`,
    });
    // Packed from a copy with no scripts, since a build would pull dist from under other tests.
    const copy = folder({ "package.json": { ...manifest, scripts: {} } });
    for (const name of ["dist", "lib", "loader"])
      cpSync(join(ROOT, name), join(copy, name), { recursive: true });
    const unpack = `npm pack --silent "$0" && mkdir -p node_modules/overlit && tar xzf *.tgz --strip-components=1 -C node_modules/overlit`;
    t.match(await finish(start("sh", ["-c", unpack, copy], { cwd: dir })), { status: 0 });
    for (const name of Object.keys(manifest.dependencies)) {
      const link = join(dir, "node_modules", name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(join(ROOT, "node_modules", name), link);
    }

    prints(t, await node(dir, ["--import", "overlit/loader", "app.jsx2"]), "Dict { a: 0.3 }");
    prints(
      t,
      await node(dir, [join("node_modules/overlit", manifest.bin.overlit), "run", "app.jsx2"]),
      "Dict { a: 0.3 }",
    );
    const typeScript = await node(dir, ["--import", "overlit/loader", "app.ts"]);
    if (typeScript.status === 0) prints(t, typeScript, "Dict {}");
    else fails(t, typeScript, "app.ts:1:1: ", "OVERLIT_MISSING_STRIPPER");

    const tsc = [
      join(ROOT, "node_modules/typescript/bin/tsc"),
      "--strict",
      "--noEmit",
      "--module",
      "nodenext",
      "types.ts",
    ];
    t.match(await node(dir, tsc), { status: 0, stdout: /^$/ });
  },
);

// These were built by earlier releases, and are never built again.
for (const fixture of ["release-0.1", "built-format-2", "built-format-3"]) {
  t.test(`${fixture}: its output, and its settings, still run`, async (t) => {
    const dir = installed({});
    cpSync(join(ROOT, "test/fixtures", fixture), dir, { recursive: true });
    const expected = readFileSync(join(dir, "output.txt"), "utf8").trimEnd();
    prints(t, await node(dir, ["built/main.js"]), expected, "the built output");
    prints(
      t,
      await node(dir, ["--import", "overlit/loader", "src/main.jsx2"]),
      expected,
      "its source",
    );
  });
}
