// Projects beside the tools that run.js installed.
import { mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { read } from "../docs/pages.js";
import { NODE, finish, start, write } from "../helpers/process.js";

export const HOME = process.env.HOSTS_HOME;
if (!HOME) throw new Error("Run this by way of: npm run test:hosts");

export const require = createRequire(join(HOME, "package.json"));

const scratch = mkdtempSync(join(HOME, "projects-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A new ES module package, which finds overlit and every tool. */
export const project = (files) =>
  write(mkdtempSync(join(scratch, "case-")), { "package.json": { type: "module" }, ...files });

/** No tool may report on us, or look for updates. */
export const QUIET = {
  DENO_DIR: join(scratch, "deno"),
  DENO_NO_UPDATE_CHECK: "1",
  DO_NOT_TRACK: "1",
  NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
  NEXT_TELEMETRY_DISABLED: "1",
  NO_COLOR: "1",
  NO_UPDATE_NOTIFIER: "1",
  NUXT_IGNORE_UPDATE_CHECK: "1",
  NUXT_TELEMETRY_DISABLED: "1",
  // Wrangler looks for updates as it prints its banner.
  WRANGLER_HIDE_BANNER: "true",
  WRANGLER_LOG_PATH: join(scratch, "wrangler"),
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_SEND_METRICS: "false",
  npm_config_offline: "true",
  npm_config_update_notifier: "false",
};

/** Starts a tool's command, under the Node being tested unless it is a runtime itself. */
export function startTool(cwd, [name, ...args], { flags = [], env } = {}) {
  const command = join(HOME, "node_modules/.bin", name);
  const options = { cwd, env: { ...QUIET, ...env } };
  if (name === "bun") return start(command, ["--no-install", ...args], options);
  if (name === "deno") return start(command, args, options);
  return start(NODE, [...flags, command, ...args], options);
}

export const tool = (...args) => finish(startTool(...args));

/** Asserts that a tool succeeded, and shows all that it said if not. */
export function succeeds(t, { status, stdout, stderr }, message) {
  t.equal(status === 0 ? "" : `status ${status}\n${stdout}${stderr}`, "", message);
}

/** A file as the manual gives it, in a block that opens with its name. */
export function recipe(name) {
  const blocks = ["docs/hosts.md", "docs/setup.md"].map(read).join("\n").split("```");
  return blocks.find((block) => block.includes(`\n// ${name}\n`)).replace(/^.*\n/, "");
}
