// The adapter for module.register. Node runs it in a thread of its own.
import type { LoadHook, ResolveHook } from "node:module";
import { ownEntry } from "../project/entries.js";
import { DeferredImports } from "./deferred-imports.js";
import { Loader } from "./loader.js";

const imports = new DeferredImports();
const loader = new Loader(imports.load);

export const resolve: ResolveHook = async (specifier, context, next) => {
  const url = ownEntry(specifier);
  if (url) return { url, shortCircuit: true };
  const { parentURL } = context;
  try {
    return await next(specifier, context);
  } catch (error) {
    throw await imports.retrying(() => loader.explain(error, specifier, parentURL));
  }
};

export const load: LoadHook = async (url, context, next) => {
  const file = loader.fileOf(url, context.importAttributes);
  if (!file) return next(url, context);
  const loaded = loader.readsFirst(file) ? undefined : await next(url, context);
  const output = await imports.retrying(() => loader.compile(file, loaded));
  if (!output) return loaded ?? next(url, context);
  // CommonJS source from here would run without `require.cache`, so the require hook compiles it.
  const source = output.format === "module" ? output.code : undefined;
  return { ...loaded, format: output.format, source, shortCircuit: true };
};
