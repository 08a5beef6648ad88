// Where module.registerHooks is missing or unsound.
import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Loader } from "./loader.js";
import { afterEachRegistration } from "./outermost.js";
import { hookRequire } from "./require-hook.js";
import { RequiredGraph } from "./required-graph.js";
import { enableSourceMaps } from "./source-maps.js";
import { portToWatcher } from "./watch.js";

const HOOKS = "../loader/async-hooks.js";

export function registerOnOlderNode(loader: Loader): void {
  // Node runs `--require` in the hooks thread too, which is the one thread with no parent port.
  const { isMainThread, parentPort } = process.getBuiltinModule("node:worker_threads");
  if (!isMainThread && !parentPort) return;

  const resolver = Module as unknown as {
    _resolveFilename(request: string, parent: Module | undefined, ...rest: unknown[]): string;
  };
  const resolveFilename = resolver._resolveFilename;
  resolver._resolveFilename = function (request, parent, ...rest) {
    const url =
      request.startsWith("overlit") &&
      loader.resolve(request, parent?.filename && pathToFileURL(parent.filename).href);
    return url ? fileURLToPath(url) : resolveFilename.call(this, request, parent, ...rest);
  };

  const graph = new RequiredGraph(loader);
  hookRequire(loader, (...module) => graph.prepare(...module));

  const { register } = Module;
  const port = portToWatcher();
  register(HOOKS, import.meta.url, { data: port, transferList: port ? [port] : [] });
  afterEachRegistration("register", () => register(HOOKS, import.meta.url));
  // The hooks thread cannot say when the first file opts in.
  enableSourceMaps();
}
