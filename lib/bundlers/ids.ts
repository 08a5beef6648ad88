import { extname, isAbsolute, resolve } from "node:path";
import { isFile } from "../project/fs.js";
import { isScript } from "../project/project.js";

/** The file that a module's id names, unless the module is virtual. A file's name may hold a "?". */
export function fileBehind(id: string): string | undefined {
  if (!isAbsolute(id) || id.includes("\0")) return undefined;
  return resolve(id.includes("?") && !isFile(id) ? id.replace(/\?.*/, "") : id);
}

/** Whether a query asks for a file's text or address, and not for its code. */
export const asksForAsset = (id: string): boolean =>
  /[?&](raw|url|inline|worker|sharedworker)(&|$)/.test(id);

/** Whether a bundler knows a file's syntax by its extension. It must be told that of any other. */
export const isKnownToHosts = (file: string): boolean => isScript(file) && extname(file) !== "";
