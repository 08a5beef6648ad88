// Follows a guide that installs from a registry as a reader would, with the packed tarball.
import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT, finish, folder, start, write } from "./process.js";

const env = {
  npm_config_audit: "false",
  npm_config_fund: "false",
  // npm's default. `npm ci` then takes what was installed, even if the registry's list has changed.
  npm_config_omit_lockfile_registry_resolved: "false",
  npm_config_update_notifier: "false",
};

/** An empty folder, beside overlit's tarball. */
export function besideTarball() {
  const home = folder({});
  const dir = join(home, "project");
  mkdirSync(dir);
  execFileSync("npm", ["pack", "--silent", "--ignore-scripts", "--pack-destination", home], {
    cwd: ROOT,
    env: { ...process.env, ...env },
  });
  return dir;
}

export const startShell = (cwd, commands, options) =>
  start("sh", ["-ec", commands], { cwd, env, ...options });

export const shell = (cwd, commands) => finish(startShell(cwd, commands));

/**
 * Saves each file and runs each block of commands, which must succeed and end with the output that
 * it shows. Gives what each printed.
 */
export async function follow(t, dir, blocks) {
  const outputs = [];
  for (const { language, name, text, output } of blocks) {
    if (language !== "sh") {
      write(dir, { [name]: text });
      continue;
    }
    const { status, stdout, stderr } = await shell(dir, text);
    t.equal(status, 0, text.split("\n")[0], { stdout, stderr });
    if (output.length > 0)
      t.strictSame(stdout.trimEnd().split("\n").slice(-output.length), output, output.at(-1));
    outputs.push(stdout);
  }
  return outputs;
}
