// The project as TypeScript sees it during a check, which is the same for every version. A file
// that has opted in has the checker's text. `a.tsx2` is called `a.tsx2.mts`, in listings and
// wherever a quoted path spells it, so TypeScript finds it by its own rules, as an ES module.
import { existsSync, readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import type { OverlitError } from "../../compiler/errors.js";
import { Source } from "../../compiler/source.js";
import { hasTypes, syntaxOf } from "../../compiler/syntax.js";
import type { TypedText } from "../../compiler/typed/index.js";
import { decode } from "../../project/decode.js";
import type { Project } from "../../project/project.js";
import { documentFor } from "../documents.js";
import { inUsersWords, sourceOffset } from "../places.js";

/** An error as TypeScript gives it. */
export interface Diagnostic {
  file: string | undefined;
  start: number;
  code: number;
  message: string;
}

/** An error at its place as written. */
export interface Finding {
  place: { file: string; line: number; column: number } | undefined;
  code: string;
  message: string;
}

interface Shown {
  source: Source;
  typed: TypedText | undefined;
  text: string;
  /** Where a suffix went in, as offsets of the text before that. */
  suffixes: number[];
}

const SUFFIX_LENGTH = ".mts".length;

/** `<T>x` and `<T>() => …`, which .mts reserves and .tsx2 does not. */
const RESERVED_IN_MTS = new Set([7059, 7060]);

export class View {
  /** The extensions that get a suffix. */
  readonly extensions: readonly string[];
  readonly #project: Project;
  readonly #shown = new Map<string, Shown>();
  readonly #any: string;

  constructor(project: Project, extensions: readonly string[]) {
    this.#project = project;
    this.extensions = extensions;
    this.#any = `(?:${extensions.map((each) => each.replace(/\W/g, "\\$&")).join("|")})`;
  }

  /** What the compiler would refuse in the files that have been read. */
  get errors(): OverlitError[] {
    return [...this.#shown.values()].flatMap(({ typed }) => typed?.errors ?? []);
  }

  get isComplete(): boolean {
    return [...this.#shown.values()].every(({ typed }) => typed?.isComplete ?? true);
  }

  /** The files that have been read, by their real names. */
  get files(): string[] {
    return [...this.#shown.values()].map(({ source }) => source.file);
  }

  /** TypeScript's name for a file. */
  nameOf(file: string): string {
    if (!this.extensions.includes(extname(file))) return file;
    return file + (hasTypes(syntaxOf(file)) ? ".mts" : ".mjs");
  }

  /** A path, a pattern or a message, with real names for TypeScript's. */
  restore(text: string): string {
    return text.replace(new RegExp(`(${this.#any})\\.m[jt]s\\b`, "g"), "$1");
  }

  /** The file that one of TypeScript's names stands for, if it is not that file's own. */
  behind(name: string): string | undefined {
    const file = name.slice(0, -SUFFIX_LENGTH);
    return this.nameOf(file) === name && existsSync(file) ? file : undefined;
  }

  /** Gives TypeScript a file that is not on the disk. */
  add(name: string, text: string): void {
    this.#show(resolve(name), new Source(name, text), undefined);
  }

  /** Returns nothing where the disk has the answer. */
  read(name: string): string | undefined {
    const path = resolve(name);
    if (this.#shown.has(path)) return this.#shown.get(path)!.text;
    if (/[\\/]node_modules[\\/].*\.d\.[cm]?ts$/.test(path)) return undefined;
    const file = this.behind(path) ?? path;
    let bytes;
    try {
      bytes = readFileSync(file);
    } catch {
      return undefined;
    }
    const typed = file.endsWith(".json") ? undefined : documentFor(file, bytes, this.#project);
    return this.#show(path, new Source(file, decode(bytes).text), typed);
  }

  has(name: string): boolean {
    return this.#shown.has(resolve(name)) || this.behind(name) !== undefined;
  }

  /** Returns nothing for an error that is not the user's. */
  place({ file, start, code, message }: Diagnostic): Finding | undefined {
    const finding = { place: undefined, code: `TS${code}`, message: this.restore(message) };
    if (!file) return finding;
    const path = resolve(file);
    const { source, typed, suffixes = [] } = this.#shown.get(path) ?? { source: sourceOf(path) };
    if (source.file !== path && RESERVED_IN_MTS.has(code)) return undefined;

    const passed = suffixes.filter((at, i) => at + i * SUFFIX_LENGTH < start).length;
    const unsuffixed = start - passed * SUFFIX_LENGTH;
    const offset = typed ? sourceOffset(typed, unsuffixed) : unsuffixed;
    if (offset === undefined) return undefined;
    if (typed) finding.message = inUsersWords(finding.message, unsuffixed, typed, source.text);
    const [, verdict, ownCode] = /^(.*) \[(OVERLIT_\w+|TS\d+)\]$/.exec(finding.message) ?? [];
    if (verdict) Object.assign(finding, { message: verdict, code: ownCode });
    return { ...finding, place: { file: source.file, ...source.position(offset) } };
  }

  #show(path: string, source: Source, typed: TypedText | undefined): string {
    const suffixes: number[] = [];
    const isJson = path.endsWith(".json");
    const before = typed?.text ?? source.text;
    const text = before.replace(new RegExp(`${this.#any}(?=["'\`])`, "g"), (extension, at) => {
      // Settings name files. Code names modules, which end as their output would.
      const head = before.slice(Math.max(0, at - 300), at);
      const isPath = isJson ? !head.endsWith('"') : /[/*#][^"'`\n]*$/.test(head);
      if (!isPath) return extension;
      suffixes.push(at + extension.length);
      return isJson ? this.nameOf(`a${extension}`).slice(1) : `${extension}.mjs`;
    });
    this.#shown.set(path, { source, typed, text, suffixes });
    return text;
  }
}

const sourceOf = (file: string): Source => new Source(file, decode(readFileSync(file)).text);
