import { resolve } from "node:path";
import { expandDirective } from "../compiler/directives/expand.js";
import { isPlaced } from "../compiler/errors.js";
import type { DialectDefinitions, Lookup } from "../compiler/types.js";
import { locate, type Import } from "./modules.js";
import type { Packages } from "./packages.js";
import { fileOf, specifierFor } from "./paths.js";

/** Finds dialects and macros on disk. */
export function diskLookup(packages: Packages, load: Import): Lookup {
  return {
    dialects(name, importer) {
      const from = resolve(importer);
      const found = name === undefined ? packages.nearest(from) : packages.named(name, from);
      return found && { file: found.file, dialects: found.dialects };
    },

    relocate(specifier, from, to) {
      const file = fileOf(specifier, from);
      return file === undefined ? specifier : specifierFor(file, resolve(to));
    },

    load(specifier, importer) {
      const from = resolve(importer);
      const exports = load(locate(specifier, from) ?? specifier, from);
      // import() misses some of a CommonJS module's names, and require() has no default.
      return { default: exports, ...exports.default, ...exports };
    },
  };
}

/** What the compiler asked of a lookup. */
export interface Recording {
  /** Each call of `dialects`, with its answer. */
  questions: { name?: string; importer: string; answer?: DialectDefinitions }[];
  /** The package.json files that were read, a broken one included. */
  manifests: Set<string>;
  /** The specifiers that came from a package.json, as they are spelled for the compiled file. */
  relocated: Set<string>;
  ranMacros: boolean;
}

/** Wraps a lookup so that it notes what is asked of it. `beforeMacro` may throw, to stop the compile. */
export function recorded(
  inner: Lookup,
  beforeMacro?: (specifier: string, importer: string) => void,
): Lookup & Recording {
  const lookup: Lookup & Recording = {
    questions: [],
    manifests: new Set(),
    relocated: new Set(),
    ranMacros: false,
    dialects(name, importer) {
      try {
        const answer = inner.dialects(name, importer);
        lookup.questions.push({ name, importer, answer });
        if (answer) lookup.manifests.add(answer.file);
        return answer;
      } catch (error) {
        if (isPlaced(error)) lookup.manifests.add(error.file);
        throw error;
      }
    },
    relocate(...args) {
      const specifier = inner.relocate(...args);
      lookup.relocated.add(specifier);
      return specifier;
    },
    load(specifier, importer) {
      lookup.ranMacros = true;
      beforeMacro?.(specifier, importer);
      return inner.load(specifier, importer);
    },
  };
  return lookup;
}

/** The user's modules that a directive names, through any dialects. A wrong directive names none. */
export function modulesNamedBy(directive: string, filename: string, lookup: Lookup): string[] {
  const fail = (): never => {
    throw new SyntaxError(directive);
  };
  try {
    return expandDirective(directive, { filename, lookup, fail }).flatMap((step) =>
      step === "clear" || step.isBuiltIn || !step.from ? [] : [step.from],
    );
  } catch {
    return []; // compiling the file meets the same error, and can say where it is
  }
}
