// The project as TypeScript sees it, which is the same for every version. A file that has opted in
// has the checker's text, and one with an extension of overlit's has another name.
import { join, resolve, sep } from "node:path";
import type { OverlitError } from "../../compiler/errors.js";
import { Source } from "../../compiler/source.js";
import type { TypedText } from "../../compiler/typed/index.js";
import type { Inputs } from "../../live/inputs.js";
import { decode, readText } from "../../project/decode.js";
import { isOwnFile } from "../../project/entries.js";
import type { Entries } from "../../project/fs.js";
import { isGlobalTypes, isJson, isPackageTypes } from "../../project/kinds.js";
import { documentFor } from "../documents.js";
import { inUsersWords, isMoot, sourceOffset, typedOffset } from "../places.js";
import type { Insertion } from "./json.js";
import type { Names } from "./names.js";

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

export interface Shown {
  source: Source;
  typed: TypedText | undefined;
  /** What TypeScript reads. */
  text: string;
  /** In order. Their offsets are those of the text without any of them. */
  insertions: Insertion[];
}

/** `<T>x` and `<T>() => …`, which .mts reserves and .tsx2 does not. */
const RESERVED_IN_MTS = new Set([7059, 7060]);

/** "Cannot find global value 'Promise'", which an `import()` in the checker's text can cause. */
const NO_PROMISE = 2468;

const LIB =
  /[\\/]node_modules[\\/](typescript|@typescript[\\/]typescript-[^\\/]+)[\\/]lib[\\/]lib\.[^\\/]+$/;

export class View {
  readonly names: Names;
  /** Every path that TypeScript has read or looked for. */
  readonly asked = new Set<string>();
  readonly inputs: Inputs;
  /** In a view that `with` made: the files whose texts differ, by TypeScript's names. */
  readonly replaced: string[] = [];
  /** For which files to ask for the option of that name. */
  readonly #assumesNumbers: (file: string) => boolean;
  readonly #shown = new Map<string, Shown>();

  constructor(inputs: Inputs, names: Names, assumesNumbers: (file: string) => boolean) {
    this.#assumesNumbers = assumesNumbers;
    this.inputs = inputs;
    this.names = names;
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

  /** A file that has been read, by its real name. */
  shown(file: string): Shown | undefined {
    return this.#shown.get(this.names.of(file));
  }

  /** Gives TypeScript a text for a file, whatever the disk has. */
  add(file: string, text: string, insertions: Insertion[] = []): void {
    const source = new Source(file, text);
    this.#show(this.names.of(resolve(file)), {
      source,
      typed: undefined,
      insertions,
    });
  }

  /** A second view, in which these files have other texts. */
  with(texts: ReadonlyMap<string, string>): View {
    const other = new View(this.inputs, this.names, this.#assumesNumbers);
    for (const [path, shown] of this.#shown) other.#shown.set(path, shown);
    for (const [file, text] of texts) {
      other.add(file, text);
      other.replaced.push(this.names.of(file));
    }
    return other;
  }

  /** Returns nothing if TypeScript is to read the disk by itself. */
  read(name: string): string | undefined {
    const path = resolve(name);
    this.asked.add(path);
    if (this.#shown.has(path)) return this.#shown.get(path)!.text;
    if (isGlobalTypes(path)) return "export {};";
    if (isPackageTypes(path) && this.inputs.given(path) === undefined)
      return void this.hashOf(path);
    const file = this.names.behind(path) ?? path;
    const bytes = this.inputs.read(file);
    if (!bytes) return undefined;
    const typed = isJson(file)
      ? undefined
      : documentFor(file, bytes, this.inputs.project, {
          assumesNumbers: this.#assumesNumbers(file),
        });
    const source = new Source(file, decode(bytes).text);
    return this.#show(path, { source, typed, insertions: [] });
  }

  /** Notes a file that TypeScript reads by itself. Its own `lib` goes by its version, and has no hash. */
  hashOf(name: string): string {
    const path = resolve(name);
    return LIB.test(path) || !this.inputs.isFile(path) ? "" : this.inputs.note("content", path);
  }

  has(name: string): boolean {
    const path = resolve(name);
    this.asked.add(path);
    return (
      this.#shown.has(path) || this.names.behind(path) !== undefined || this.inputs.isFile(path)
    );
  }

  hasFolder(name: string): boolean {
    return this.inputs.isFolder(resolve(name));
  }

  entries(name: string): Entries {
    const folder = resolve(name);
    const { files, directories } = this.inputs.entries(folder);
    // Listings leave out node_modules, but `include` may name something in it.
    const packages = this.hasFolder(join(folder, "node_modules")) ? ["node_modules"] : [];
    return { files: this.names.listing(folder, files), directories: [...directories, ...packages] };
  }

  /** Returns nothing if the disk has the answer. It has none for a renamed file, or one that is yet to be built. */
  realPath(name: string): string | undefined {
    const path = resolve(name);
    const { disk } = this.inputs;
    const file = this.names.behind(path);
    const isUnbuilt = !file && this.inputs.note("place", path) && !disk.answer("place", path);
    if (!file && !isUnbuilt) return undefined;
    return (file ? this.names.of(disk.realPath(file)) : disk.realPath(path)).replaceAll(sep, "/");
  }

  /** Where a place in a file that has opted in is in the text that TypeScript reads. */
  offsetOf(file: string, offset: number): number | undefined {
    const { typed, insertions } = this.shown(file)!;
    const before = typedOffset(typed!, offset);
    if (before === undefined) return undefined;
    return insertions.reduce((sum, { at, text }) => sum + (at <= before ? text.length : 0), before);
  }

  /** Returns nothing for an error that is not the user's. */
  place({ file, start, code, message }: Diagnostic): Finding | undefined {
    const finding = { place: undefined, code: `TS${code}`, message: this.names.restore(message) };
    if (!file) return code === NO_PROMISE && this.#hasTyped ? undefined : finding;
    const path = resolve(file);
    // overlit's types name Map and Symbol, which a project's `lib` may lack.
    if (isOwnFile(path)) return undefined;
    const {
      source,
      typed,
      insertions = [],
    } = this.#shown.get(path) ?? { source: new Source(path, readText(path)) };
    if (resolve(source.file) !== path && RESERVED_IN_MTS.has(code)) return undefined;

    let before = start;
    for (const { at, text } of insertions) if (at < before) before -= text.length;
    const offset = typed ? sourceOffset(typed, before) : before;
    if (offset === undefined || (typed && isMoot(code, finding.message, before, typed)))
      return undefined;
    if (typed) finding.message = inUsersWords(finding.message, before, typed, source.text);
    const [, verdict, ownCode] = /^(.*) \[(OVERLIT_\w+|TS\d+)\]$/.exec(finding.message) ?? [];
    if (verdict) Object.assign(finding, { message: verdict, code: ownCode });
    return { ...finding, place: { file: source.file, ...source.position(offset) } };
  }

  get #hasTyped(): boolean {
    return [...this.#shown.values()].some(({ typed }) => typed);
  }

  #show(path: string, file: Omit<Shown, "text">): string {
    const { source, typed } = file;
    const before = typed?.text ?? source.text;
    const insertions = [...this.names.suffixesFor(source.file, before), ...file.insertions];
    insertions.sort((a, b) => a.at - b.at);
    let text = "";
    let copied = 0;
    for (const { at, text: inserted } of insertions) {
      text += before.slice(copied, at) + inserted;
      copied = at;
    }
    text += before.slice(copied);
    this.#shown.set(path, { ...file, text, insertions });
    return text;
  }
}
