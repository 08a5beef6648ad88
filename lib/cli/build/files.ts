import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const LEFT_OUT = new Set(["node_modules", ".git"]);

/** Every file below a folder, in order. Links are followed, but not back to a folder above. */
export function listFiles(folder: string, above: readonly string[] = []): string[] {
  const real = realpathSync(folder);
  if (above.includes(real)) return [];
  const names = readdirSync(folder).filter((name) => !LEFT_OUT.has(name));
  return names.toSorted().flatMap((name) => {
    const path = join(folder, name);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return listFiles(path, [...above, real]);
    return stats?.isFile() ? [path] : [];
  });
}

/** Resolves the links in a path that may not exist yet. */
export function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return path === dirname(path) ? path : join(realPathOf(dirname(path)), basename(path));
}
