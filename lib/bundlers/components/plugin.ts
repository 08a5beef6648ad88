// The part of the Vite plugin that compiles components.
import { dirname, resolve } from "node:path";
import type { ResolvedConfig, ViteDevServer } from "vite";
import type { Channel, LiveProject } from "../../live/project.js";
import { frameworkOf } from "../../project/kinds.js";
import { asksForAsset, fileBehind } from "../ids.js";
import { openComponent, split, type Rewritten } from "./index.js";

/** What the name of a module of helpers ends in. */
export const HELPERS_ID = /\/overlit-[\da-f]{12}\.js(\?|$)/;

/** A framework's plugin makes modules of a component's blocks, such as "A.vue?vue&type=style". */
const BLOCK_ID = /\?(.*&)?(vue|svelte)(&|=|$)/;

const STUB_LINE = /^(|import .*|export \* from .*|export default \{\})$/;

/**
 * To find dependencies, Vite's scan makes a module of each script in a component, and a stub of the
 * component. None of that runs, so it is neither compiled nor refused.
 */
export const isScanned = (code: string, id: string): boolean =>
  id.startsWith("virtual-module:") ||
  (frameworkOf(id) !== undefined && code.split("\n").every((line) => STUB_LINE.test(line)));

export class Components {
  config: ResolvedConfig | undefined;
  server: ViteDevServer | undefined;
  readonly #project: LiveProject;
  /** The code of each module of helpers, by its path. */
  readonly #helpers = new Map<string, string>();
  readonly #compiled = new Set<string>();

  constructor(project: LiveProject) {
    this.#project = project;
  }

  /** A block's code comes from its component, and so is compiled already. */
  isBlock(id: string): boolean {
    return BLOCK_ID.test(id) && frameworkOf(fileBehind(id) ?? "") !== undefined;
  }

  /** Gives nothing for a module that is no component, or has not opted in. */
  transform(code: string, id: string, channel: Channel): Omit<Rewritten, "helpers"> | undefined {
    const file = fileBehind(id);
    if (!file || !frameworkOf(file) || asksForAsset(id)) return undefined;
    const settings = this.config?.plugins.find(({ name }) => name === `vite:${frameworkOf(file)}`)
      ?.api?.options;
    const joined = openComponent(this.#project.at(file, channel), file, code, settings);
    const compiled =
      joined && this.#project.compileCandidate(joined.candidate, channel, joined.options);
    if (!compiled) return undefined;
    const { helpers, ...rewritten } = split(compiled, joined);
    this.#helpers.set(helpers.file, helpers.code);
    this.#compiled.add(file);
    return rewritten;
  }

  /** The dev server asks again by the module's URL, which is relative to its root. */
  resolveHelpers(specifier: string, importer = ""): string | undefined {
    const path = specifier.replace(/\?.*/, "");
    const root = this.config?.root ?? ".";
    const paths = [
      resolve(dirname(importer), path),
      resolve(root, `.${path}`),
      resolve(path.replace(/^\/@fs/, "")),
    ];
    return paths.find((each) => this.#helpers.has(each))?.replaceAll("\\", "/");
  }

  async load(id: string, isSsr: boolean | undefined): Promise<string | undefined> {
    if (HELPERS_ID.test(id)) return this.#helpers.get(fileBehind(id) ?? "");
    // After an edit, Vue's plugin would read a block from the disk, unless it has met its component since.
    const file = this.server && this.isBlock(id) && fileBehind(id);
    if (file && this.#compiled.has(file)) await this.server!.transformRequest(file, { ssr: isSsr });
    return undefined;
  }
}
