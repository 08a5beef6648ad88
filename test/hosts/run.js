// npm run test:hosts [NAME...]
// Tries the packed tarball in the tools that are too heavy to be dependencies. They are installed
// outside the project: in HOSTS_HOME, to keep them for the next run, or else in a temporary folder.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ROOT, folder, write } from "../helpers/process.js";

const CHECKS = [
  "next",
  "jest",
  "jest-configs",
  "jest-related",
  "nuxt",
  "frameworks",
  "versions",
  "bundlers",
  "vite",
  "react",
  "browser",
  "runners",
  "linters",
];

const TOOLS = {
  "@babel/core": "7",
  "@babel/preset-env": "7",
  "@babel/preset-react": "7",
  "@babel/preset-typescript": "7",
  "@eslint/js": "10",
  "@rspack/core": "2",
  "@sveltejs/vite-plugin-svelte": "7",
  "@types/jest": "30",
  "@vitejs/plugin-react": "6",
  "@vitejs/plugin-vue": "6",
  "babel-plugin-react-compiler": "1",
  bun: "1",
  deno: "2",
  eslint: "10",
  "html-webpack-plugin": "5",
  jest: "30",
  mocha: "12",
  next: "16",
  "playwright-core": "1",
  prettier: "3",
  react: "19",
  "react-dom": "19",
  svelte: "5",
  "ts-blank-space": "0",
  "ts-jest": "29",
  "ts-loader": "9",
  typescript: "6",
  "typescript-eslint": "8",
  vite: "8",
  vitest: "4",
  vue: "3",
  webpack: "5",
};

const npm = (cwd, ...args) =>
  execFileSync("npm", [...args, "--loglevel=error", "--no-update-notifier"], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  }).trim();

const given = process.env.HOSTS_HOME ?? folder({});
mkdirSync(given, { recursive: true });
const home = realpathSync(given);

// Packed from a copy with no scripts, since a build would pull dist from under other tests.
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const copy = folder({ "package.json": { ...manifest, scripts: {} } });
for (const name of manifest.files) cpSync(join(ROOT, name), join(copy, name), { recursive: true });
const tarball = npm(copy, "pack", "--pack-destination", home);

write(home, { "package.json": { type: "module", dependencies: TOOLS } });
cpSync(join(ROOT, "test/bundlers/bundle.js"), join(home, "bundle.js"));
rmSync(join(home, "node_modules/overlit"), { recursive: true, force: true });
const quiet = ["--no-audit", "--no-fund", "--no-package-lock"];
npm(home, "install", ...quiet, "--prefer-offline", "--legacy-peer-deps", `./${tarball}`);

const names = process.argv.length > 2 ? process.argv.slice(2) : CHECKS;
const { status } = spawnSync(
  "npx",
  ["tap", "--jobs=2", ...names.map((name) => `test/hosts/${name}.js`)],
  {
    cwd: ROOT,
    env: { ...process.env, HOSTS_HOME: home },
    stdio: "inherit",
  },
);
process.exitCode = status ?? 1;
