// What both builds write: what an output is called, which ones cannot be written, and how the rest are.
import { dirname, extname, join } from "node:path";
import { attempt, hashOf, type Disk } from "../live/disk.js";
import { sweep, uninterrupted } from "../live/interrupts.js";
import { CommandError } from "../project/errors.js";
import { fs, statOf } from "../project/fs.js";
import { isScript, javaScriptNameOf } from "../project/kinds.js";
import type { Package } from "../project/packages.js";
import { slashed } from "../project/paths.js";

export interface Output {
  path: string;
  source: string;
  /** Undefined for a copy of the source. */
  content?: string;
  /** Left out for a file that takes the default. */
  mode?: number;
}

/** A .jsx2 file is an ES module whatever its package says, so what it is built to must be one too. */
export const moduleExtensionIn = (owner: Package | undefined): string =>
  !owner || owner.type === "module" ? ".js" : ".mjs";

/** a.ts → a.js, and a.tsx2 → a.js or a.mjs. `owner` is the package that the output will be in. */
export const compiledNameOf = (path: string, owner: Package | undefined): string =>
  isScript(path)
    ? javaScriptNameOf(path)
    : path.slice(0, -extname(path).length) + moduleExtensionIn(owner);

export interface Guarded {
  /** The files that must not be replaced. */
  inputs: Iterable<string>;
  /** A further test of an output, for a place that is not to be written. */
  isInput(output: Output): boolean;
  wayOut: string;
}

/** An error for each output that would replace an input or another output, by any path or link. */
export function findClashes(
  outputs: readonly Output[],
  { inputs, isInput, wayOut }: Guarded,
  disk: Disk,
): CommandError[] {
  const entryOf = (path: string): string | undefined => {
    const real = disk.realPath(path);
    // The folder counts, since a hard link is an entry of its own, which a rename replaces alone.
    return identityOf(real) && `${identityOf(dirname(real))}/${identityOf(real)}`;
  };
  const taken = new Set(Array.from(inputs, entryOf).filter(Boolean));
  const writers = new Map<string, string>();
  /** A source whose code clashes need not be named again for its map. */
  const refused = new Set<string>();
  return outputs.flatMap((output) => {
    const real = disk.realPath(output.path);
    const key = process.platform === "linux" ? real : real.toLowerCase();
    const [from, to] = [output.source, output.path].map((each) => slashed(".", each));
    const other = writers.get(key);
    writers.set(key, from);
    const problem =
      taken.has(entryOf(real)) || isInput(output)
        ? `${from} would be written to ${to}, among the input. ${wayOut}`
        : other && `${other} and ${from} would both be written to ${to}. Rename one.`;
    if (!problem || refused.has(from)) return [];
    refused.add(from);
    return new CommandError(problem);
  });
}

/** The same for every name of one file or folder, be it in another case, a mount or a link. */
function identityOf(path: string): string | undefined {
  return attempt(() => {
    const stats = fs.statSync(path, { bigint: true, throwIfNoEntry: false });
    // Some network drives give every file the inode 0.
    return stats && (stats.ino === 0n ? fs.realpathSync.native(path) : `${stats.dev}:${stats.ino}`);
  });
}

/** Whether a path, which may not exist yet, is a folder or lies below it, however either is spelled. */
export function liesWithin(folder: string, path: string, disk: Disk): boolean {
  const wanted = identityOf(folder);
  for (let at = disk.realPath(path); identityOf(at) !== wanted; at = dirname(at))
    if (at === dirname(at)) return false;
  return true;
}

/** Whether the disk has this output already. */
export function isWritten({ path, source, content, mode }: Output, disk: Disk): boolean {
  const hash = content === undefined ? disk.answer("content", source) : hashOf(content);
  return (
    disk.answer("content", path) === hash && (mode === undefined || statOf(path)?.mode === mode)
  );
}

/** Each file is written by a rename, so that it is there whole or not at all. */
export function write(outputs: readonly Output[], disk: Disk): Promise<void> {
  return uninterrupted(() => {
    try {
      for (const output of outputs) writeWhole(output);
    } finally {
      disk.forget();
    }
  });
}

function writeWhole({ path, source, content, mode }: Output): void {
  const temporary = join(dirname(path), `.overlit-${process.pid}.tmp`);
  fs.mkdirSync(dirname(path), { recursive: true });
  try {
    if (content === undefined) fs.copyFileSync(source, temporary);
    else fs.writeFileSync(temporary, content);
    if (mode !== undefined) fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Removes what killed builds left beside these outputs. Earlier releases left a.js.PID.tmp. */
export function removeTemporaries(paths: readonly string[]): void {
  const outputs = new Set(paths);
  for (const folder of new Set(paths.map((path) => dirname(path)))) {
    sweep(folder, (name) => {
      const [, stem, id] = /^(?:\.overlit-|(.+)\.)(\d+)\.tmp$/.exec(name) ?? [];
      const isOurs = stem === undefined || outputs.has(join(folder, stem));
      return isOurs && !outputs.has(join(folder, name)) ? id : undefined;
    });
  }
}
