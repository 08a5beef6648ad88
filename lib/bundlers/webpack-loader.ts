// The one loader behind webpack, Rspack and Turbopack.
import { basename, dirname } from "node:path";
import { fileURLToPath } from "node:url";
import type { LoaderContext } from "webpack";
import { hasTypes } from "../compiler/syntax.js";
import { throughOwnMap, type HostCode } from "../live/code.js";
import { LiveProject } from "../live/project.js";
import { withoutTypeChecks, withoutTypes } from "../project/erase-types.js";
import { describeError } from "../project/errors.js";
import { isInside } from "../project/paths.js";
import { composeMaps } from "../project/source-maps.js";
import { bridgeTo } from "./bridge.js";
import { asksForAsset } from "./ids.js";

type Context = LoaderContext<{ isTurbopack?: boolean; isBridge?: boolean }>;

type Given = Parameters<Context["callback"]>;

export const LOADER = fileURLToPath(new URL("../bundlers/webpack-loader.js", import.meta.url));

export const project = new LiveProject();

/** overlit decodes the bytes, and a file that has not opted in passes through untouched. */
export const raw = true;

/** webpack calls this first. If it returns code, that is the module, and no loader reads the file. */
export function pitch(this: Context): string | undefined {
  return this.getOptions().isBridge && !isAsset(this) ? bridgeFor(this) : undefined;
}

export default function loader(
  this: Context,
  content: Buffer,
  map?: Given[2],
  meta?: Given[3],
): void {
  let compiled: HostCode | undefined;
  try {
    compiled = isAsset(this) || this.getOptions().isBridge ? undefined : compile(this, content);
  } catch (error) {
    return this.callback(withoutStack(describeError(error as Error)));
  }
  if (!compiled) return this.callback(null, content, map, meta);
  if (compiled.ranMacros) this.cacheable(false);
  const earlier = typeof map === "string" ? JSON.parse(map) : map;
  const joined = earlier ? composeMaps(compiled.map, earlier) : compiled.map;
  this.callback(null, compiled.code, { ...joined, file: this.resourcePath });
}

/** Turbopack does not say what type a module has. */
function isAsset({ _module, resourceQuery, loaders }: Context): boolean {
  if (!_module?.type) return asksForAsset(resourceQuery);
  return (
    _module.type.startsWith("asset") ||
    loaders.some(({ path }) => /\b(raw|file|url)-loader\b/.test(path))
  );
}

function compile(context: Context, content: Buffer): HostCode | undefined {
  const file = context.resourcePath;
  const { isTurbopack } = context.getOptions();
  const mayName = (path: string): boolean => !isTurbopack || isInside(rootFor(context), path);
  const compiled = project.compile(file, content, {
    depend: (path) => mayName(path) && context.addDependency(path),
    dependOnAbsence: (path) => mayName(path) && context.addMissingDependency(path),
    warn: (message) => context.emitWarning(withoutStack(message)),
  });
  if (!compiled) return undefined;
  if (isTurbopack) return throughOwnMap(compiled);
  if (!hasTypes(compiled.syntax)) return compiled;

  const later = context.loaders.slice(0, context.loaderIndex);
  if (later.some(({ path }) => /\bts-loader\b/.test(path))) return withoutTypeChecks(compiled);
  if (later.length > 0 || compiled.syntax === "tsx") return compiled;
  return { ...compiled, code: withoutTypes(compiled.code, file) };
}

/**
 * Turbopack fails on a dependency outside its root, and does not say where that is. The root must hold
 * the app, the file and overlit, so this gives the nearest folder that does.
 */
function rootFor({ rootContext, resourcePath }: Context): string {
  let root = rootContext;
  while (root !== dirname(root) && !(isInside(root, resourcePath) && isInside(root, LOADER)))
    root = dirname(root);
  return root;
}

const withoutStack = (message: string): Error =>
  Object.assign(new Error(message), { stack: "", hideStack: true });

/** Undefined if the import names loaders of its own, as in "raw-loader!./old.js". */
function bridgeFor({ _module, resourcePath }: LoaderContext<unknown>): string | undefined {
  if (_module?.rawRequest?.includes("!")) return undefined;
  return bridgeTo(`./${basename(resourcePath)}`);
}
