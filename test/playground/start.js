import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT, NODE, finish, start } from "../helpers/process.js";

export const PATIENCE = 60_000;

/** The path of a browser. Without that browser, the whole file is skipped. */
export function findBrowser(t, command, variable) {
  const path =
    process.env[variable] ??
    process.env.PATH.split(delimiter)
      .map((dir) => join(dir, command))
      .find(existsSync);
  if (path) return path;
  t.plan(0, `\`${command}\` is not installed: put it on the PATH, or its path in ${variable}`);
  process.exit();
}

/** Runs what `npm run playground` does after installing, and gives the URL that it prints. */
export async function startPlayground(t, outDir, port = 0) {
  const args = ["--import", "tsx", "demo/playground/scripts/main.ts", "--out-dir", outDir];
  const child = start(NODE, [...args, `--port=${port}`], { cwd: ROOT });
  const ended = finish(child);
  t.teardown(() => child.kill() && ended);
  return new Promise((resolve, reject) => {
    let log = "";
    child.stdout.on("data", (text) => {
      const url = /(http:\S+)\n/.exec((log += text))?.[1];
      if (url) resolve(url);
    });
    ended.then(({ stderr }) => reject(new Error(`it ended with no URL:\n${stderr}`)));
  });
}
