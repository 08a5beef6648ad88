// What each file of a folder becomes, so that the result runs without the loader.
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { problems } from "../../compiler/errors.js";
import { readText } from "../../project/decode.js";
import { errorAtSpecifier } from "../../project/errors.js";
import { LEFT_OUT, isFile } from "../../project/fs.js";
import {
  hasExtension,
  isJavaScript,
  isScript,
  isTypeScript,
  javaScriptNameOf,
} from "../../project/kinds.js";
import { locate } from "../../project/modules.js";
import { moduleExtensionIn } from "../../project/packages.js";
import { fileOf, isInside, isRelative, slashed, specifierFor } from "../../project/paths.js";
import type { Candidate, Project } from "../../project/project.js";
import { composeMaps, mapCommentFor, ownMapOf } from "../../project/source-maps.js";

export interface Output {
  path: string;
  source: string;
  /** Undefined for a plain copy. */
  content?: string;
  isMap?: boolean;
  /** Whether this map takes in one that the source came with. */
  hasEarlier?: boolean;
}

export class Build {
  readonly #project: Project;
  readonly #from: string;
  readonly #to: string;
  readonly #files: readonly string[];
  readonly #optedIn = new Map<string, Candidate | undefined>();
  #renamed: string[] | undefined;

  constructor(project: Project, from: string, to: string, files: readonly string[]) {
    this.#project = project;
    this.#from = from;
    this.#to = to;
    this.#files = files;
  }

  outputsOf(file: string): Output[] {
    // JavaScript keeps its name whether or not it has opted in, and so needs no trial compile.
    const candidate = isJavaScript(file)
      ? this.#project.linkedCandidate(file)
      : this.#candidate(file);
    const path = this.#outputOf(file);
    const compiled =
      candidate &&
      this.#project.compile(candidate, {
        publicName: slashed(dirname(this.#from), file),
        mapSpecifier: (specifier) => this.#point(specifier, file),
      });
    if (!compiled) return [{ path, source: file, content: this.#pointPlainFile(file) }];

    for (const { from, directive } of compiled.imports) {
      const isMissing =
        isRelative(from) && !locate(from, file) && !isFile(fileOf(from, file) ?? "");
      if (isMissing)
        throw compiled.source.error(problems.missingModule(from), directive?.start ?? 0);
    }

    const name = basename(path);
    const earlier = ownMapOf(candidate.text, file);
    const whole = earlier
      ? composeMaps(compiled.map!, earlier)
      : { ...compiled.map!, sources: [pathToFileURL(file).href] };
    const sources = whole.sources.map((url) =>
      url.startsWith("file:") ? specifierFor(fileURLToPath(url), path) : url,
    );
    const map = { ...whole, file: name, sources };
    return [
      {
        path,
        source: file,
        content: `${compiled.code}${mapCommentFor(name)}\n`,
      },
      {
        path: `${path}.map`,
        source: file,
        content: JSON.stringify(map),
        isMap: true,
        hasEarlier: Boolean(earlier),
      },
    ];
  }

  #candidate(file: string): Candidate | undefined {
    if (!this.#optedIn.has(file)) {
      const candidate = this.#project.linkedCandidate(file);
      this.#optedIn.set(file, candidate && this.#isCode(candidate) ? candidate : undefined);
    }
    return this.#optedIn.get(file);
  }

  /** A candidate may only mention a directive, or be a LICENSE or a .gitignore that a glob covers. */
  #isCode(candidate: Candidate): boolean {
    const { file, text, directives } = candidate;
    const mayBeProse = !hasExtension(file) && !/^#!.*\bnode\b/.test(text);
    if (mayBeProse) return /[(=;]/.test(text) && this.#compiles(candidate, false);
    return directives !== undefined || this.#compiles(candidate, true);
  }

  #compiles(candidate: Candidate, ifBroken: boolean): boolean {
    try {
      return this.#project.compile(candidate, { sourceMap: false, erase: false }) !== null;
    } catch {
      return ifBroken;
    }
  }

  #outputOf(file: string): string {
    const path = join(this.#to, relative(this.#from, file));
    if ((isScript(file) && !isTypeScript(file)) || !this.#candidate(file)) return path;
    if (isScript(file)) return javaScriptNameOf(path);
    const { packages } = this.#project;
    const own = packages.nearest(file);
    const owner = own && isInside(this.#from, own.file) ? own : packages.nearest(path);
    return path.slice(0, -extname(path).length) + moduleExtensionIn(owner);
  }

  /** The specifier that reaches the same module from the importer's output. */
  #point(specifier: string, importer: string): string {
    if (!isRelative(specifier)) return specifier;
    // require() takes a path, where import takes a URL.
    const asPath = resolve(dirname(importer), specifier);
    const asUrl = fileOf(specifier, importer);
    const isUrl = asUrl !== undefined && (asUrl === asPath || !isFile(asPath));
    const target = isUrl ? asUrl : asPath;

    const isBuilt =
      isInside(this.#from, target) &&
      !relative(this.#from, target)
        .split(sep)
        .some((part) => LEFT_OUT.has(part));
    let destination = target;
    if (isBuilt) {
      destination = isFile(target)
        ? this.#outputOf(target)
        : join(this.#to, relative(this.#from, target));
    } else if (isFile(target) && this.#candidate(target)) {
      throw errorAtSpecifier(problems.outsideBuild(specifier), specifier, importer);
    }

    const output = this.#outputOf(importer);
    if (relative(dirname(output), destination) === relative(dirname(importer), target))
      return specifier;
    const suffix = (isUrl && /\/?([?#].*)?$/.exec(specifier)![0]) || "";
    return specifierFor(destination, output, { isUrl }) + suffix;
  }

  /** A plain file's text with its specifiers pointed, or undefined if it can be copied as it is. */
  #pointPlainFile(file: string): string | undefined {
    if (!isScript(file)) return undefined;
    const project = this.#project;
    const text = readText(file);
    this.#renamed ??= this.#files.filter((each) => this.#isRenamed(each));
    const mentions = (part: (path: string) => string): boolean =>
      this.#renamed!.some((each) => text.includes(part(each)));
    if (!text.includes("../") && !mentions(extname)) return undefined;

    let specifiers;
    try {
      const plain = {
        text,
        undecodable: [],
        file,
        format: project.formatOf(file),
        directives: undefined,
      };
      specifiers = project.compiler.specifiersOf(text, {
        ...project.optionsFor(plain),
        erase: false,
      });
    } catch (error) {
      if (hasExtension(file) && mentions((each) => `/${basename(each)}`)) throw error;
      return undefined; // not JavaScript that overlit reads, and nothing in it has to change
    }
    const pointed = project.compiler.pointSpecifiers(text, specifiers, (specifier) =>
      this.#point(specifier, file),
    );
    return pointed === text ? undefined : pointed;
  }

  #isRenamed(file: string): boolean {
    try {
      return extname(this.#outputOf(file)) !== extname(file);
    } catch {
      return false; // its own turn reports the error
    }
  }
}
