import Module from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import type { OverlitError } from "../compiler/errors.js";
import { decode } from "./decode.js";
import { exists, fs, isFile, modulePath } from "./fs.js";
import { isRelative } from "./paths.js";
import { parseSettings, type OnMistake, type Settings } from "./settings.js";

export interface Package extends Settings {
  /** The path of its package.json. */
  file: string;
}

/** Finds package.json files, and reads each once. */
export class Packages {
  /** Set by a caller that goes on past a wrong package.json. */
  onMistake: OnMistake | undefined;
  readonly #byFolder = new Map<string, Package | undefined>();
  #last: { file: string; owner: Package | undefined } | undefined;
  readonly #onManifest: ((path: string) => void) | undefined;

  /** `onManifest` is told each path at which a package.json is looked for. */
  constructor(onManifest?: (path: string) => void) {
    this.#onManifest = onManifest;
  }

  /** The package that a file belongs to. The search ends at node_modules, as Node's does. */
  nearest(file: string): Package | undefined {
    // One load asks about its file several times in a row.
    if (this.#last?.file !== file) this.#last = { file, owner: this.#around(dirname(file)) };
    return this.#last.owner;
  }

  /** The path of a file's package.json, even if its settings are wrong. */
  manifestOf(file: string): string | undefined {
    try {
      return this.nearest(file)?.file;
    } catch (error) {
      return (error as OverlitError).file;
    }
  }

  /** The package whose folder holds this one. Its settings do not reach here, so wrong ones count as none. */
  above({ file }: Package): Package | undefined {
    const folder = dirname(file);
    try {
      return folder === dirname(folder) ? undefined : this.#around(dirname(folder));
    } catch {
      return undefined;
    }
  }

  /** A package by its name or relative path, found as an import in `importer` would find it. */
  named(name: string, importer: string): Package | undefined {
    if (isRelative(name))
      return this.#at(resolve(dirname(importer), name.replace(/package\.json$/, "")));
    const own = this.nearest(importer);
    if (own?.name === name) return own;
    const located = folderInPnp(name, importer);
    if (located) return this.#at(located);
    for (let folder = dirname(importer); ; folder = dirname(folder)) {
      const found = this.#at(join(folder, "node_modules", name));
      if (found || folder === dirname(folder)) return found;
    }
  }

  #at(folder: string): Package | undefined {
    this.#onManifest?.(join(folder, "package.json"));
    return exists(join(folder, "package.json")) ? this.#around(modulePath(folder)) : undefined;
  }

  #around(folder: string): Package | undefined {
    if (!this.#byFolder.has(folder)) this.#byFolder.set(folder, this.#search(folder));
    return this.#byFolder.get(folder);
  }

  #search(folder: string): Package | undefined {
    if (basename(folder) === "node_modules") return undefined;
    const file = join(folder, "package.json");
    this.#onManifest?.(file);
    const bytes = readIfPresent(file);
    if (bytes) return { file, ...parseSettings(decode(bytes).text, file, this.onMistake) };
    return folder === dirname(folder) ? undefined : this.#around(dirname(folder));
  }
}

/** Node too takes a package.json that it cannot read for none. */
function readIfPresent(file: string): Buffer | undefined {
  try {
    return exists(file) ? fs.readFileSync(file) : undefined;
  } catch {
    return undefined;
  }
}

/** Yarn's Plug'n'Play has no node_modules, but a table of where each package is. */
function folderInPnp(name: string, importer: string): string | undefined {
  try {
    return Object(Module).findPnpApi?.(importer)?.resolveToUnqualified(name, importer) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Every package.json in a folder or below it, but for those in node_modules and in hidden folders. */
export function manifestsBelow(folder: string): string[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (!entry.isDirectory()) return entry.name === "package.json" && isFile(path) ? [path] : [];
      return /^(\.|node_modules$)/.test(entry.name) ? [] : manifestsBelow(path);
    });
  } catch {
    return []; // the host cannot read that folder either
  }
}
