// The transformer that overlit hands compiled code to.
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { withoutTypes } from "../project/erase-types.js";
import { syntaxOf } from "../project/kinds.js";
import { locate } from "../project/modules.js";
import { defaultOf, type Config, type Transformer } from "./api.js";

export interface Options {
  /** The transformer that comes next, named as in Jest's `transform`, or false for none. */
  next?: string | [name: string, options: unknown] | false;
}

/** Where a transformer's name is looked up. */
type Place = Pick<Config, "rootDir"> & Partial<Pick<Config, "runner">>;

type Loading = Transformer | Promise<Transformer>;

export const AS_IT_IS: Transformer = { process: (code) => ({ code }) };

/** For `next: false`. Jest itself erases types only in a file that no transformer takes, so this must. */
const NONE: Transformer = {
  process: (code, file) => ({ code: syntaxOf(file) === "ts" ? withoutTypes(code, file) : code }),
};

/** For each entry of `transform`, by its options: what its `next` names, by URL. */
const loaded = new WeakMap<Options, Map<string, Loading>>();

export function settingOf({ next = "babel-jest" }: Options): [string | false, unknown] {
  const [name, config = {}] = Array.isArray(next) ? next : [next];
  return [name, config];
}

/** Gives a promise only while an asynchronous transformer is still loading. */
export function loadNext(options: Options, place: Place): Loading {
  const [name, config] = settingOf(options);
  if (!name) return NONE;
  const url = find(name, place);
  const byUrl = loaded.get(options) ?? new Map<string, Loading>();
  loaded.set(options, byUrl);
  if (byUrl.has(url)) return byUrl.get(url)!;

  const loading = create(url, config);
  byUrl.set(url, loading);
  if (loading instanceof Promise) {
    loading.then(
      (transformer) => byUrl.set(url, transformer),
      // Thrown at the first file that needs this transformer.
      (error) => byUrl.set(url, failing(error)),
    );
  }
  return loading;
}

/** Loads ahead of Jest's synchronous calls. A fault can wait until a file needs the transformer. */
export function preloadNext(options: Options, place: Place): Promise<unknown> | undefined {
  try {
    const loading = loadNext(options, place);
    return loading instanceof Promise ? loading.catch(() => {}) : undefined;
  } catch {
    return undefined;
  }
}

function find(name: string, { rootDir, runner }: Place): string {
  const specifier = name.replace("<rootDir>", () => rootDir);
  // babel-jest comes with Jest, and so may be out of the project's reach.
  const url = locate(specifier, `${rootDir}/`) ?? (runner && locate(specifier, runner));
  if (url) return url;
  throw new Error(
    `overlit/jest cannot find the transformer "${name}". Install it, or correct the option "next".`,
  );
}

function create(url: string, config: unknown): Loading {
  const fromExports = (exports: unknown): Loading => {
    const module = defaultOf(exports);
    const created = module.createTransformer?.(config) ?? module;
    return typeof created.then === "function" ? Promise.resolve(created) : created;
  };
  try {
    return fromExports(createRequire(url)(fileURLToPath(url)));
  } catch (error) {
    if (Object(error).code !== "ERR_REQUIRE_ASYNC_MODULE") throw error;
    return import(url).then(fromExports);
  }
}

const failing = (error: unknown): Transformer => ({
  process() {
    throw error;
  },
});
