// The compiler is synchronous, and the parser, the type stripper and macros are all loaded on
// first need. So everything that loads them goes through one synchronous function.
import Module, { createRequire } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";

export type Exports = Record<string, any>;

/** Imports a specifier as the file `importer` would. */
export type Import = (specifier: string, importer: string) => Exports;

/** Node's CommonJS module, with the private parts that every require hook relies on. */
export interface CompilableModule extends Module {
  _compile(content: string, filename: string, format?: string): unknown;
}

/** Runs code as if it were the file `filename`, the only way to import from there without a warning. */
export function runAs(filename: string, code: string, format: "module" | "commonjs"): any {
  const module = new Module(filename) as CompilableModule;
  module.filename = filename;
  module.paths = createRequire(filename).resolve.paths("any") ?? [];
  module._compile(code, filename, format);
  return module.exports;
}

let stubs = 0;

/** A made-up file beside the importer. It is new each time, since Node caches modules by name. */
const stubFor = (importer: string): string => `${importer}.${++stubs}.mjs`;

/** overlit's own modules, fetched ahead where Node cannot import synchronously. */
export const preloaded = new Map<string, Exports>();

export const importSync: Import = (specifier, importer) => {
  if (preloaded.has(specifier)) return preloaded.get(specifier)!;
  if (specifier.startsWith("file:")) return createRequire(importer)(fileURLToPath(specifier));
  // Bun's require() loads anything, and its _compile() only CommonJS.
  if (process.versions.bun) return createRequire(importer)(specifier);
  return runAs(
    stubFor(importer),
    `export * as namespace from ${JSON.stringify(specifier)};`,
    "module",
  ).namespace;
};

export function importAsync(specifier: string, importer: string): Promise<Exports> {
  return runAs(
    stubFor(importer),
    "module.exports = (specifier) => import(specifier);",
    "commonjs",
  )(specifier);
}

/** The URL that `require` would load, if it finds one. */
export function locate(specifier: string, importer: string): string | undefined {
  try {
    const path = createRequire(importer).resolve(specifier);
    return Module.isBuiltin(path) ? undefined : pathToFileURL(path).href;
  } catch {
    return undefined;
  }
}
