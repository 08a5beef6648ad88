// npm run test:long -- transpilers. The loader beside the other tools that run TypeScript, which it installs.
import { symlinkSync } from "node:fs";
import { basename, join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { LOADER, folder, node } from "../helpers/process.js";

const modules = install(
  "ts-node@10.9.2",
  "@swc-node/register@1.12.1",
  "@swc/core@1.16.31",
  "typescript@5.9.3",
  "@babel/core@7",
  "@babel/register@7",
  "@babel/preset-typescript@7",
);

const TOOLS = [
  ["commonjs", "--require", "ts-node/register"],
  ["commonjs", "--require", "@swc-node/register"],
  ["module", "--import", "@swc-node/register/esm-register"],
  ["commonjs", "--require", "./babel.cjs"],
];

t.setTimeout(600_000);
for (const [type, ...flags] of TOOLS) {
  const dir = folder({
    "main.js": type === "module" ? 'import "./a.ts";' : 'require("./a.ts");',
    "a.ts": `"use dialect decimal";\nenum E { A = 3 }\nconst line = /[^/]*.a\\.ts:\\d+/.exec(new Error().stack!)![0];\nconsole.log(1.1 * E.A, line);`,
    "babel.cjs":
      'require("@babel/register")({ extensions: [".ts"], presets: ["@babel/preset-typescript"], cache: false });',
    "tsconfig.json": {
      compilerOptions: {
        strict: true,
        target: "es2022",
        module: type === "module" ? "esnext" : "commonjs",
        sourceMap: true,
        types: [],
      },
    },
    "package.json": { type },
  });
  symlinkSync(modules, join(dir, "node_modules"), "junction");
  const result = await node(dir, ["--no-warnings", ...flags, "--import", LOADER, "main.js"]);
  // swc's require hook gives no file its true lines, with or without overlit.
  const line = flags[1] === "@swc-node/register" ? "\\d+" : "3";
  t.match(
    result,
    { status: 0, stdout: new RegExp(`^3\\.3 ${basename(dir)}/a.ts:${line}\n$`) },
    flags[1],
  );
}
