// Everything that one piece of work has read, or has looked for and not found. A build skips a
// project whose questions still have the same answers, and a watcher waits until one does not.
// An answer is noted before its file is used, so an edit in between costs a build and is never missed.
import { basename, dirname } from "node:path";
import { LEFT_OUT, fs, listFiles, type Entries } from "../project/fs.js";
import { Project } from "../project/project.js";
import { attempt, hashOf, joinNames, type Disk, type DiskQuestion } from "./disk.js";

export type Question =
  | DiskQuestion
  /** A hash of an environment variable */
  | "env"
  /** Where an earlier project's source was built to */
  | "built";

/** Each key is a question, a space, and a path or a name. */
export type Answers = Map<string, string>;

/** What the projects before this one have handed on. */
export interface Earlier {
  /** Texts to read in place of the disk's, by real path. Their folders need not exist. */
  texts: ReadonlyMap<string, string>;
  built: ReadonlyMap<string, string>;
}

/** Equals no answer, so the work is always done again. */
export const UNKNOWN = "?";

export function partsOf(key: string): [Question, string] {
  const gap = key.indexOf(" ");
  return [key.slice(0, gap) as Question, key.slice(gap + 1)];
}

export class Inputs {
  readonly answers: Answers = new Map();
  /** Each package.json that it looks for is noted here. */
  readonly project: Project = new Project({ onManifest: (path) => this.noteFile(path) });
  readonly disk: Disk;
  readonly #earlier: Earlier;
  /** The folders that hold `texts`. */
  readonly #folders = new Set<string>();

  constructor(disk: Disk, earlier: Earlier = { texts: new Map(), built: new Map() }) {
    this.disk = disk;
    this.#earlier = earlier;
    for (const file of earlier.texts.keys())
      for (let at = dirname(file); !this.#folders.has(at); at = dirname(at)) this.#folders.add(at);
  }

  /** The files that were read, but for package.json, which a build may both write and read. */
  get files(): string[] {
    return [...this.answers].flatMap(([key, answer]) => {
      const [question, path] = partsOf(key);
      return answer &&
        (question === "stamp" || (question === "content" && basename(path) !== "package.json"))
        ? path
        : [];
    });
  }

  note(question: Question, subject: string): string {
    return this.keep(`${question} ${subject}`, this.#answer(question, subject, this.disk));
  }

  /** Notes an answer that was found elsewhere. If it is a second one, the first stays, and so is out of date. */
  keep(key: string, answer: string): string {
    if (!this.answers.has(key)) this.answers.set(key, answer);
    return answer;
  }

  /** For a file that something else is about to read. */
  noteFile(path: string): void {
    if (this.isFile(path)) this.note("content", path);
  }

  isFile(path: string): boolean {
    return this.note("place", path).startsWith("file");
  }

  isFolder(path: string): boolean {
    return this.note("place", path).startsWith("folder");
  }

  /** The text that an earlier project handed on for a path. */
  given(path: string, disk = this.disk): string | undefined {
    const { texts } = this.#earlier;
    return texts.size > 0 ? texts.get(disk.realPath(path)) : undefined;
  }

  read(path: string): Buffer | undefined {
    if (!this.isFile(path)) return undefined;
    const text = this.given(path);
    const bytes = text === undefined ? attempt(() => fs.readFileSync(path)) : Buffer.from(text);
    const [key, hash] = [`content ${path}`, bytes ? hashOf(bytes) : ""];
    // Two reads that differ leave no content that the work as a whole was made from.
    this.answers.set(key, (this.answers.get(key) ?? hash) === hash ? hash : UNKNOWN);
    return bytes;
  }

  entries(folder: string, question: "names" | "sources" = "sources"): Entries {
    this.note("place", folder);
    this.note(question, folder);
    return this.disk.entries(folder);
  }

  listFiles(root: string): string[] {
    return listFiles(root, (folder) => this.entries(folder));
  }

  /** Asks the questions of an earlier run, and tells whether all have the same answers. */
  agreesWith(answers: Iterable<[string, string]>): boolean {
    return (
      [...answers].filter(([key, answer]) => this.note(...partsOf(key)) !== answer).length === 0
    );
  }

  /** Whether the disk now gives another answer. */
  hasChanged(disk: Disk): boolean {
    return [...this.answers].some(([key, answer]) => {
      const [question, subject] = partsOf(key);
      return question !== "env" && this.#answer(question, subject, disk) !== answer;
    });
  }

  /**
   * Takes the work's own output as expected. Listings get that one name and are not read again, which
   * would also take in a source that someone has added meanwhile.
   */
  expect(output: string): void {
    const chain = [output];
    while (chain[0] !== dirname(chain[0])) chain.unshift(dirname(chain[0]));
    for (const path of chain.slice(1)) {
      if (this.answers.get(`place ${path}`) === "")
        this.answers.set(`place ${path}`, this.#answer("place", path, this.disk));
      const listing = `sources ${dirname(path)}`;
      const names = this.answers.get(listing)?.split("\0").filter(Boolean);
      const name = path === output ? basename(path) : `${basename(path)}/`;
      if (!names || names.includes(name) || LEFT_OUT.has(basename(path))) continue;
      if (path !== output) this.keep(`sources ${path}`, "");
      else if (!this.disk.isSource(path)) continue;
      this.answers.set(listing, joinNames([...names, name]));
    }
  }

  #answer(question: Question, subject: string, disk: Disk): string {
    if (question === "env") return subject in process.env ? hashOf(process.env[subject]!) : "";
    if (question === "built") return this.#earlier.built.get(subject) ?? "";
    if (this.#folders.size > 0 && (question === "place" || question === "content")) {
      const [text, real] = [this.given(subject, disk), disk.realPath(subject)];
      if (text !== undefined) return question === "place" ? `file ${real}` : hashOf(text);
      if (question === "place" && this.#folders.has(real)) return `folder ${real}`;
    }
    return disk.answer(question, subject);
  }
}
