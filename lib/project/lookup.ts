import { resolve } from "node:path";
import type { Lookup } from "../compiler/types.js";
import { locate, type Import } from "./modules.js";
import type { Packages } from "./packages.js";
import { fileOf, specifierFor } from "./paths.js";

/** Finds dialects and macros on disk. */
export function diskLookup(packages: Packages, load: Import): Lookup {
  return {
    dialects(name, importer) {
      const from = resolve(importer);
      const found = name === undefined ? packages.nearest(from) : packages.named(name, from);
      return found && { file: found.file, dialects: found.dialects };
    },

    relocate(specifier, from, to) {
      const file = fileOf(specifier, from);
      return file === undefined ? specifier : specifierFor(file, resolve(to));
    },

    load(specifier, importer) {
      const from = resolve(importer);
      const exports = load(locate(specifier, from) ?? specifier, from);
      // import() misses some of a CommonJS module's names, and require() has no default.
      return { default: exports, ...exports.default, ...exports };
    },
  };
}
