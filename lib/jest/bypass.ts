// Finds the files that Jest would run without overlit. A user's `transform` comes before a preset's
// and their `transformIgnorePatterns` replaces it, so either can turn a directive off with no sign.
import { extname } from "node:path";
import { COMPILED_MARK } from "../compiler/directives/sniff.js";
import { isOwnFile } from "../project/entries.js";
import { fs } from "../project/fs.js";
import { formatByName, isInNodeModules } from "../project/kinds.js";
import type { Config } from "./api.js";
import { PREFIX, compile } from "./compile.js";
import { IGNORES_NOTHING } from "./ignore.js";

const WRAP = 'Wrap the config in withOverlit(), from "overlit/jest".';

/** Why Jest keeps a file from overlit, and what to do about it. */
interface Bypass {
  cause: string;
  wayOut: string;
}

/** Refuses from the start a config that has the plain preset, and a transformer in front of it. */
export function checkTransformers(config: Config): void {
  if (!config.transformIgnorePatterns.includes(IGNORES_NOTHING)) return;
  for (const extension of ["js", "jsx", "ts", "tsx"]) {
    const bypass = otherTransformer(`${config.rootDir}/a.${extension}`, config);
    if (bypass)
      throw new Error(`${bypass.cause}, and so overlit would not see them.\n\n${bypass.wayOut}`);
  }
}

/** Refuses a file that needs compiling, if Jest kept it from overlit. Jest would run `result`. */
export function checkFile(file: string, text: string, result: string, config: Config): void {
  const bypass = bypassOf(file, config);
  // The user's transformer may have called overlit by itself.
  if (bypass && !isCompiledAnyway(text, result)) refuseIfOptedIn(file, text, bypass);
}

/** Checks the modules that Jest loads with Node's own `require` or `import`, outside its sandbox. */
export function checkOuterModules(config: Config): void {
  // Under Node's loader they are compiled whatever Jest does.
  if (/overlit[\\/]loader/.test([process.env.NODE_OPTIONS, ...process.execArgv].join())) return;
  for (const file of [config.globalSetup, config.globalTeardown, config.testEnvironment]) {
    const bypass = file && (importedByNode(file) ?? bypassOf(file, config));
    if (bypass) refuseIfOptedIn(file, fs.readFileSync(file, "utf8"), bypass);
  }
}

const isCompiledAnyway = (text: string, result: string): boolean =>
  [COMPILED_MARK, "overlit/runtime"].some((sign) => result.includes(sign) && !text.includes(sign));

function refuseIfOptedIn(file: string, text: string, { cause, wayOut }: Bypass): void {
  if (!needsCompiling(file, text)) return;
  throw new Error(`${file} opts in, but overlit would not see it. ${cause}.\n\n${wayOut}`);
}

/** A file in which nothing is rebound, as under the dialect `native`, runs rightly as it is. */
function needsCompiling(file: string, text: string): boolean {
  try {
    const compiled = compile(text, file, false);
    return compiled !== undefined && (compiled.ranMacros || compiled.code.includes(PREFIX));
  } catch (error) {
    // A package's own directive, such as "use dialog", may be taken for a misspelling of overlit's.
    const isSlip = Object(error).code === "OVERLIT_UNKNOWN_DIRECTIVE";
    if (isSlip && isInNodeModules(file)) return false;
    throw error;
  }
}

const bypassOf = (file: string, config: Config): Bypass | undefined =>
  notSetUp(config) ??
  ignored(file, config) ??
  otherTransformer(file, config) ??
  noTransformer(file, config);

function notSetUp({ transform, rootDir }: Config): Bypass | undefined {
  if (transform.some(([, path]) => isOwnFile(path))) return undefined;
  return {
    cause: `The Jest project in ${rootDir} does not have overlit's transformer`,
    wayOut: `Each of "projects" needs its own set-up. Give this one "preset": "overlit", or wrap its config in withOverlit(), from "overlit/jest".`,
  };
}

function ignored(file: string, { transformIgnorePatterns }: Config): Bypass | undefined {
  const pattern = transformIgnorePatterns.find((each) => new RegExp(each).test(file));
  if (pattern === undefined) return undefined;
  const narrow = "that pattern so that it leaves the file out.";
  return {
    cause: `${JSON.stringify(pattern)} in "transformIgnorePatterns" covers it`,
    wayOut: pattern.includes("node_modules") ? `${WRAP} Or change ${narrow}` : `Change ${narrow}`,
  };
}

const entryFor = (file: string, { transform }: Config): Config["transform"][number] | undefined =>
  transform.find(([pattern]) => new RegExp(pattern).test(file));

function otherTransformer(file: string, config: Config): Bypass | undefined {
  const [pattern, path] = entryFor(file, config) ?? [];
  if (!path || isOwnFile(path)) return undefined;
  return {
    cause: `Jest gives ${extname(file)} files to ${path}`,
    wayOut: `${WRAP} Under next/jest, wrap what createJestConfig() returns.
Or in "transform", put overlit in front: ${JSON.stringify(pattern)}: ["overlit/jest", { "next": "NAME" }], where NAME is that transformer.`,
  };
}

function noTransformer(file: string, config: Config): Bypass | undefined {
  if (entryFor(file, config)) return undefined;
  return { cause: 'No pattern in "transform" takes it', wayOut: WRAP };
}

function importedByNode(file: string): Bypass | undefined {
  if (formatByName(file) !== "module") return undefined;
  return {
    cause: `Jest gives no transformer a ${extname(file)} file that its config names`,
    wayOut: 'Make it a CommonJS file, or run Jest with NODE_OPTIONS="--import overlit/loader".',
  };
}
