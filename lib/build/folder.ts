// `overlit build DIR`: what each file of a folder becomes, so that the result runs without the loader.
import { basename, dirname, extname, join, relative, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { findSpecifiers } from "../compiler/analyze/specifiers.js";
import { isPlaced, problems } from "../compiler/errors.js";
import { parse } from "../compiler/parse/index.js";
import { Source } from "../compiler/source.js";
import type { HostCode } from "../live/code.js";
import { attempt } from "../live/disk.js";
import type { Inputs } from "../live/inputs.js";
import { compileApart } from "../live/macro-thread.js";
import { readText } from "../project/decode.js";
import { errorAtSpecifier } from "../project/errors.js";
import { LEFT_OUT, entriesOf, fs, listFiles } from "../project/fs.js";
import { hiddenGlobs } from "../project/glob-mistakes.js";
import {
  hasExtension,
  isDeclaration,
  isJavaScript,
  isScript,
  sourcesFor,
} from "../project/kinds.js";
import { locate } from "../project/modules.js";
import { isInside, isRelative, slashed, specifierFor } from "../project/paths.js";
import type { Candidate } from "../project/project.js";
import { ownMapOf } from "../project/source-maps.js";
import {
  compiledNameOf,
  findClashes,
  isWritten,
  liesWithin,
  removeTemporaries,
  write,
  type Output,
} from "./outputs.js";
import { Revision } from "./revision.js";
import {
  followAlias,
  mayNeedPointing,
  pathsIn,
  pointAll,
  reaching,
  targetOf,
  type Route,
} from "./specifiers.js";

interface Request {
  from: string;
  to: string;
  inputs: Inputs;
  warn(message: string): void;
  /** Leaves alone the outputs that are right already, so that what watches them does not start again. */
  writesOnlyChanges: boolean;
}

/** Writes nothing unless every file is sound. */
export async function buildFolder(
  request: Request,
): Promise<{ errors: Error[]; compiled: number; copied: number }> {
  const { from, inputs, warn, writesOnlyChanges } = request;
  const { disk, project } = inputs;
  inputs.note("place", from);
  const files = listFiles(from, (folder) => {
    inputs.note("names", folder);
    return entriesOf(folder); // which throws if the folder cannot be read
  });
  for (const file of files) inputs.note("stamp", file);

  const build = new FolderBuild(request, files);
  const all: Output[][] = [];
  const errors = new Map<string, Error>(); // one bad package.json fails many files alike
  for (const file of files) {
    try {
      const warning = project.warningFor(file);
      if (warning) warn(warning);
      all.push(build.outputsOf(file));
    } catch (error) {
      if (!isPlaced(error) && !("syscall" in Object(error))) throw error;
      errors.set((error as Error).message, error as Error);
    }
  }

  const outputs = all
    .flat()
    .filter(({ path, content }) => content !== undefined || !build.joinedMaps.has(path));
  const guarded = {
    inputs: inputs.files,
    isInput: ({ path }: Output) => liesWithin(from, path, disk),
    wayOut: "Choose another --out-dir.",
  };
  const found = [
    ...errors.values(),
    ...hiddenGlobs(files, project),
    ...findClashes(outputs, guarded, disk),
  ];
  if (found.length === 0) {
    removeTemporaries(outputs.map(({ path }) => path));
    await write(
      outputs.filter((each) => !writesOnlyChanges || !isWritten(each, disk)),
      disk,
    );
  }
  const compiled = all.filter(({ length }) => length > 1).length;
  return { errors: found, compiled, copied: outputs.length - 2 * compiled };
}

/** A file that has opted in, with its code or else what is wrong with it. */
interface OptedIn {
  candidate: Candidate;
  compiled?: HostCode;
  error?: unknown;
}

class FolderBuild {
  /** The new maps that take in one that the source came with, and so replace its copy. */
  readonly joinedMaps = new Set<string>();
  readonly #from: string;
  readonly #to: string;
  readonly #inputs: Inputs;
  readonly #optedIn = new Map<string, OptedIn | undefined>();
  readonly #renamed: string[];

  constructor({ from, to, inputs }: Request, files: readonly string[]) {
    this.#from = from;
    this.#to = to;
    this.#inputs = inputs;
    const renamed = files.filter((file) => !isScript(file) && attempt(() => this.#compile(file)));
    this.#renamed = [...new Set(renamed.map((file) => extname(file)))];
  }

  /** A copy, or else code and its map. */
  outputsOf(source: string): Output[] {
    const path = this.#outputOf(source);
    const { mode } = fs.statSync(source);
    const route: Route = {
      source,
      output: path,
      inputs: this.#inputs,
      renamed: this.#renamed,
      builtPathOf: (file) =>
        this.#holds(file) && this.#inputs.isFile(file) ? this.#outputOf(file) : undefined,
    };
    const optedIn = this.#compile(source);
    if (!optedIn) return [{ path, source, mode, content: this.#pointPlainFile(route) }];
    const { candidate, compiled, error } = optedIn;
    if (!compiled) throw error;

    for (const { from, at } of compiled.imports)
      if (isRelative(from) && !this.#exists(from, route))
        throw new Source(source, candidate.text).error(problems.missingModule(from), at);
    const revision = new Revision(compiled.code, {
      ...compiled.map,
      sources: [pathToFileURL(source).href],
    });
    this.#pointAll(revision, route);

    const earlier = ownMapOf(candidate.text, source);
    if (earlier) this.joinedMaps.add(`${path}.map`);
    const whole = revision.joinedMap(earlier);
    const sources = whole.sources.map((url) =>
      url.startsWith("file:") ? specifierFor(fileURLToPath(url), path) : url,
    );
    const { code, map } = revision.finish(path, { ...whole, sources });
    return [
      { path, source, mode, content: `${code}\n` },
      { path: `${path}.map`, source, content: map },
    ];
  }

  /** Undefined for a file that is to be copied. */
  #compile(file: string): OptedIn | undefined {
    if (!this.#optedIn.has(file)) this.#optedIn.set(file, this.#attempt(file));
    return this.#optedIn.get(file);
  }

  /** A candidate may only mention a directive, or be a LICENSE or a .gitignore that a glob covers. */
  #attempt(file: string): OptedIn | undefined {
    const inputs = this.#inputs;
    inputs.note("stamp", file);
    const candidate = isDeclaration(file) ? undefined : inputs.project.linkedCandidate(file);
    if (!candidate) return undefined;
    const mayBeProse = !hasExtension(file) && !/^#!.*\bnode\b/.test(candidate.text);
    if (mayBeProse && !/[(=;]/.test(candidate.text)) return undefined;
    try {
      const options = { publicName: slashed(dirname(this.#from), file), erase: true };
      const compiled = compileApart(inputs.project, { candidate, options }, { inputs });
      return compiled && { candidate, compiled };
    } catch (error) {
      return mayBeProse ? undefined : { candidate, error };
    }
  }

  /** Whether a path is among those that are compiled or copied. */
  #holds(path: string): boolean {
    return (
      isInside(this.#from, path) &&
      !relative(this.#from, path)
        .split(sep)
        .some((part) => LEFT_OUT.has(part))
    );
  }

  #outputOf(file: string): string {
    const path = join(this.#to, relative(this.#from, file));
    if (isJavaScript(file) || !this.#inputs.isFile(file) || !this.#compile(file)) return path;
    const { packages } = this.#inputs.project;
    const own = packages.nearest(file);
    return compiledNameOf(
      path,
      own && isInside(this.#from, own.file) ? own : packages.nearest(path),
    );
  }

  /** Whether the output will find the module that a directive names. "./a.js" may be built from a.ts. */
  #exists(specifier: string, route: Route): boolean {
    const target = targetOf(specifier, route);
    const isCompiled = (file: string): boolean =>
      this.#inputs.isFile(file) && this.#compile(file) !== undefined;
    return (
      this.#inputs.isFile(target) ||
      sourcesFor(target).some(isCompiled) ||
      locate(specifier, route.source) !== undefined
    );
  }

  /** The specifier that reaches the same module from the importer's output. */
  #point(specifier: string, route: Route): string {
    if (!isRelative(specifier)) return followAlias(specifier, route);
    const target = targetOf(specifier, route);
    if (this.#holds(target)) return reaching(this.#outputOf(target), specifier, route);
    const file = [target, ...sourcesFor(target)].find((each) => this.#inputs.isFile(each));
    if (file && this.#compile(file))
      throw errorAtSpecifier(problems.outsideBuild(specifier), specifier, route.source);
    return reaching(target, specifier, route);
  }

  #pointAll({ code }: Revision, route: Route): void {
    const point = (specifier: string): string => this.#point(specifier, route);
    const { source: file } = route;
    const text = code.original;
    if (!mayNeedPointing(text, route, point)) return;
    const { project } = this.#inputs;
    const plain = {
      text,
      undecodable: [],
      file,
      format: project.formatOf(file),
      directives: undefined,
    };
    let program;
    try {
      ({ program } = parse(new Source(file, text), { ...project.optionsFor(plain), erase: false }));
    } catch (error) {
      const isRenamed = (path: string): boolean =>
        basename(attempt(() => point(path)) ?? path) !== basename(path);
      if (this.#compile(file) || (hasExtension(file) && pathsIn(text).some(isRenamed))) throw error;
      return; // it is not JavaScript that overlit reads, and names no file that gets another name
    }
    pointAll(code, { program, specifiers: findSpecifiers(program) }, route, point);
  }

  /** A plain file's text with its specifiers pointed, or undefined if it can be copied as it is. */
  #pointPlainFile(route: Route): string | undefined {
    if (!isScript(route.source)) return undefined;
    const revision = new Revision(readText(route.source));
    this.#pointAll(revision, route);
    return revision.code.hasChanged() ? revision.code.toString() : undefined;
  }
}
