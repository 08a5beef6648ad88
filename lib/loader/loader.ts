// What the loader decides, for all of Node's hook APIs. The adapters only fetch and hand back.
import { fileURLToPath, pathToFileURL } from "node:url";
import { problems, type OverlitError } from "../compiler/errors.js";
import type { Format } from "../compiler/types.js";
import { Cache, type Output } from "./cache.js";
import { ownEntry } from "../project/entries.js";
import { fs } from "../project/fs.js";
import { withInlineMap } from "../project/source-maps.js";
import type { Import } from "../project/modules.js";
import { Project, isScript } from "../project/project.js";
const isTypeScript = (file: string): boolean => /\.[cm]?ts$/.test(file);
import { wantsSourceMaps } from "./node-features.js";

/** A file as Node, or a hook nearer to it, has read it. */
export interface Loaded {
  format?: string | null;
  source?: string | ArrayBuffer | NodeJS.TypedArray | null;
}

export class Loader {
  readonly project: Project;
  /** The text that the load hook last passed on as it was, which the require hook need not read again. */
  passedOn: Loaded["source"];
  readonly #cache = new Cache();

  constructor(load?: Import) {
    this.project = new Project({ load });
  }

  /** The path behind a URL, if it is one that could opt in. */
  fileOf(url: string, attributes?: { type?: string }): string | undefined {
    if (!url.startsWith("file:") || attributes?.type) return undefined;
    const file = fileURLToPath(url);
    // Another copy's compiler must not wait for this one's, nor this one's for itself.
    const owner = this.project.packages.nearest(file);
    if (owner?.name === "overlit" && file.startsWith(owner.file.replace(/package\.json$/, "dist")))
      return undefined;
    return this.project.mayOptIn(file) ? file : undefined;
  }

  /** Node would refuse these files, and tsx would move their code, so they are read from disk first. */
  readsFirst(file: string): boolean {
    return !isScript(file) || isTypeScript(file);
  }

  /**
   * A file's compiled code, or undefined if it has not opted in. `bypassesHooks` is for a module
   * whose imports Node will resolve without asking, and which so must name overlit by its URL.
   */
  compile(
    file: string,
    { format, source }: Loaded = {},
    bypassesHooks = false,
  ): Output | undefined {
    const isKnown = format === "module" || format === "commonjs";
    if (format && !isKnown) return undefined;
    // Another hook may serve a file that is not on disk.
    if (!source && source !== "" && !fs.existsSync(file)) return undefined;
    const { project } = this;
    const candidate = project.candidate(file, toContent(source));
    if (!candidate) return undefined;
    // Another hook may have turned the text into CommonJS, and then Node's word counts.
    if (source && candidate.format) candidate.format = isKnown ? format : undefined;

    return this.#cache.get(
      file,
      [candidate, wantsSourceMaps, bypassesHooks],
      project.host,
      (host) => {
        const mapSpecifier = bypassesHooks ? byUrl : undefined;
        const compiled = project.compile(candidate, {
          host,
          sourceMap: wantsSourceMaps,
          mapSpecifier,
        });
        if (!compiled) return undefined;
        return {
          format: compiled.format,
          code: withInlineMap(compiled.code, compiled.map, pathToFileURL(file).href),
        };
      },
    );
  }

  /** An error at the directive that names a module or one of its exports, if a directive does. */
  blame(importer: string | undefined, specifier: string, name?: string): OverlitError | undefined {
    const file = importer && this.fileOf(importer);
    const candidate = file ? this.project.candidate(file, undefined) : undefined;
    const compiled = candidate && this.project.compile(candidate, { sourceMap: false });
    const binding = compiled?.imports.find(
      (each) => each.from === specifier && each.name === (name ?? each.name),
    );
    if (!compiled || !binding) return undefined;
    const problem = name
      ? problems.missingExport(name, specifier)
      : problems.missingModule(specifier);
    const via =
      binding.dialects.length > 0
        ? `, which the dialect "${binding.dialects.at(-1)}" in package.json asks for`
        : "";
    return compiled.source.error(
      { ...problem, message: problem.message + via },
      binding.directive?.start ?? 0,
    );
  }

  /** The error to throw when Node cannot resolve a specifier. */
  explain(error: unknown, specifier: string, importer: string | undefined): unknown {
    if (!/^ERR_(MODULE_NOT_FOUND|UNSUPPORTED_DIR_IMPORT)$/.test(Object(error).code)) return error;
    try {
      return this.blame(importer, specifier) ?? error;
    } catch {
      return error; // the importer has no file, or no longer compiles
    }
  }
}

function byUrl(specifier: string, format: Format): string {
  return (format === "module" && ownEntry(specifier)) || specifier;
}

function toContent(source: Loaded["source"]): Uint8Array | string | undefined {
  if (source === undefined || source === null || typeof source === "string")
    return source ?? undefined;
  return ArrayBuffer.isView(source)
    ? new Uint8Array(source.buffer, source.byteOffset, source.byteLength)
    : new Uint8Array(source);
}
