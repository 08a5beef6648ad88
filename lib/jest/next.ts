// The transformer that overlit hands its output to, and as much of Jest's API as the two need.
import { createRequire } from "node:module";
import { syntaxOf } from "../compiler/syntax.js";
import { locate } from "../project/modules.js";
import { withoutTypes } from "../project/output.js";

export interface Config {
  rootDir: string;
  runner: string;
  transform: [pattern: string, path: string, options: unknown][];
  transformIgnorePatterns: string[];
}

export interface TransformOptions {
  config: Config;
  /** Files that have been read already. */
  cacheFS: Map<string, string>;
  configString: string;
  instrument: boolean;
  supportsStaticESM: boolean;
  transformerConfig: unknown;
}

export interface Transformed {
  code: string;
  map?: object | string | null;
}

type Step<Result> = (text: string, file: string, options: TransformOptions) => Result;

export interface Transformer {
  canInstrument?: boolean;
  getCacheKey?: Step<string>;
  getCacheKeyAsync?: Step<Promise<string>>;
  process: Step<Transformed>;
  processAsync?: Step<Promise<Transformed>>;
}

export const AS_IT_IS: Transformer = { process: (code) => ({ code }) };

/** Stands in where there is no next transformer. Jest erases the types in a file that has none at all. */
export const NONE: Transformer = {
  process: (code, file) => ({ code: syntaxOf(file) === "ts" ? withoutTypes(code, file) : code }),
};

export function loadNext(name: string, options: unknown, { rootDir, runner }: Config): Transformer {
  const specifier = name.replace("<rootDir>", () => rootDir);
  // babel-jest comes with Jest, and so may be out of the project's reach.
  const importer = [`${rootDir}/`, runner].find((each) => locate(specifier, each));
  if (!importer) {
    throw new Error(
      `overlit/jest cannot find the transformer "${name}". Install it, or correct the option "next".`,
    );
  }
  const exports = createRequire(importer)(specifier);
  const module = exports.default ?? exports;
  return module.createTransformer?.(options) ?? module;
}
