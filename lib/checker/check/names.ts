// TypeScript takes no file whose extension it does not know. So to TypeScript `a.tsx2` is called
// `a.tsx2.mts`, in listings and wherever a path spells it, and is then found as any ES module is.
import { existsSync, readFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { isCompiled } from "../../compiler/directives/sniff.js";
import {
  hasExtension,
  holdsNoCode,
  isJson,
  isTypeScript,
  javaScriptNameOf,
} from "../../project/kinds.js";
import { modulePathsIn, treeOf } from "./module-paths.js";

/** Text that TypeScript sees, and the file lacks. */
export interface Insertion {
  at: number;
  text: string;
}

const JSON_STRING = /("(?:[^"\\\n]|\\.)*")(\s*:)?|\/\/.*|\/\*[^]*?\*\//g;

export class Names {
  /** The extensions that get a suffix. */
  readonly extensions: readonly string[];
  readonly #suffixed: RegExp;

  constructor(extensions: readonly string[]) {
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
    return this.of(file) === name && existsSync(file) ? file : undefined;
  }

  /** Whether a build wrote these declarations beside their source. tsc lists no a.d.ts beside a.ts. */
  isBuiltInPlace(file: string): boolean {
    if (!holdsNoCode(file)) return false;
    const output = javaScriptNameOf(file);
    const stem = output.slice(0, -extname(output).length);
    if (!this.extensions.some((each) => existsSync(stem + each))) return false;
    return existsSync(output) && isCompiled(readFileSync(output, "utf8"));
  }

  /** The suffixes that the paths in a file need. */
  suffixesFor(file: string, text: string): Insertion[] {
    if (!this.areIn(text)) return [];
    if (isJson(file)) return this.#inJson(file, text);
    // An import names a.mts as a.mjs. A specifier with no slash is a package's name, and stays.
    return modulePathsIn(treeOf(file, text), text)
      .filter(({ value }) => /[/*#]/.test(value) && this.isRenamed(value))
      .map(({ end }) => ({ at: end, text: ".mjs" }));
  }

  /**
   * A JSON file may be settings or data. A suffix does no harm in a value, whose type is `string`. In
   * a key it would change the data's type, so it goes only into keys that are specifiers.
   */
  #inJson(file: string, text: string): Insertion[] {
    const isManifest = basename(file) === "package.json";
    const hasPaths = text.includes('"compilerOptions"');
    return [...text.matchAll(JSON_STRING)].flatMap(({ 1: quoted = "", 2: colon, index }) => {
      const path = quoted.slice(1, -1);
      if (!this.isRenamed(path)) return [];
      const at = index + quoted.length - 1;
      if (!colon) return { at, text: suffixOf(path) };
      const isSpecifier = isManifest ? /^(#|\.\/)/.test(path) : hasPaths && /[/*#]/.test(path);
      return isSpecifier ? { at, text: ".mjs" } : [];
    });
  }
}

const suffixOf = (file: string): string => (isTypeScript(file) ? ".mts" : ".mjs");
