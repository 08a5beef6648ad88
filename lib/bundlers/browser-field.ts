// esbuild empties a module that a package's "browser" field maps to false, unless a plugin loads it,
// and does not tell the plugin which those are.
import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import type { PluginBuild } from "esbuild";
import type { LiveProject } from "../live/project.js";

export class BrowserField {
  readonly #build: PluginBuild;
  readonly #project: LiveProject;
  readonly #manifests = new Map<string, Promise<void>>();
  readonly #off = new Set<string>();

  constructor(build: PluginBuild, project: LiveProject) {
    this.#build = build;
    this.#project = project;
  }

  /** Must be asked of each file as it loads, since an importer's package may turn off another package. */
  async turnsOff(file: string): Promise<boolean> {
    if ((this.#build.initialOptions.platform ?? "browser") !== "browser") return false;
    const manifest = this.#project.at(file).packages.manifestOf(file);
    if (manifest) {
      if (!this.#manifests.has(manifest)) this.#manifests.set(manifest, this.#read(manifest));
      await this.#manifests.get(manifest);
    }
    return this.#off.has(file);
  }

  forget(): void {
    this.#manifests.clear();
    this.#off.clear();
  }

  async #read(manifest: string): Promise<void> {
    const from = { kind: "import-statement", resolveDir: dirname(manifest) } as const;
    for (const [key, value] of Object.entries(fieldOf(manifest))) {
      if (value !== false) continue;
      // A key such as "lib/server.js" may name a file in another package or in this one.
      for (const specifier of [key, `./${key}`])
        this.#off.add((await this.#build.resolve(specifier, from)).path);
    }
  }
}

function fieldOf(manifest: string): object {
  try {
    return Object(JSON.parse(readFileSync(manifest, "utf8")).browser);
  } catch {
    return {}; // esbuild reports it
  }
}
