import {
  chmodSync,
  existsSync,
  mkdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

/** Resolves the links in a path that may not exist yet. */
export function realPathOf(path: string): string {
  if (existsSync(path)) return realpathSync(path);
  return path === dirname(path) ? path : join(realPathOf(dirname(path)), basename(path));
}

/** The same for every name of one file or folder, be it in another case, a mount or a link. */
export function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives give every file the inode 0.
    return ino === 0n ? realpathSync.native(path) : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Whether a path, which may not exist yet, is a folder or lies below it, however either is spelled. */
export function liesWithin(folder: string, path: string): boolean {
  const wanted = identityOf(folder);
  for (let at = realPathOf(path); identityOf(at) !== wanted; at = dirname(at)) {
    if (at === dirname(at)) return false;
  }
  return true;
}

/** The same for two paths exactly when writing to one would replace the other. */
export function entryOf(path: string): string {
  const real = realPathOf(path);
  const identity = identityOf(real);
  // A hard link is an entry of its own, which a rename replaces alone.
  return identity ? `${identityOf(dirname(real))}/${identity}` : real;
}

/** By rename, so that a file is there whole or not at all. */
export function writeWhole(
  path: string,
  mode: number | undefined,
  fill: (temporary: string) => void,
): void {
  const temporary = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    fill(temporary);
    if (mode !== undefined) chmodSync(temporary, mode);
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}
