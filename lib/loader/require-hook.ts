// The adapter for `require`, which module.register does not cover.
import Module from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ownEntry } from "../project/entries.js";
import type { CompilableModule } from "../project/modules.js";
import type { Loader } from "./loader.js";
import { RequiredGraph } from "./required-graph.js";

export function hookRequire(loader: Loader): void {
  const resolver = Module as unknown as {
    _resolveFilename(request: string, ...rest: unknown[]): string;
  };
  const resolveFilename = resolver._resolveFilename;
  resolver._resolveFilename = function (request, ...rest) {
    const url = ownEntry(request);
    return url ? fileURLToPath(url) : resolveFilename.call(this, request, ...rest);
  };

  // Every extension's handler ends here, tsx's too, and an unknown extension is handled as .js.
  const prototype = Module.prototype as CompilableModule;
  const compile = prototype._compile;
  const graph = new RequiredGraph(loader.project);
  prototype._compile = function (source, filename, format) {
    // Code with no file of its own, such as that of `node -e`, is in no module cache.
    const file =
      this.filename === filename &&
      filename in require.cache &&
      loader.fileOf(pathToFileURL(filename).href);
    if (!file) return compile.call(this, source, filename, format);
    const output = loader.compile(file, loader.readsFirst(file) ? {} : { source, format }, true);
    const { code, format: known } = output ?? { code: source, format };
    return compile.call(
      this,
      known === "commonjs" ? code : graph.prepare(file, code, known, Boolean(output)),
      filename,
      known,
    );
  };
}

const require = Module.createRequire(import.meta.url);
