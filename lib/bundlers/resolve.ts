// Compiled code imports overlit. Where the bundler cannot find it from that file, as with plain
// Rollup or in a package that does not depend on it, the plugin's own copy serves.
import { fileURLToPath } from "node:url";
import { isOwnFile, ownEntry, ownManifest } from "../project/entries.js";

export const OWN_SPECIFIER = /^overlit(\/|$)/;

export interface OwnModule {
  path: string;
  sideEffects: boolean;
}

/** One of this copy's entries, or a package that its code imports. */
export function ownModule(specifier: string, importer = ""): OwnModule | undefined {
  if (specifier === "decimal.js" && isOwnFile(importer))
    return { path: fileURLToPath(import.meta.resolve(specifier)), sideEffects: false };
  const url = ownEntry(specifier);
  if (!url) return undefined;
  const sideEffects = ownManifest().sideEffects.some((path) => url.endsWith(path.slice(1)));
  return { path: fileURLToPath(url), sideEffects };
}
