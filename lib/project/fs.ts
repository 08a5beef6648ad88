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

export function isFile(path: string): boolean {
  try {
    return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export const LEFT_OUT = new Set(["node_modules", ".git"]);

/** Every file below a folder, in order. Links are followed, but not back to a folder above. */
export function listFiles(folder: string, above: readonly string[] = []): string[] {
  const real = fs.realpathSync(folder);
  if (above.includes(real)) return [];
  const names = fs.readdirSync(folder).filter((name) => !LEFT_OUT.has(name));
  return names.toSorted().flatMap((name) => {
    const path = join(folder, name);
    const stats = fs.statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return listFiles(path, [...above, real]);
    return stats?.isFile() ? [path] : [];
  });
}
