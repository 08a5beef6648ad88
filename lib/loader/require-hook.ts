// The adapter for `require`. module.register does not cover it. module.registerHooks does, unless a
// tool such as tsx has put in extension handlers that read files by themselves.
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isCompiled } from "../compiler/directives/sniff.js";
import type { CompilableModule } from "../project/modules.js";
import type { Loader } from "./loader.js";
import { enableSourceMaps } from "./source-maps.js";

/** Readies code whose imports Node will load without any hook. */
export type Prepare = (
  file: string,
  code: string,
  format: string | undefined,
  hasOptedIn: boolean,
) => string;

export function hookRequire(loader: Loader, prepare?: Prepare): void {
  const { cache } = Module.createRequire(import.meta.url);
  // Every extension's handler ends here, and an unknown extension is handled as .js.
  const prototype = Module.prototype as CompilableModule;
  const compile = prototype._compile;
  prototype._compile = function (source, filename, format) {
    // Code with no file of its own, such as that of `node -e`, is not in the cache.
    const isNew = filename in cache && source !== loader.passedOn && !isCompiled(source);
    const file = isNew && loader.fileOf(pathToFileURL(filename).href);
    if (!file) return compile.call(this, source, filename, format);

    const output = loader.compile(
      file,
      loader.readsFirst(file) ? {} : { source, format },
      Boolean(prepare),
    );
    if (output) enableSourceMaps();
    const { code, format: known } = output ?? { code: source, format };
    return compile.call(
      this,
      prepare?.(file, code, known, Boolean(output)) ?? code,
      filename,
      known,
    );
  };
}
