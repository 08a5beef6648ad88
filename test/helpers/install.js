// Packages that a check needs, but the project does not. They go outside it, and stay for the next run.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the node_modules folder that holds these exact versions. */
export function install(...packages) {
  const name = packages.join().replace(/\W+/g, "-").slice(0, 200);
  const home = join(realpathSync(tmpdir()), `overlit-packages-${process.getuid?.() ?? ""}`, name);
  if (!existsSync(home)) {
    // Test files run side by side, so each installs apart, and the first to finish wins.
    const draft = `${home}.${process.pid}`;
    mkdirSync(draft, { recursive: true });
    writeFileSync(join(draft, "package.json"), "{}");
    const flags = [
      "--no-audit",
      "--no-fund",
      "--legacy-peer-deps",
      "--ignore-scripts",
      "--loglevel=error",
    ];
    execFileSync("npm", ["install", ...flags, ...packages], {
      cwd: draft,
      shell: process.platform === "win32",
    });
    try {
      renameSync(draft, home);
    } catch (error) {
      if (!existsSync(home)) throw error;
      rmSync(draft, { recursive: true });
    }
  }
  return join(home, "node_modules");
}
