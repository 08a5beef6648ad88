import { dirname, isAbsolute, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isRelative } from "../compiler/directives/syntax.js";

export { isRelative };

/** A path from a folder, with forward slashes. */
export const slashed = (folder: string, path: string): string =>
  relative(folder, path).replaceAll(sep, "/");

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== ".." && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** The file that a relative specifier names. A specifier is a URL, with escapes and perhaps a query. */
export function fileOf(specifier: string, importer: string): string | undefined {
  try {
    return fileURLToPath(new URL(specifier, pathToFileURL(importer)));
  } catch {
    return undefined;
  }
}

/** The relative specifier by which `importer` reaches a file. */
export function specifierFor(file: string, importer: string, { isUrl = true } = {}): string {
  const way = slashed(dirname(importer), file);
  if (isAbsolute(way)) return isUrl ? pathToFileURL(file).href : file; // another drive
  const spelled = isUrl ? way.replace(/[%#?]/g, encodeURIComponent) : way;
  return isRelative(spelled) ? spelled : `./${spelled}`;
}
