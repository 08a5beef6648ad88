import { join } from "node:path";
import t from "tap";
import { longTest } from "../helpers/long.js";
import { LOADER, NODE_MAJOR, ROOT, folder, installed, node, overlit } from "../helpers/process.js";

t.jobs = 2;

const TSX = import.meta.resolve("tsx");
const TSC = join(ROOT, "node_modules/typescript/bin/tsc");
const tsconfig = (options) => ({
  compilerOptions: {
    rootDir: "src",
    outDir: "out",
    module: "nodenext",
    types: [],
    noCheck: true,
    ...options,
  },
});

for (const [name, options] of Object.entries({
  "a map in a file": { sourceMap: true },
  "an inline map": { inlineSourceMap: true, sourceRoot: "../src" },
})) {
  longTest(t, `tsc's output with ${name} leads back to the TypeScript`, async (t) => {
    const line = 'const n: number = 0.1 + 0.2; throw new Error("sum " + n);';
    const dir = installed({
      "src/a.ts": `"use dialect decimal";\ninterface A {\n  a: 1;\n}\nenum E { A }\n${line}\nexport {};`,
      "tsconfig.json": tsconfig(options),
    });
    const place = new RegExp(`sum 0\\.3\\n +at .*src.a\\.ts:6:${line.indexOf("new") + 1}`);
    t.match(await node(dir, [TSC]), { status: 0 });
    t.match((await node(dir, ["--import", LOADER, "out/a.js"])).stderr, place, "under the loader");
    t.match(await overlit(dir, ["build", "out", "--out-dir", "deep/dist"]), {
      stdout: "Compiled 1 file and copied 0",
    });
    t.match(
      (await node(dir, ["--enable-source-maps", "deep/dist/a.js"])).stderr,
      place,
      "when built",
    );
  });
}

const PRICE = `HEAD
export function price(x) {
  if (x > 5) {
    return [x * 2];
  }
  return x + 0.1;
}
export function unused() {
  return {};
}
`;

t.test(
  "node --test's coverage names the lines that did not run",
  { skip: NODE_MAJOR < 22 && "Node 20 miscounts under any map" },
  async (t) => {
    async function uncovered(name, head, preloads, files) {
      const dir = folder({
        [name]: PRICE.replace("HEAD", head),
        "a.test.js": `import { price } from "./${name}"; price(1);`,
        "package.json": { type: "module", overlit: { files } },
      });
      const flags = [
        "--enable-source-maps",
        "--test",
        "--experimental-test-coverage",
        "--test-reporter=tap",
      ];
      const { stdout } = await node(dir, [
        ...preloads.flatMap((each) => ["--import", each]),
        ...flags,
      ]);
      const [, lines, , functions, missed] = /# price\.\w+ .*/
        .exec(stdout)[0]
        .split("|")
        .map((cell) => cell.trim());
      return { lines, functions, missed };
    }
    const expected = await uncovered("price.js", '"use strict";', []);
    t.strictSame(expected, { lines: "60.00", functions: "50.00", missed: "4-5 9-10" });
    t.strictSame(await uncovered("price.js", '"use dialect decimal";', [LOADER]), expected);
    t.strictSame(
      await uncovered("price.js", "const a = 1;", [LOADER], { "price.js": "dict" }),
      expected,
    );
    t.strictSame(await uncovered("price.tsx2", "// A comment", [LOADER]), expected);
    const { missed } = await uncovered("price.ts", '"use dialect decimal";', [TSX, LOADER]);
    t.equal(missed, expected.missed, "beside tsx");
  },
);
