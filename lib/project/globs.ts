import { createRequire } from "node:module";
import { basename, dirname, extname } from "node:path";
import { pathToFileURL } from "node:url";
import type picomatch from "picomatch";
import type { Lookup } from "../compiler/types.js";
import { hasOwnExtension, holdsNoCode, isJsx, isScript, isUiFile, sourcesFor } from "./kinds.js";
import { modulesNamedBy } from "./lookup.js";
import { locate } from "./modules.js";
import type { Package, Packages } from "./packages.js";
import { fileOf, isRelative, slashed } from "./paths.js";
import { resolveImport } from "./resolve.js";

export interface Match {
  glob: string;
  directive: string;
  /** The dialect imports this very file, which therefore stays native: a factory would call itself. */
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
  readonly #packages: Packages;
  readonly #lookup: Lookup;
  readonly #rules: Rule[];

  constructor({ file, files }: Package, packages: Packages, lookup: Lookup) {
    const matcher: typeof picomatch = createRequire(import.meta.url)("picomatch");
    this.#manifest = file;
    this.#packages = packages;
    this.#lookup = lookup;
    this.#rules = files.map(([glob, directive]) => ({
      glob,
      directive,
      matches: matcher(readingsOf(glob), { dot: true, nonegate: true }),
    }));
  }

  /** The last glob that takes a file. */
  match(file: string): Match | undefined {
    if (holdsNoCode(file)) return undefined;
    const path = slashed(dirname(this.#manifest), file);
    const rule = this.#rules.findLast((each) => each.matches(path) && takes(each, path));
    if (!rule) return undefined;
    rule.ownModules ??= this.#modulesOf(rule.directive);
    return { ...rule, isOwnModule: rule.ownModules.has(pathToFileURL(file).href) };
  }

  /** The last glob that covers a component, if it does not take it. */
  passingOver(file: string): string | undefined {
    if (!isUiFile(file)) return undefined;
    const path = slashed(dirname(this.#manifest), file);
    const rule = this.#rules.findLast(({ matches }) => matches(path));
    return rule && !isNative(rule) && !takes(rule, path) ? rule.glob : undefined;
  }

  #modulesOf(directive: string): Set<string> {
    const filename = this.#manifest;
    const named = modulesNamedBy(directive, filename, this.#lookup);
    try {
      return new Set(named.flatMap((from) => urlsOf(from, filename, this.#packages)));
    } catch {
      return new Set(); // a package.json on the way is wrong, which loading that module reports
    }
  }
}

/** Routers have folders called (shop) and [id], so a glob's brackets also match as plain text. */
function readingsOf(glob: string): string[] {
  const plain = (part: string): string =>
    part.replace(/\\.|[()[\]|]/g, (c) => (c.length > 1 ? c : `\\${c}`));
  const parts = glob.split(/(?<=\/)/);
  // Each part of the path may be read either way, up to 64 or so combinations.
  const mixed = parts.reduce(
    (heads, part) =>
      (heads.length > 64 ? [part] : [...new Set([part, plain(part)])]).flatMap((tail) =>
        heads.map((head) => head + tail),
      ),
    [""],
  );
  return [...new Set([...mixed, plain(glob)])];
}

/** A package may have one module for `import` and another for `require`. */
function urlsOf(specifier: string, importer: string, packages: Packages): string[] {
  const file = isRelative(specifier) ? fileOf(specifier, importer) : undefined;
  // To tsx and to bundlers, "./f.js" and "./f" may name f.ts.
  const typed = file ? sourcesFor(file) : [];
  const paths = [resolveImport(specifier, importer, packages), ...typed].filter(
    (path) => path !== undefined,
  );
  return [
    ...paths.map((path) => pathToFileURL(path).href),
    locate(file ?? specifier, importer) ?? [],
  ].flat();
}

export const isNative = ({ directive }: { directive: string }): boolean =>
  /^use dialect\s+native\s*$/.test(directive);

function takes(rule: Rule, path: string): boolean {
  if ((isScript(path) && !isJsx(path)) || hasOwnExtension(path)) return true;
  if (spellsOut(rule.glob, extname(path))) return true;
  if (!isJsx(path)) return false;
  // `*.ts?(x)` and `*.[jt]sx` spell it out too: they would not match just any extension.
  return isNative(rule) || !rule.matches(path.replace(/\w+$/, "other"));
}

/** `*.money` and `*.{money,cash}` spell out ".money". */
function spellsOut(glob: string, extension: string): boolean {
  return basename(glob)
    .replace(/^[^.]*/, "")
    .split(/[.{},()|@]/)
    .includes(extension.slice(1));
}
