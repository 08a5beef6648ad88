import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { Loader } from "./loader.js";
import { enableSourceMaps, hasSoundHooks } from "./node-features.js";
import { reportMistakes } from "./report.js";
import { hookRequire } from "./require-hook.js";
import { RequiredGraph } from "./required-graph.js";
import { syncHooks } from "./sync-hooks.js";
import { portToWatcher, tellWatcher } from "./watch.js";

const HOOKS = "../loader/async-hooks.js";

let isInstalled = false;

export function install(): void {
  if (isInstalled) return;
  isInstalled = true;
  const loader = new Loader({ watch: tellWatcher });
  reportMistakes(loader);
  if (!hasSoundHooks) return registerOnOlderNode(loader);

  const { registerHooks } = Module;
  const hooks = syncHooks(loader);
  let registration = registerHooks(hooks);
  afterEachRegistration("registerHooks", () => {
    registration.deregister();
    registration = registerHooks(hooks);
  });
  hookRequire(loader);
}

/** For a Node in which module.registerHooks is missing or has known bugs. */
function registerOnOlderNode(loader: Loader): void {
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

/**
 * Node calls the newest hook first. Only the first hook can see whether another has compiled the types,
 * so overlit registers again whenever a hook is added. The order of --import flags then does not matter.
 */
function afterEachRegistration(api: "register" | "registerHooks", move: () => void): void {
  const register: Function = Module[api];
  Module[api] = function (this: unknown, ...args: unknown[]) {
    const result = register.apply(this, args);
    move();
    return result;
  };
  Module.syncBuiltinESMExports();
}
