// What a bundler's ids and specifiers refer to.
import { isAbsolute, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { ownEntry, ownManifest } from "../project/entries.js";
import { isFile } from "../project/fs.js";

/** The file that a module's id names, unless the module is virtual. A file's name may hold a "?". */
export function fileBehind(id: string): string | undefined {
  if (!isAbsolute(id) || id.includes("\0")) return undefined;
  return resolve(id.includes("?") && !isFile(id) ? id.replace(/\?.*/, "") : id);
}

/** Whether a query asks for a file's text or address, and not for its code. */
export const asksForAsset = (id: string): boolean =>
  /[?&](raw|url|inline|worker|sharedworker)(&|$)/.test(id);

export const OWN_SPECIFIER = /^overlit(\/|$)/;

/**
 * Compiled code imports overlit. Where the bundler cannot find it, as with plain Rollup or in a package
 * that does not depend on it, this gives the plugin's own copy.
 */
export function ownModule(specifier: string): { path: string; sideEffects: boolean } | undefined {
  const url = ownEntry(specifier);
  if (!url) return undefined;
  const sideEffects = ownManifest().sideEffects.some((path) => url.endsWith(path.slice(1)));
  return { path: fileURLToPath(url), sideEffects };
}
