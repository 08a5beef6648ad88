import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { isOwnFile } from "../project/entries.js";
import { importAsync, type Exports, type Import } from "../project/modules.js";

/**
 * Synchronous imports for the hooks thread, where `require` of an ES module fails on Node 22.
 * Work that asks for a new module is cut short, and run again once the module has come.
 */
export class DeferredImports {
  readonly #settled = new Map<string, () => Exports>();
  #wanted: Promise<void> | undefined;

  readonly load: Import = (specifier, importer) => {
    const key = specifier.startsWith("file:") ? specifier : `${specifier}\0${importer}`;
    const outcome = this.#settled.get(key);
    if (outcome) return outcome();
    this.#wanted ??= this.#fetch(key, specifier, importer);
    throw new Error(`${specifier} is still loading`);
  };

  async retrying<T>(work: () => T): Promise<T> {
    try {
      const result = work();
      if (!this.#wanted) return result;
    } catch (error) {
      if (!this.#wanted) throw error;
    }
    const wanted = this.#wanted;
    this.#wanted = undefined;
    await wanted;
    return this.retrying(work);
  }

  async #fetch(key: string, specifier: string, importer: string): Promise<void> {
    try {
      await Promise.resolve(); // the import's own hooks must not start inside this one's work
      const exports = await importAsync(specifier, importer);
      if (!isOwnFile(importer)) refuseTopLevelAwait(specifier);
      this.#settled.set(key, () => exports);
    } catch (error) {
      this.#settled.set(key, () => {
        throw error;
      });
    }
  }
}

/** A macro with a top-level await would load here, and fail on later Nodes. `require` detects one. */
function refuseTopLevelAwait(url: string): void {
  try {
    createRequire(import.meta.url)(fileURLToPath(url));
  } catch (error) {
    if (Object(error).code === "ERR_REQUIRE_ASYNC_MODULE") throw error;
  }
}
