// Reads the preset that a config names, as Jest would.
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { locate } from "../project/modules.js";
import { defaultOf } from "./api.js";

export function loadPreset(name: string, rootDir: string): object {
  const path = name.replace(/^<rootDir>/, () => rootDir);
  const isPath = path.startsWith(".") || isAbsolute(path);
  const stems = isPath ? [path, `${path}/jest-preset`] : [`${path}/jest-preset`];
  const url = stems
    .flatMap((stem) => ["", ".cjs", ".mjs"].map((extension) => stem + extension))
    .map((specifier) => locate(specifier, join(rootDir, sep)))
    .find(Boolean);
  if (url) return defaultOf(createRequire(url)(fileURLToPath(url)));
  throw new Error(
    `withOverlit() cannot find the preset "${name}" from ${rootDir}. Install it, or give "rootDir" as an absolute path.`,
  );
}

/** The folder of the file that called a function. A config's paths start there, and Jest does not tell it. */
export function folderOfCaller(callee: Function): string {
  const { prepareStackTrace } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, sites) => sites;
    Error.captureStackTrace(trace, callee);
    // Built-in functions, such as an array's map(), have no file.
    const file = trace.stack?.map((site) => site.getFileName()).find(Boolean) ?? "";
    if (file.startsWith("file:")) return dirname(fileURLToPath(file));
    return isAbsolute(file) ? dirname(file) : process.cwd();
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
