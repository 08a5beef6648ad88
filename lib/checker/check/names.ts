// TypeScript takes no file whose extension it does not know. So to TypeScript `a.tsx2` is called
// `a.tsx2.mts`, in listings and wherever a path spells it, and is then found as any ES module is.
import { extname, join } from "node:path";
import { isCompiled } from "../../compiler/directives/sniff.js";
import { attempt } from "../../live/disk.js";
import type { Inputs } from "../../live/inputs.js";
import { readText } from "../../project/decode.js";
import {
  hasExtension,
  holdsNoCode,
  isJson,
  isPlainJavaScript,
  isTypeScript,
  javaScriptNameOf,
} from "../../project/kinds.js";
import { insertionsInJson, type Insertion } from "./json.js";
import { modulePathsIn, treeOf } from "./module-paths.js";

export class Names {
  /** The extensions that get a suffix. */
  readonly extensions: readonly string[];
  /** Whether TypeScript has been shown such a file. */
  areInUse = false;
  readonly #suffixed: RegExp;
  readonly #inputs: Inputs;

  constructor(extensions: readonly string[], inputs: Inputs) {
    this.#inputs = inputs;
    this.extensions = extensions;
    const any = extensions.map((each) => each.replace(/\W/g, "\\$&")).join("|");
    this.#suffixed = new RegExp(`(${any})\\.m[jt]s\\b`, "g");
  }

  /** TypeScript's name for a file. */
  of(file: string): string {
    return this.isRenamed(file) ? file + suffixOf(file) : file;
  }

  isRenamed(path: string): boolean {
    return this.extensions.some((each) => path.endsWith(each)) && hasExtension(path);
  }

  /** Whether a text may name a file that gets a suffix. */
  areIn(text: string): boolean {
    return this.extensions.some((each) => text.includes(each));
  }

  /** A path, a pattern or a message, with real names for TypeScript's. */
  restore(text: string): string {
    return text.replace(this.#suffixed, "$1");
  }

  /** a.tsx2.mts → a.tsx2, if that file exists. Undefined for a name without a suffix. */
  behind(name: string): string | undefined {
    const file = name.slice(0, -".mts".length);
    if (this.of(file) !== name || !this.#inputs.isFile(file)) return undefined;
    this.areInUse = true;
    return file;
  }

  /** A folder's files by TypeScript's names. As tsc lists no a.d.ts beside a.ts, this leaves out what was built from a.tsx2. */
  listing(folder: string, files: readonly string[]): string[] {
    const stemOf = (name: string): string => name.slice(0, -extname(name).length);
    const stems = new Set(files.filter((name) => this.isRenamed(name)).map(stemOf));
    this.areInUse ||= stems.size > 0;
    const isBuiltInPlace = (name: string): boolean =>
      (holdsNoCode(name) || isPlainJavaScript(name)) &&
      stems.has(stemOf(javaScriptNameOf(name))) &&
      isCompiled(attempt(() => readText(join(folder, name))) ?? "");
    return files.filter((name) => !isBuiltInPlace(name)).map((name) => this.of(name));
  }

  /** The suffixes that the paths in a file need. */
  suffixesFor(file: string, text: string): Insertion[] {
    if (isJson(file)) return insertionsInJson(file, text, this);
    if (!this.areIn(text)) return [];
    // An import names a.mts as a.mjs. A specifier with no slash is a package's name, and stays.
    return modulePathsIn(treeOf(file, text), text)
      .filter(({ value }) => /[/*#]/.test(value) && this.isRenamed(value))
      .map(({ end }) => ({ at: end, text: ".mjs" }));
  }
}

const suffixOf = (file: string): string => (isTypeScript(file) ? ".mts" : ".mjs");
