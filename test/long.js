// npm run test:long [STAGE...]. All that is too slow for `npm test`. It installs what it needs
// outside the project, and goes on after a failure.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { install } from "./helpers/install.js";
import { ROOT } from "./helpers/process.js";

const nodeOf = (major) => {
  const name = `node-${process.platform}-${process.arch}`;
  return join(install(`${name}@${major}`), name, "bin/node");
};

const run = (command, args, env) =>
  spawnSync(command, args, {
    cwd: ROOT,
    stdio: "inherit",
    env: { ...process.env, TEST_LONG: "1", TAP_TIMEOUT: "900", ...env },
  }).status === 0;

const script = (file) => () => run(process.execPath, [file]);

/** Later Nodes use the other hook API. */
const loaderOn = (major) => () =>
  run(process.execPath, ["test/run.js", "test/loader", "test/cli", "test/demos.test.js"], {
    TEST_NODE: nodeOf(major),
  });

const STAGES = {
  full: script("test/run.js"),
  published: script("test/transparency/published.js"),
  pnp: script("test/loader/pnp.js"),
  transpilers: script("test/loader/transpilers.js"),
  guide: script("test/guide.js"),
  team: script("test/team.js"),
  playground: script("test/playground/browser.js"),
  drafts: script("test/playground/drafts.js"),
  firefox: script("test/playground/firefox.js"),
  hosts: script("test/hosts/run.js"),
  node22: loaderOn(22),
  node24: loaderOn(24),
  // It has a Temporal of its own.
  node26: () => run(nodeOf(26), ["test/dialects/temporal.test.js"]),
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) {
  console.error(`There is no stage "${unknown}". Name some of: ${Object.keys(STAGES).join(", ")}`);
  process.exit(2);
}
const failed = names.filter((name) => !STAGES[name]());
if (failed.length > 0) {
  console.error(`Failed: ${failed.join(", ")}`);
  process.exitCode = 1;
}
