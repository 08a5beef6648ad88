// Packages that a check needs, but the project does not. They go outside it, and stay for the next run.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, realpathSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Gives the node_modules folder that holds these exact versions. */
export function install(...packages) {
  const name = packages.join().replace(/\W+/g, "-").slice(0, 200);
  const home = join(realpathSync(tmpdir()), `overlit-packages-${process.getuid?.() ?? ""}`, name);
  if (!existsSync(join(home, "complete"))) {
    mkdirSync(home, { recursive: true });
    writeFileSync(join(home, "package.json"), "{}");
    const flags = [
      "--no-audit",
      "--no-fund",
      "--legacy-peer-deps",
      "--ignore-scripts",
      "--loglevel=error",
    ];
    execFileSync("npm", ["install", ...flags, ...packages], {
      cwd: home,
      shell: process.platform === "win32",
    });
    writeFileSync(join(home, "complete"), "");
  }
  return join(home, "node_modules");
}
