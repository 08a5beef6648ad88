// Compiled files, kept per user. Loading the parser is most of a small program's start, and a hit
// skips it. An entry holds all that its code depends on, and is used only if each is the same
// today. No hash is trusted, so a stale hit cannot happen. Any I/O error is a miss.
// An entry is code that will run, so nothing is read that another user could have written.
import type { Stats } from "node:fs";
import { isAbsolute, join } from "node:path";
import type { Format, Lookup } from "../compiler/types.js";
import { fs } from "../project/fs.js";
import { recorded, type Recording } from "../project/lookup.js";

export interface ModuleCode {
  code: string;
  format: Format;
}

interface Entry extends ModuleCode {
  key: string;
  questions: Recording["questions"];
}

const nanoseconds = process.hrtime.bigint;
const MONTH = 30 * 24 * 60 * 60 * 1000;

export class Cache {
  readonly #folder = folderFrom(process.env);
  #build: string | undefined;
  #isPrivate = false;

  /** The code for these inputs, from `compile` if need be, which must use the lookup that it is given. */
  get(
    name: string,
    inputs: unknown[],
    lookup: Lookup,
    compile: (lookup: Lookup) => ModuleCode | undefined,
  ): ModuleCode | undefined {
    if (!this.#folder || !(this.#isPrivate ||= prepare(this.#folder))) return compile(lookup);
    const key = JSON.stringify([(this.#build ??= buildStamp()), name, inputs]);
    const path = join(this.#folder, `${hash(name)}.json`);
    const isStillTrue = ({ name: from, importer, answer }: Entry["questions"][number]): boolean =>
      JSON.stringify(lookup.dialects(from, importer)) === JSON.stringify(answer);

    const entry = read(path);
    if (entry?.key === key && entry.questions.every(isStillTrue)) return entry;

    const recording = recorded(lookup);
    const compiled = compile(recording);
    // A macro may read anything, so what it made is never kept.
    if (compiled && !recording.ranMacros)
      write(this.#folder, path, { key, questions: recording.questions, ...compiled });
    return compiled;
  }
}

function folderFrom({
  OVERLIT_CACHE,
  XDG_CACHE_HOME,
  LOCALAPPDATA,
  HOME,
}: NodeJS.ProcessEnv): string | undefined {
  if (OVERLIT_CACHE) return OVERLIT_CACHE === "0" ? undefined : join(OVERLIT_CACHE, "overlit");
  const base = [XDG_CACHE_HOME, LOCALAPPDATA, HOME && join(HOME, ".cache")].find(
    (path) => path && isAbsolute(path),
  );
  return base && join(base, "overlit");
}

/** Every build and install writes the compiler anew, even when the version stays the same. */
function buildStamp(): string {
  const compiler = new URL("../compiler/index.js", import.meta.url);
  const { size, mtimeMs, ctimeMs } = fs.statSync(compiler);
  return [process.version, process.features.typescript, compiler, size, mtimeMs, ctimeMs].join();
}

/** FNV-1a. It only spreads entries over files, and loading node:crypto would cost more than a hit. */
function hash(text: string): string {
  let value = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) value = Math.imul(value ^ text.charCodeAt(i), 0x01000193);
  return (value >>> 0).toString(16).padStart(8, "0");
}

/** Whether only this user can write to it. On Windows, a user's folders are private already. */
function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && (mode & 0o022) === 0);
}

/** Makes the folder if need be, and tells whether it is this user's alone. */
function prepare(folder: string): boolean {
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    return isPrivate(fs.statSync(folder));
  } catch {
    return false; // a read-only home only costs time
  }
}

function read(path: string): Entry | undefined {
  let file: number | undefined;
  try {
    // Check the open file and not its path, at which another user might swap it in between.
    if (!isPrivate(fs.fstatSync((file = fs.openSync(path, "r"))))) return undefined;
    const entry: Entry = JSON.parse(fs.readFileSync(file, "utf8"));
    return typeof entry.code === "string" && Array.isArray(entry.questions) ? entry : undefined;
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) fs.closeSync(file);
  }
}

/** Writes by rename, so that a parallel run sees the whole entry or none. */
function write(folder: string, path: string, entry: Entry): void {
  // The clock serves as a random number, since the program may have seeded or mocked Math.random.
  const moment = nanoseconds();
  const temporary = `${path}.${process.pid}-${moment}`;
  try {
    fs.writeFileSync(temporary, JSON.stringify(entry), { mode: 0o600, flag: "wx" });
    fs.renameSync(temporary, path);
    if (moment % 199n === 0n) sweep(folder, fs.statSync(path).mtimeMs);
  } catch {
    remove(temporary); // a full disk only costs time
  }
}

function sweep(folder: string, now: number): void {
  for (const name of fs.readdirSync(folder)) {
    const path = join(folder, name);
    if (/^[\da-f]{8}\.json/.test(name) && now - fs.statSync(path).mtimeMs > MONTH) remove(path);
  }
}

function remove(path: string): void {
  try {
    fs.unlinkSync(path);
  } catch {
    // It was never made, or another run has removed it.
  }
}
