// npm run test:long -- pnp. Installs the packed tarball with Yarn's Plug'n'Play, which has no node_modules.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import t from "tap";
import { install } from "../helpers/install.js";
import { ROOT, folder, node, prints } from "../helpers/process.js";

const npm = (...args) => execFileSync("npm", args, { cwd: ROOT, encoding: "utf8" }).trim();
const yarn = join(install("@yarnpkg/cli-dist@4.18.1"), "@yarnpkg/cli-dist/bin/yarn.js");
const USING = `"use dialect loud from 'shout'"; "use dialect decimal";`;

// Yarn holds back releases of the last day. Those in our lock file are installed here already.
const { packages } = JSON.parse(readFileSync(join(ROOT, "package-lock.json"), "utf8"));
const locked = Object.entries(packages)
  .filter(([path, { dev }]) => path && !dev)
  .map(([path, { version }]) => `${path.split("node_modules/").at(-1)}@${version}`);

const dir = folder({
  ".yarnrc.yml": JSON.stringify({ npmPreapprovedPackages: locked }),
  "package.json": {
    type: "module",
    dependencies: { overlit: "file:./overlit.tgz", shout: "file:./shout" },
  },
  "yarn.lock": "",
  "shout/package.json": {
    name: "shout",
    type: "module",
    exports: "./index.js",
    overlit: { dialects: { loud: ["use literals { string } from 'shout'"] } },
  },
  "shout/index.js": "export const string = (text) => text.toUpperCase();",
  "main.js": `${USING} console.log("sum", 0.1 + 0.2);`,
});
const tarball = npm("pack", "--silent", "--ignore-scripts", "--pack-destination", dir);
execFileSync("mv", [tarball.split("\n").at(-1), "overlit.tgz"], { cwd: dir });

const registry = new URL(npm("config", "get", "registry"));
const env = {
  YARN_ENABLE_TELEMETRY: "0",
  YARN_ENABLE_IMMUTABLE_INSTALLS: "0",
  YARN_NPM_REGISTRY_SERVER: registry.href,
  YARN_UNSAFE_HTTP_WHITELIST: registry.hostname,
  YARN_GLOBAL_FOLDER: join(dir, "yarn"),
  NODE_NO_WARNINGS: "1",
};
t.setTimeout(600_000);
const { status, ...output } = await node(dir, [yarn, "install"], { env });
t.equal(status, 0, "yarn install", output);
prints(
  t,
  await node(dir, [yarn, "node", "--import", "overlit/loader", "main.js"], { env }),
  "SUM 0.3",
);
