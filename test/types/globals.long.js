// The tools that run TypeScript by themselves, each with `overlit/globals` and without.
import { readFileSync, readdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { finish, installed, start } from "../helpers/process.js";

const modules = install(
  "typescript@5.9",
  "eslint@9",
  "typescript-eslint@8",
  "vue@3",
  "vue-tsc@3",
  "svelte@5",
  "svelte-check@4",
  "tsup@8",
  "tsdown@0.23",
);
// tsdown needs a later Node than overlit does.
const nodeName = `node-${process.platform}-${process.arch}`;
const laterNode = join(install(`${nodeName}@24`), nodeName, "bin/node");

const SOURCE = `"use dialect money";
export const vat = (net: number) => (net * exact("0.19")).round(2);
export const gross = (net: number) => net + vat(net);`;

/** Runs a tool in two projects, and gives what came of it without the types and with them. */
function withoutAndWith(files, args) {
  return Promise.all(
    [[], ["overlit/globals"]].map(async (types) => {
      const compilerOptions = {
        strict: true,
        module: "esnext",
        moduleResolution: "bundler",
        target: "es2022",
        declaration: true,
        skipLibCheck: true,
        types,
      };
      const dir = installed({
        "tsconfig.json": { compilerOptions, include: ["src"] },
        "src/index.ts": SOURCE,
        ...files,
      });
      for (const name of readdirSync(modules))
        symlinkSync(join(modules, name), join(dir, "node_modules", name));
      const [tool, ...rest] = args;
      const run = start(laterNode, [join(modules, ".bin", tool), ...rest], { cwd: dir });
      return { dir, ...(await finish(run)) };
    }),
  );
}

t.setTimeout(600_000);

t.test("typescript-eslint", async (t) => {
  const config = `import tseslint from "typescript-eslint";
    export default [...tseslint.configs.recommendedTypeChecked, { languageOptions: { parserOptions: { projectService: true } } }];`;
  const [before, after] = await withoutAndWith({ "eslint.config.mjs": config }, ["eslint", "src"]);
  t.match(before, { status: 1, stdout: "no-unsafe-call" });
  t.match(after, { status: 0, stdout: /^$/ });
});

t.test("vue-tsc", async (t) => {
  const component = `<script setup lang="ts">"use dialect money"; import { gross } from "./index";
    const third = exact("1/3");</script><template>{{ (gross(10) * third).round(2) }}</template>`;
  const [before, after] = await withoutAndWith({ "src/Price.vue": component }, [
    "vue-tsc",
    "--noEmit",
  ]);
  t.match(before.stdout, "Property 'round' does not exist");
  t.match(after, { status: 0, stdout: /^$/ });
});

t.test("svelte-check", async (t) => {
  const component = `<script lang="ts">"use dialect money"; let { net }: { net: number } = $props();</script>
    {(net * exact("1/3")).round(2)}`;
  const [before, after] = await withoutAndWith({ "src/Price.svelte": component }, ["svelte-check"]);
  t.match(before.stdout, /Price\.svelte[^]*Property 'round' does not exist/);
  t.match(after, { status: 0 });
});

const CONFIGS = {
  tsup: `import overlit from "overlit/esbuild";
    export default { entry: ["src/index.ts"], format: "esm", esbuildPlugins: [overlit()], dts: true };`,
  tsdown: `import overlit from "overlit/rolldown";
    export default { entry: ["src/index.ts"], plugins: [overlit()], dts: true };`,
};

for (const [tool, config] of Object.entries(CONFIGS)) {
  t.test(tool, async (t) => {
    const [before, after] = await withoutAndWith({ [`${tool}.config.mjs`]: config }, [tool]);
    const written = ({ dir }, pattern) =>
      join(
        dir,
        "dist",
        readdirSync(join(dir, "dist")).find((name) => pattern.test(name)),
      );
    const declared = (run) => readFileSync(written(run, /\.d\.m?ts$/), "utf8");
    t.ok(before.status !== 0 || declared(before).includes("=> any"), "it fails, or declares any");
    t.match(after, { status: 0 });
    t.match(declared(after), "vat: (net: number) => number");
    t.equal((await import(written(after, /\.m?js$/))).gross(0.1), 0.12);
  });
}
