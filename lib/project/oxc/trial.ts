// A parse in a process of its own, where a stack overflow does no harm.
import { fileURLToPath } from "node:url";
import { locate } from "../modules.js";

/** Runs in a worker with less stack than any caller has, so that what survives here is safe there. */
const TRIAL = `
  const { Worker } = require("node:worker_threads");
  const code = "const [url, ...args] = require('node:worker_threads').workerData;" +
    "import(url).then((oxc) => oxc.parseSync('', ...args));";
  const workerData = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  new Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 3 } });`;

/** How a stack overflow ends a process. The last two are Windows's exit codes. */
const OVERFLOWS = new Set<unknown>(["SIGSEGV", "SIGBUS", "SIGILL", 0xc00000fd, 0xc0000005]);

/** Whether the parse survives, or else why it could not be tried. */
export function trial(text: string, options: object): boolean | Error {
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  // The user's preloads would run in the trial too, but Yarn's are what finds the parser.
  const env = { ...process.env, ...(!process.versions.pnp && { NODE_OPTIONS: "" }) };
  const url = locate("oxc-parser", fileURLToPath(import.meta.url));
  const input = JSON.stringify([url, text, options]);
  const args = ["--input-type=commonjs", "--eval", TRIAL];
  try {
    const { status, signal, error } = spawnSync(process.execPath, args, {
      input,
      env,
      stdio: ["pipe", "ignore", "ignore"],
    });
    if (status === 0 || OVERFLOWS.has(signal ?? status)) return status === 0;
    return error ?? new Error(`it ended with ${signal ?? `status ${status}`}`);
  } catch (error) {
    return error as Error;
  }
}
