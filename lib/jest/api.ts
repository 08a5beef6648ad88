// As much of Jest's API as overlit uses, and the way to Jest's own packages.
import { createRequire } from "node:module";
import { join, sep } from "node:path";

/** One project's config, once Jest has merged in its preset and resolved its paths. */
export interface Config {
  rootDir: string;
  runner: string;
  runtime?: string;
  globalSetup?: string;
  globalTeardown?: string;
  testEnvironment: string;
  transform: [pattern: string, path: string, options: object | undefined][];
  transformIgnorePatterns: string[];
  /** Not Jest's own: the `runtime` that the user named, where overlit's has taken its place. */
  overlitNextRuntime?: string;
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

/** The default export of a module, in either format. */
export const defaultOf = (exports: unknown): any => Object(exports).default ?? exports;

/**
 * Loads `name` as Jest's package `owner` would. overlit does not depend on Jest, and a project may
 * hold several copies, so it starts from the one that is running.
 */
export function requireFromJest(owner: string, name: string): any {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const importer = loaded.find((file) => file.includes(join(sep, owner, "build", sep)));
  return defaultOf(createRequire(importer ?? join(process.cwd(), sep))(name));
}
