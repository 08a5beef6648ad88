// Adds overlit to a config that has a preset or transformers of its own. Jest takes one preset, and
// most options in a config replace the preset's. So each option here extends the user's value, or else
// their preset's.
import { createRequire } from "node:module";
import { dirname, isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { OWN_EXTENSIONS } from "../project/kinds.js";
import { locate } from "../project/modules.js";
import { defaultOf } from "./api.js";
import { SEQUENCER, TRANSFORMER } from "./files.js";
import { disableForPackages } from "./ignore.js";
import own from "./preset.js";

type Transform = Record<string, string | unknown[]>;

/** As much of a config, as the user writes it, as is read here. */
interface Written {
  preset?: string;
  rootDir?: string;
  projects?: (string | Written)[];
  transform?: Transform;
  transformIgnorePatterns?: string[];
  moduleNameMapper?: object;
  moduleFileExtensions?: string[];
  extensionsToTreatAsEsm?: string[];
  unmockedModulePathPatterns?: string[];
  setupFiles?: string[];
  testMatch?: unknown;
  testRegex?: unknown;
  dependencyExtractor?: string;
  runtime?: string;
  testSequencer?: string;
}

/** Adds overlit to a Jest config, in any form that jest.config.js may export. */
export function withOverlit<T extends object>(config: T = {} as T): T {
  return wrap(config, folderOfCaller(withOverlit)) as T;
}

function wrap(config: object, folder: string): object {
  if (typeof config === "function") return async () => wrap(await config(), folder);
  if (config instanceof Promise) return config.then((settled) => wrap(settled, folder));
  return addTo(config, folder);
}

function addTo(config: Written, folder: string): Written {
  const rootDir = resolve(folder, config.rootDir?.replace(/^<rootDir>/, ".") ?? ".");
  const preset: Written = config.preset ? loadPreset(config.preset, rootDir) : {};
  const given = { ...preset, ...config };
  // Jest tries the config's transformers first, and then the preset's.
  const transform = given.transform && {
    ...config.transform,
    ...preset.transform,
    ...config.transform,
  };
  return {
    ...config,
    transform: transform ? behindOverlit(transform) : own.transform,
    transformIgnorePatterns:
      given.transformIgnorePatterns?.map(disableForPackages) ?? own.transformIgnorePatterns,
    // Jest merges these two with the preset's by itself.
    moduleNameMapper: { ...own.moduleNameMapper, ...config.moduleNameMapper },
    setupFiles: union(own.setupFiles, config.setupFiles),
    moduleFileExtensions: union(
      given.moduleFileExtensions ?? own.moduleFileExtensions,
      OWN_EXTENSIONS.map((each) => each.slice(1)),
    ),
    extensionsToTreatAsEsm: union(given.extensionsToTreatAsEsm, own.extensionsToTreatAsEsm),
    unmockedModulePathPatterns: union(
      given.unmockedModulePathPatterns,
      own.unmockedModulePathPatterns,
    ),
    dependencyExtractor: given.dependencyExtractor ?? own.dependencyExtractor,
    runtime: given.runtime ?? own.runtime,
    ...(!given.testMatch && !given.testRegex && { testMatch: own.testMatch }),
    ...(given.projects && {
      // One that is named by its path has a config of its own, which sequencer.ts checks.
      projects: given.projects.map((each) =>
        typeof each === "string" ? each : addTo(each, folder),
      ),
      testSequencer: given.testSequencer ?? SEQUENCER,
    }),
  };
}

const union = (first: string[] = [], second: string[] = []): string[] => [
  ...new Set([...first, ...second]),
];

/** Puts overlit in front of each transformer, and gives it the files that none of them takes. */
function behindOverlit(transform: Transform): Transform {
  const entries = Object.entries(transform).map(([key, next]) => [key, inFrontOf(next)] as const);
  const indexFor = (file: string): number =>
    entries.findIndex(([key]) => new RegExp(key).test(file));
  // .jsx2 files go where .js files do, and .tsx2 files with .ts.
  const likeScripts = ["js", "ts"]
    .map((like) => [`\\.${like}x2$`, entries[indexFor(`/a.${like}`)]?.[1] ?? TRANSFORMER] as const)
    .filter(([key]) => !transform[key]);
  // They come before overlit's own preset, and before a pattern for any extension, which is for assets.
  const last = entries.findIndex(
    ([key]) => key in own.transform || new RegExp(key).test("/a.unknown"),
  );
  entries.splice(last < 0 ? entries.length : last, 0, ...likeScripts);
  if (!transform["."]) entries.push([".", own.transform["."]]);
  return Object.fromEntries(entries);
}

/** "ts-jest" → ["overlit/jest", { next: "ts-jest" }] */
function inFrontOf(next: Transform[string]): Transform[string] {
  const [name] = [next].flat();
  return name === "overlit/jest" || name === TRANSFORMER ? next : [TRANSFORMER, { next }];
}

/** Reads the preset that a config names, as Jest would. */
function loadPreset(name: string, rootDir: string): object {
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

/** The folder of a function's caller. A config's paths start there, and Jest does not tell it. */
function folderOfCaller(callee: Function): string {
  const { prepareStackTrace } = Error;
  const trace: { stack?: NodeJS.CallSite[] } = {};
  try {
    Error.prepareStackTrace = (_, frames) => frames;
    Error.captureStackTrace(trace, callee);
    // Built-in functions, such as an array's map(), have no file.
    const file = trace.stack?.map((frame) => frame.getFileName()).find(Boolean) ?? "";
    if (file.startsWith("file:")) return dirname(fileURLToPath(file));
    return isAbsolute(file) ? dirname(file) : process.cwd();
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
  }
}
