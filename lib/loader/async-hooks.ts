// The adapter for module.register. Node runs it in a thread of its own.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { DeferredImports } from "./deferred-imports.js";
import { loadSteps } from "./load.js";
import { Loader } from "./loader.js";

const imports = new DeferredImports();
let watcher: MessagePort | undefined;
const loader = new Loader({ load: imports.load, watch: (file) => watcher?.postMessage(file) });

let registrations = 0;

export const initialize: InitializeHook<MessagePort | undefined> = (port) => {
  // overlit registers again after each other hook.
  if (++registrations > 1) loader.hasCompany = true;
  watcher ??= port;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  const url = loader.resolve(specifier, parentURL);
  if (url) return { url, shortCircuit: true };
  try {
    return await next(specifier, context);
  } catch (error) {
    throw await imports.retrying(() => loader.explain(error, specifier, parentURL));
  }
};

export const load: LoadHook = async (url, context, next) => {
  const steps = loadSteps(loader, url, context);
  let step = steps.next();
  while (!step.done) {
    const { value } = step;
    const answer = typeof value === "function" ? imports.retrying(value) : next(url, value);
    step = await Promise.resolve(answer).then(
      (result) => steps.next(result),
      (error) => steps.throw(error),
    );
  }
  return step.value;
};
