// The adapter for module.registerHooks.
import type { RegisterHooksOptions } from "node:module";
import { ownEntry } from "../project/entries.js";
import type { Loader } from "./loader.js";
import { enableSourceMaps } from "./source-maps.js";

export function syncHooks(loader: Loader): RegisterHooksOptions {
  return {
    resolve(specifier, context, next) {
      const url = ownEntry(specifier);
      if (url) return { url, shortCircuit: true };
      try {
        return next(specifier, context);
      } catch (error) {
        throw loader.explain(error, specifier, context.parentURL);
      }
    },

    load(url, context, next) {
      const file = loader.fileOf(url, context.importAttributes);
      if (!file) return next(url, context);
      const loaded = loader.readsFirst(file) ? undefined : next(url, context);
      const output = loader.compile(file, loaded);
      loader.passedOn = output ? undefined : loaded?.source;
      if (!output) return loaded ?? next(url, context);
      // Not before a file needs them, since they slow the loading of every module.
      enableSourceMaps();
      return { ...loaded, format: output.format, source: output.code, shortCircuit: true };
    },
  };
}
