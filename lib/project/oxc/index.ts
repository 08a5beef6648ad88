import { fileURLToPath } from "node:url";
import { problems } from "../../compiler/errors.js";
import type { Source } from "../../compiler/source.js";
import { hasTags } from "../../compiler/syntax.js";
import type { Oxc } from "../../compiler/types.js";
import { locate, type Import } from "../modules.js";
import { checkSize, checkTypeDepth } from "./depth.js";

type Parser = typeof import("oxc-parser");

/** Raw transfer is ten times as fast as JSON, but its set-up costs what this many characters do. */
const RAW_AFTER = 100_000;

let charactersParsed = 0;
let isRawBroken = false;

/** The parser of TypeScript and JSX, kept from any text that would crash it. */
export function loadOxc(load: Import, source: Source): Oxc {
  let parser: Parser;
  try {
    parser = load("oxc-parser", fileURLToPath(import.meta.url)) as Parser;
  } catch (error) {
    throw /native binding/.test(String(error))
      ? source.error(problems.missingParser(error), 0)
      : error;
  }
  return (file, options) => {
    const mayBeDeep = checkSize(file, hasTags(options.lang), () => trial(file.text, options));
    const result = parse(parser, file.text, options);
    if (mayBeDeep) checkTypeDepth(result.program, file);
    return result;
  };
}

function parse(parser: Parser, text: string, options: object): ReturnType<Oxc> {
  charactersParsed += text.length;
  if (charactersParsed > RAW_AFTER && !isRawBroken && text.isWellFormed()) {
    try {
      return parser.parseSync("", text, { ...options, rawTransfer: true });
    } catch (error) {
      // It recurses in JavaScript. It also reserves gigabytes of address space, which not every
      // system has.
      isRawBroken = !String(error).includes("call stack");
    }
  }
  return parser.parseSync("", text, options);
}

/** Runs in a worker with less stack than any caller has, so that what survives here is safe there. */
const TRIAL = `
  const { Worker } = require("node:worker_threads");
  const code = "const [url, ...args] = require('node:worker_threads').workerData;" +
    "import(url).then((oxc) => oxc.parseSync('', ...args));";
  const workerData = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  new Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 3 } });`;

/** How a stack overflow ends a process. The last two are Windows's exit codes. */
const OVERFLOWS = new Set<unknown>(["SIGSEGV", "SIGBUS", "SIGILL", 0xc00000fd, 0xc0000005]);

/** Parses in another process. Gives whether that survives, or else why it could not be tried. */
function trial(text: string, options: object): boolean | Error {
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
