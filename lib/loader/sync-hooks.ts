// The adapter for module.registerHooks.
import type { RegisterHooksOptions } from "node:module";
import { loadSteps } from "./load.js";
import type { Loader } from "./loader.js";
import { enableSourceMaps } from "./node-features.js";

export function syncHooks(loader: Loader): RegisterHooksOptions {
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
