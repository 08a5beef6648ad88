import type { Stats } from "node:fs";
import { join } from "node:path";

// Importing node:fs reads all its lazy exports and so loads streams, which slows every start by 7%.
export const fs: typeof import("node:fs") = process.getBuiltinModule("node:fs");

const ORIGINALS =
  "closeSync existsSync fstatSync lstatSync mkdirSync openSync readFileSync readSync readdirSync realpathSync renameSync statSync unlinkSync writeFileSync writeSync"
    .split(" ")
    .map((name) => ({ name, value: Reflect.get(fs, name) }));

const isMocked = (original: (typeof ORIGINALS)[number]): boolean =>
  (fs as Record<string, unknown>)[original.name] !== original.value;

/** Runs some work on the real disk. A test's mock of `fs` could hide a package.json. */
export function unmocked<T>(work: () => T): T {
  if (!ORIGINALS.some(isMocked)) return work();
  const mocked = ORIGINALS.filter(isMocked);
  const mocks = mocked.map(({ name }) => ({ name, value: Reflect.get(fs, name) }));
  for (const { name, value } of mocked) Reflect.set(fs, name, value);
  try {
    return work();
  } finally {
    for (const { name, value } of mocks) Reflect.set(fs, name, value);
  }
}

/** Asks in two ways, since a set-up file may have mocked one before overlit started. */
export function exists(path: string): boolean {
  try {
    return fs.existsSync(path) || fs.statSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    return false;
  }
}

const KEEPS_LINKS =
  process.env.NODE_PRESERVE_SYMLINKS === "1" ||
  [...process.execArgv, ...(process.env.NODE_OPTIONS ?? "").split(" ")].includes(
    "--preserve-symlinks",
  );

/** The path by which Node knows a module: the real one, unless it runs with --preserve-symlinks. */
export const modulePath = (path: string): string => (KEEPS_LINKS ? path : fs.realpathSync(path));

/** Undefined where there is nothing, or where it cannot be reached. */
export function statOf(path: string): Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const isFile = (path: string): boolean => statOf(path)?.isFile() ?? false;

export const LEFT_OUT = new Set(["node_modules", ".git"]);

export interface Entries {
  files: string[];
  directories: string[];
}

/** The names in a folder, in order, but for `LEFT_OUT`. A link counts as what it leads to. */
export function entriesOf(folder: string): Entries {
  const entries: Entries = { files: [], directories: [] };
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    if (LEFT_OUT.has(entry.name)) continue;
    const stats = entry.isSymbolicLink() ? statOf(join(folder, entry.name)) : entry;
    if (stats?.isFile()) entries.files.push(entry.name);
    else if (stats?.isDirectory()) entries.directories.push(entry.name);
  }
  return { files: entries.files.sort(), directories: entries.directories.sort() };
}

/** Every file below a folder, in order. Links are followed, but not back to a folder above. */
export function listFiles(root: string, list = entriesOf): string[] {
  const below = (folder: string, above: readonly string[]): string[] => {
    const real = fs.realpathSync.native(folder);
    if (above.includes(real)) return [];
    const { files, directories } = list(folder);
    const inner = new Set(directories);
    return [...files, ...directories]
      .sort()
      .flatMap((name) =>
        inner.has(name) ? below(join(folder, name), [...above, real]) : join(folder, name),
      );
  };
  return below(root, []);
}
