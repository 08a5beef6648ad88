// Tools that cannot share run.js's folder: old versions, and those with many dependencies of their own.
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { until } from "../bundlers/wait.js";
import { install } from "../helpers/install.js";
import { NODE, NODE_MAJOR, ROOT, finish, start, write } from "../helpers/process.js";
import { HOME, QUIET } from "./tools.js";

const OFFLINE = `NODE_OPTIONS=--require ${JSON.stringify(join(ROOT, "test/hosts/offline.cjs"))}`;

/** Several tools no longer run on Node 20. */
export function recentNode() {
  if (NODE_MAJOR >= 24) return NODE;
  return join(install(`node24@npm:node-${process.platform}-${process.arch}@24`), "node24/bin/node");
}

/** Installs overlit and these packages in a folder of their own, which stays for the next run. */
export async function toolbox(name, dependencies, node = NODE) {
  const home = write(join(HOME, name), { "package.json": { type: "module", dependencies } });
  // npm picks versions that suit the Node it runs on, so it gets the same one as the tools.
  const PATH = [join(home, "node_modules/.bin"), dirname(node), process.env.PATH].join(delimiter);
  const tarball = readdirSync(HOME).findLast((file) => file.endsWith(".tgz"));
  const flags = [
    "no-audit",
    "no-fund",
    "no-package-lock",
    "no-update-notifier",
    "prefer-offline",
    "legacy-peer-deps",
    "ignore-scripts",
  ];
  rmSync(join(home, "node_modules/overlit"), { recursive: true, force: true });
  const args = ["install", ...flags.map((flag) => `--${flag}`), `../${tarball}`];
  const { status, stderr } = await finish(start("npm", args, { cwd: home, env: { PATH } }));
  if (status !== 0) throw new Error(stderr);

  const scratch = mkdtempSync(join(home, "projects-"));
  process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

  /** Starts a command as a user would type it, so it may open with variables such as `PORT=1`. */
  const begin = (cwd, words) => start("env", [OFFLINE, ...words], { cwd, env: { ...QUIET, PATH } });

  return {
    home,
    project: (files) =>
      write(mkdtempSync(join(scratch, "case-")), { "package.json": { type: "module" }, ...files }),
    run: (cwd, words) => finish(begin(cwd, words)),

    /** Starts a server that prints its address, and gives a function that gets a path from it. */
    serve: async (t, cwd, words) => {
      const server = begin(cwd, words);
      const ended = finish(server);
      t.teardown(() => server.kill() && ended);
      let log = "";
      for (const stream of [server.stdout, server.stderr])
        stream.on("data", (text) => (log += text));
      const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(
        await until(() => log, "http://127.0.0.1:"),
      );
      return async (path) => (await fetch(address + path)).text();
    },
  };
}

/** For a server that takes 0 to mean its default port. */
export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}
