import { ROOT, NODE, finish, start } from "../helpers/process.js";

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
