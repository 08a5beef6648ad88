// Questions about the disk, each with a short text for its answer. Work is still valid as long as all
// the questions that it asked have the same answers. inputs.ts keeps that list.
import { createHash } from "node:crypto";
import { basename, dirname, join } from "node:path";
import { entriesOf, fs, statOf, type Entries } from "../project/fs.js";
import { hasExtension, isJson } from "../project/kinds.js";
import { Project } from "../project/project.js";
import { stampOf } from "./stamps.js";

/** Where there is nothing at the path, every answer is empty. */
export type DiskQuestion =
  /** A hash of a file's content */
  | "content"
  /** A file's size and times, which is cheaper, but changes when the file is only touched */
  | "stamp"
  /** "file" or "folder", and the real path */
  | "place"
  /** The names in a folder */
  | "names"
  /** The same, without the files that TypeScript would never take */
  | "sources";

export const hashOf = (content: string | Uint8Array): string =>
  createHash("sha1").update(content).digest("base64url");

/** A folder's name ends in a slash, and no name holds a zero. */
export const joinNames = (names: string[]): string => names.sort().join("\0");

/** A file that is written twice within one tick of its disk's clock may keep its stamp. */
const COARSEST_TICK = 3000;

/** Hashes outlive a `Disk`, so that a watcher need not read every file again. */
const hashes = new Map<string, { stamp: string; hash: string }>();

/** It asks each question once, so it is a view of one moment. Make a new one to look again. */
export class Disk {
  readonly project = new Project();
  readonly #answers = new Map<string, string>();
  readonly #entries = new Map<string, Entries>();

  answer(question: DiskQuestion, path: string): string {
    const key = `${question} ${path}`;
    if (!this.#answers.has(key)) this.#answers.set(key, this.#find(question, path));
    return this.#answers.get(key)!;
  }

  /** As for TypeScript, a folder that cannot be read is empty. */
  entries(folder: string): Entries {
    if (!this.#entries.has(folder))
      this.#entries.set(folder, attempt(() => entriesOf(folder)) ?? { files: [], directories: [] });
    return this.#entries.get(folder)!;
  }

  /** Resolves the links in a path that may not exist yet. */
  realPath(path: string): string {
    const place = this.answer("place", path);
    if (place) return place.slice(place.indexOf(" ") + 1);
    return path === dirname(path) ? path : join(this.realPath(dirname(path)), basename(path));
  }

  isSource(file: string): boolean {
    return (
      hasExtension(file) && (isJson(file) || (attempt(() => this.project.mayOptIn(file)) ?? true))
    );
  }

  /** For after a write. */
  forget(): void {
    this.#answers.clear();
    this.#entries.clear();
  }

  #find(question: DiskQuestion, path: string): string {
    if (question === "content") return contentOf(path);
    if (question === "stamp") return stampOf(path);
    if (question === "place") {
      const stats = statOf(path);
      const real = stats && attempt(() => fs.realpathSync.native(path));
      return real ? `${stats.isDirectory() ? "folder" : "file"} ${real}` : "";
    }
    const { files, directories } = this.entries(path);
    const listed = files.filter((name) => question === "names" || this.isSource(join(path, name)));
    return joinNames([...listed, ...directories.map((name) => `${name}/`)]);
  }
}

function contentOf(path: string): string {
  const stamp = stampOf(path);
  if (!stamp) return "";
  const known = hashes.get(path);
  if (known?.stamp === stamp) return known.hash;
  const isSettled = Date.now() - (statOf(path)?.ctimeMs ?? Infinity) > COARSEST_TICK;
  const hash = attempt(() => hashOf(fs.readFileSync(path)));
  if (hash && isSettled) hashes.set(path, { stamp, hash });
  return hash ?? "";
}

export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
