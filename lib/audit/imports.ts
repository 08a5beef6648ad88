// The source that an import leads to. An audit does not know the host, and may run before any build
// or install, so it takes what Node, TypeScript or a bundler would, and goes from outputs to sources.
import { isBuiltin } from "node:module";
import { dirname, extname, join, resolve } from "node:path";
import { obtain } from "../compiler/maps.js";
import { readText } from "../project/decode.js";
import { ownEntry } from "../project/entries.js";
import { fs, isFile } from "../project/fs.js";
import {
  OWN_EXTENSIONS,
  SCRIPT_EXTENSIONS,
  isInNodeModules,
  sourcesFor,
} from "../project/kinds.js";
import { locate } from "../project/modules.js";
import type { Package } from "../project/packages.js";
import { fileOf, isRelative, slashed } from "../project/paths.js";
import type { Project } from "../project/project.js";
import { partsOf, targetIn } from "../project/resolve.js";
import { isBuilt, optsIn, type Module, type Modules } from "./modules.js";
import { TsConfigs } from "./tsconfig.js";

/** A package.json's fields. A broken one has none. */
export function fieldsOf(manifest: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(readText(manifest)));
  } catch {
    return {};
  }
}

export class Imports {
  readonly #project: Project;
  readonly #modules: Modules;
  readonly #covered: ReadonlyMap<string, unknown>;
  /** The packages below the folder, which a workspace links by name. */
  readonly #byName: Map<unknown, Package>;
  readonly #configs = new TsConfigs();
  readonly #files = new Map<string, string | undefined>();
  readonly #mayOptIn = new Map<string, boolean>();

  constructor(
    project: Project,
    modules: Modules,
    covered: ReadonlyMap<string, unknown>,
    packages: readonly Package[],
  ) {
    this.#project = project;
    this.#modules = modules;
    this.#covered = covered;
    this.#byName = new Map(packages.map((each) => [each.name, each]));
  }

  /** The source behind an import. If the import names an output, that is what it was built from. */
  sourceFor(specifier: string, importer: string): Module | undefined {
    const key = `${dirname(importer)}\0${specifier}`;
    const file = obtain(this.#files, key, () => {
      for (const path of this.#pathsFor(specifier, importer)) {
        const found = existing(path);
        const module = found && this.#covered.has(found) && this.#modules.at(found);
        const source = module && !this.#isOutput(module) ? found : (this.#builtFrom(path) ?? found);
        if (source) return this.#isWorthReading(source) ? source : undefined;
      }
      return undefined;
    });
    return file ? this.#modules.at(file) : undefined;
  }

  /** The file that an import loads as it stands, if the audit covers it. */
  loadedBy(specifier: string, importer: string): Module | undefined {
    const file = this.#pathsFor(specifier, importer).map(existing).find(Boolean);
    return file && this.#covered.has(file) ? this.#modules.at(file) : undefined;
  }

  #pathsFor(specifier: string, importer: string): string[] {
    if (isBuiltin(specifier) || ownEntry(specifier)) return [];
    if (isRelative(specifier)) return [fileOf(specifier, importer) ?? []].flat();
    return [...this.#configs.aliased(specifier, importer), ...this.#inPackage(specifier, importer)];
  }

  #inPackage(specifier: string, importer: string): string[] {
    const { packages } = this.#project;
    const [name, path] = partsOf(specifier);
    if (!name) return [];
    const owner =
      name === "#"
        ? packages.nearest(importer)
        : (packages.named(name, importer) ?? this.#byName.get(name));
    if (!owner) return [];
    const folder = dirname(owner.file);
    if (name !== "#" && !owner.exports) {
      const { main, module } = path ? { main: `.${path}` } : fieldsOf(owner.file);
      const entries = [main, module, path ? undefined : "index"];
      return entries.flatMap((entry) => (typeof entry === "string" ? resolve(folder, entry) : []));
    }
    const target = targetIn(owner, name === "#" ? specifier : `.${path}`);
    if (target && isRelative(target)) return [resolve(folder, target)];
    if (target && !target.startsWith("#") && name === "#")
      return this.#inPackage(target, owner.file);
    // It may have a target for `require` alone.
    const url = locate(specifier, importer);
    return url ? [fileOf(url, importer)!] : [];
  }

  #isOutput(module: Module): boolean {
    if (isBuilt(module)) return true;
    // A bundle has no mark, so only its folder tells it from a source.
    const { file } = module;
    const owner = this.#project.packages.nearest(file);
    if (!owner || optsIn(module)) return false;
    const folder = dirname(owner.file);
    const outDir = slashed(folder, this.#configs.at(folder).outDir ?? folder);
    const path = slashed(folder, file);
    return [outDir, "dist", "build", "out"].some((each) => path.startsWith(`${each}/`));
  }

  /** dist/a.js, or dist/esm/a.mjs → src/a.ts */
  #builtFrom(output: string): string | undefined {
    const owner = this.#project.packages.nearest(output);
    if (!owner || isInNodeModules(output)) return undefined;
    const folder = dirname(owner.file);
    const extension = extname(output);
    if (extension && !SCRIPT_EXTENSIONS.includes(extension)) return undefined;
    const parts = slashed(folder, output.slice(0, output.length - extension.length)).split("/");
    const roots = [this.#configs.at(folder).rootDir ?? [], join(folder, "src"), folder].flat();
    const stems = [1, 2]
      .filter((depth) => depth < parts.length)
      .flatMap((depth) => roots.map((root) => join(root, ...parts.slice(depth))));
    return stems
      .flatMap((stem) => [stem, join(stem, "index")])
      .flatMap((stem) => [...SCRIPT_EXTENSIONS, ...OWN_EXTENSIONS].map((ending) => stem + ending))
      .find((file) => this.#covered.has(file) || (!this.#covered.has(owner.file) && isFile(file)));
  }

  /** To parse every dependency would take long, and few have anything to do with overlit. */
  #isWorthReading(file: string): boolean {
    if (!isInNodeModules(file) || this.#covered.has(file)) return true;
    const manifest = this.#project.packages.manifestOf(file);
    const namesOverlit =
      manifest && obtain(this.#mayOptIn, manifest, () => readText(manifest).includes('"overlit"'));
    return namesOverlit || this.#project.candidate(file) !== undefined;
  }
}

function existing(path: string): string | undefined {
  const file = sourcesFor(path).find(isFile);
  return file && fs.realpathSync.native(file);
}
