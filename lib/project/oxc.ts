import { fileURLToPath } from "node:url";
import { problems } from "../compiler/errors.js";
import type { Source } from "../compiler/source.js";
import type { Oxc } from "../compiler/types.js";
import { locate, type Import } from "./modules.js";

/** Runs in a worker with less stack than any caller has, so that what survives here is safe there. */
const TRIAL = `
  const { Worker } = require("node:worker_threads");
  const code = "const [url, ...args] = require('node:worker_threads').workerData;" +
    "import(url).then((oxc) => oxc.parseSync('', ...args));";
  const workerData = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  new Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 3 } });`;

/** The parser of TypeScript and JSX. */
export function loadOxc(load: Import, source: Source): Oxc {
  const here = fileURLToPath(import.meta.url);
  let parseSync: typeof import("oxc-parser").parseSync;
  try {
    ({ parseSync } = load("oxc-parser", here));
  } catch (error) {
    throw /native binding/.test(String(error))
      ? source.error(problems.missingParser(error), 0)
      : error;
  }
  return {
    parse: (text, options) => parseSync("", text, options),
    survives(text, options) {
      const { spawnSync } = process.getBuiltinModule("node:child_process");
      // The user's preloads would run in the trial too, but Yarn's are what finds the parser.
      const env = { ...process.env, ...(!process.versions.pnp && { NODE_OPTIONS: "" }) };
      const url = locate("oxc-parser", here);
      const input = JSON.stringify([url, text, options]);
      const args = ["--input-type=commonjs", "--eval", TRIAL];
      return (
        spawnSync(process.execPath, args, { input, env, stdio: ["pipe", "ignore", "ignore"] })
          .status === 0
      );
    },
  };
}
