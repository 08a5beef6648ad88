import { createRequire } from "node:module";
import { basename, dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import type picomatch from "picomatch";
import { expandDirective } from "../compiler/directives/expand.js";
import type { Host } from "../compiler/types.js";
import { locate } from "./modules.js";
import type { Package } from "./packages.js";
import { fileOf, isRelative, slashed } from "./paths.js";

/** The extensions that a directive works in, and that any glob takes. */
export const SCRIPT_EXTENSIONS = new Set(["", ".js", ".mjs", ".cjs", ".ts", ".mts", ".cts"]);

export interface Match {
  glob: string;
  directive: string;
  /** The dialect names this very module, and so passes it by: a factory would call itself. */
  isOwnModule: boolean;
}

interface Rule {
  glob: string;
  directive: string;
  matches: (path: string) => boolean;
  /** The URLs of the modules that the dialect names. */
  ownModules?: Set<string>;
}

/** The `overlit.files` of one package.json. */
export class Globs {
  readonly #manifest: string;
  readonly #host: Host;
  readonly #rules: Rule[];

  constructor({ file, files }: Package, host: Host) {
    const matcher: typeof picomatch = createRequire(import.meta.url)("picomatch");
    this.#manifest = file;
    this.#host = host;
    this.#rules = files.map(([glob, directive]) => ({
      glob,
      directive,
      matches: matcher(glob, { dot: true }),
    }));
  }

  /** The last glob that takes a file. */
  match(file: string): Match | undefined {
    const path = slashed(dirname(this.#manifest), file);
    const extension = extname(file);
    const isScript = SCRIPT_EXTENSIONS.has(extension) || extension.toLowerCase() === ".jsx2";
    const rule = this.#rules.findLast(
      ({ glob, matches }) => (isScript || spellsOut(glob, extension)) && matches(path),
    );
    if (!rule) return undefined;
    rule.ownModules ??= this.#modulesOf(rule.directive);
    return { ...rule, isOwnModule: rule.ownModules.has(pathToFileURL(file).href) };
  }

  #modulesOf(directive: string): Set<string> {
    const filename = this.#manifest;
    const fail = (): never => {
      throw new SyntaxError(directive);
    };
    try {
      const steps = expandDirective(directive, {
        filename,
        host: this.#host,
        directive: undefined,
        fail,
      });
      const named = steps.flatMap((step) =>
        step === "clear" || step.isBuiltIn ? [] : [step.from],
      );
      return new Set(named.flatMap((from) => urlOf(from, filename) ?? []));
    } catch {
      return new Set(); // compiling the file meets the same error, and has a place for it
    }
  }
}

function urlOf(specifier: string, importer: string): string | undefined {
  const file = isRelative(specifier) ? fileOf(specifier, importer) : undefined;
  return locate(file ?? specifier, importer);
}

/** `*.money` and `*.{money,cash}` spell out ".money". */
function spellsOut(glob: string, extension: string): boolean {
  return basename(glob)
    .replace(/^[^.]*/, "")
    .split(/[.{},()|@]/)
    .includes(extension.slice(1));
}
