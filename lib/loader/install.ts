import Module from "node:module";
import type { RegisterHooksOptions } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { loadSteps } from "./load.js";
import { Loader } from "./loader.js";
import { enableSourceMaps, hasSoundHooks } from "./node-features.js";
import { reportMistakes } from "./report.js";
import { hookRequire } from "./require-hook.js";
import { RequiredGraph } from "./required-graph.js";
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
    loader.hasCompany = true;
  });
  afterEachRegistration("register", () => (loader.hasCompany = true));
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

/** The adapter for module.registerHooks. */
function syncHooks(loader: Loader): RegisterHooksOptions {
  return {
    resolve(specifier, context, next) {
      const { parentURL } = context;
      const url = loader.resolve(specifier, parentURL);
      if (url) return { url, shortCircuit: true };
      try {
        const resolved = next(specifier, context);
        if (parentURL === undefined) loader.entry = resolved.url;
        return resolved;
      } catch (error) {
        throw loader.explain(error, specifier, parentURL);
      }
    },

    load(url, context, next) {
      const steps = loadSteps(loader, url, context);
      let step = steps.next();
      while (!step.done) {
        const { value } = step;
        // Not before a file is compiled, since maps slow the loading of every module.
        if (typeof value === "function") enableSourceMaps();
        let answer;
        try {
          answer = typeof value === "function" ? value() : next(url, value);
        } catch (error) {
          step = steps.throw(error);
          continue;
        }
        step = steps.next(answer);
      }
      return step.value;
    },
  };
}
