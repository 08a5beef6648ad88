// `overlit/globals` is for tools that run TypeScript by themselves. overlit's own must ignore it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { longTest, matrix } from "../helpers/long.js";
import { node, overlit } from "../helpers/process.js";
import { CLASSIC, NATIVE, STRICT, VERSIONS, check, errorsIn, project } from "./projects.js";
import { Tsserver } from "./servers.js";

const FILES = {
  "vat.ts": `"use dialect money";
export const vat = (net: number) => (net * exact("0.19")).round(2, "halfEven");
export function tip(net: number) { "use dialect decimal"; return decimal("0.1").round() * net; }
export const rest = Number(JSON.stringify(Math.round(1 / 3))).toFixed(2);`,
  "plain.ts": `import { exact } from "overlit/exact";
import { allocate, round, sum, toNumbers } from "overlit/money";
const third = exact("1/3");
export const all: number[] = [round(third, 2), sum(new Set([third, 1])), ...allocate(1, [third]), toNumbers(third)];
export const name: string = toNumbers({ name: "a" }).name;`,
};
const NATIVE_FILE = 'export const wrong = (net: number) => net.round(2) + exact("1");';
const BAD_MODE = '"use dialect money"; export const up = 1.5.round(0, "up");';

const optionsWith = (more) => ({
  compilerOptions: { ...STRICT, types: ["overlit/globals"], ...more },
});
const placesIn = ({ stdout }) => errorsIn(stdout).map(({ file, code }) => `${file} ${code}`);
const tsc = (dir) => node(dir, ["node_modules/typescript/bin/tsc"]);

t.setTimeout(600_000);
for (const version of matrix(VERSIONS, [NATIVE])) {
  t.test(
    `on TypeScript ${version}, tsc knows the names, and check still knows the scope`,
    async (t) => {
      const files = { ...FILES, "native.ts": NATIVE_FILE, "mode.ts": BAD_MODE };
      const dir = project(version, {
        ...files,
        "tsconfig.json": optionsWith({ skipLibCheck: false }),
      });
      const [plain, ours] = await Promise.all([tsc(dir), check(dir)]);
      t.strictSame(placesIn(plain), ["mode.ts 2345"]);
      t.strictSame(placesIn(ours), ["mode.ts 2345", "native.ts 2339", "native.ts 2304"]);
    },
  );

  longTest(t, `on TypeScript ${version}, build -p declares numbers`, async (t) => {
    const output = {
      noEmit: false,
      declaration: true,
      outDir: "dist",
      allowImportingTsExtensions: false,
    };
    const dir = project(version, { ...FILES, "tsconfig.json": optionsWith(output) });
    t.match(await overlit(dir, ["build", "-p", "tsconfig.json"]), { status: 0 });
    t.match(readFileSync(join(dir, "dist/vat.d.ts"), "utf8"), "vat: (net: number) => number");
  });
}

longTest(t, "it is found where package exports are not read", async (t) => {
  const options = optionsWith({ module: "commonjs", moduleResolution: "node10" });
  const dir = project(VERSIONS[0], { "vat.ts": FILES["vat.ts"], "tsconfig.json": options });
  t.match(await tsc(dir), { status: 0, stdout: /^$/ });
});

longTest(t, "the editor plugin still knows the scope", async (t) => {
  const settings = optionsWith({ plugins: [{ name: "overlit" }] });
  const dir = project(CLASSIC, { ...FILES, "native.ts": NATIVE_FILE, "tsconfig.json": settings });
  const editor = await new Tsserver(dir).start();
  t.teardown(() => editor.close());
  await editor.open("vat.ts", FILES["vat.ts"]);
  await editor.open("native.ts", NATIVE_FILE);
  t.strictSame(await editor.errors("vat.ts"), []);
  t.strictSame(
    (await editor.errors("native.ts")).map(([text]) => text),
    ["round", "exact"],
  );
});
