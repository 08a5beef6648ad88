import { statOf } from "../project/fs.js";

/** Differs whenever a file has been written. It is empty where there is no file. */
export function stampOf(path: string): string {
  const stats = statOf(path);
  return stats?.isFile() ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : "";
}

/** Files, each with the stamp that it had when it was read. */
export type Stamps = Map<string, string>;

export const hasChanged = (stamps: Stamps): boolean =>
  [...stamps].some(([path, stamp]) => stampOf(path) !== stamp);
