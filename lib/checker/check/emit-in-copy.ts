// TypeScript 7.0's API cannot emit, and its tsc reads only the disk. So each file that the check
// asked for is copied, as the view shows it, to the same path below a temporary folder. tsc runs there.
import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { sweep, uninterrupted } from "../../live/interrupts.js";
import { OWN_CODE } from "../../project/entries.js";
import { CommandError } from "../../project/errors.js";
import { isFile } from "../../project/fs.js";
import { familyOf, isBuildInfo, isDeclaration, isJson, isMap } from "../../project/kinds.js";
import { isInside, slashed } from "../../project/paths.js";
import { hasDeclarations, type Emitted, type Options } from "./checker.js";
import { ConfigFile } from "./config-file.js";
import type { View } from "./view.js";

interface Request {
  tsc: string;
  config: string;
  options: Options;
  /** The program's files, by TypeScript's names. */
  sources: readonly string[];
  /** Those that the config lists. */
  roots: readonly string[];
}

const OWN_FOLDER = fileURLToPath(OWN_CODE).replaceAll("\\", "/");

/** Strings, but for the two settings that only go into maps. */
const PATHS = /(?<!"(?:source|map)Root"\s*:\s*")(?<=")[^"\n]+(?=")/g;

/** Declarations, or their map. */
const isForTypes = (path: string): boolean => isDeclaration(isMap(path) ? path.slice(0, -4) : path);

export interface Passes {
  /** The texts that the JavaScript is made from, if not the checker's. */
  compiled?: View;
  declarationsOnly?: boolean;
}

const DECLARATIONS_ONLY = ["--emitDeclarationOnly"];
const JAVASCRIPT_ONLY = [
  ..."declaration declarationMap composite isolatedDeclarations"
    .split(" ")
    .flatMap((name) => [`--${name}`, "false"]),
  "--declarationDir",
  "null",
];

export function emitInCopy(
  request: Request,
  view: View,
  { compiled, declarationsOnly }: Passes,
): Promise<Emitted[]> {
  return uninterrupted(() => {
    sweep(tmpdir(), (name) => /^overlit-emit-(\d+)-/.exec(name)?.[1]);
    const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), `overlit-emit-${process.pid}-`)));
    const copy = new Copy(root, request);
    try {
      // `lib` lies beside tsc, and is read from there.
      const paths = [...view.asked].filter((path) => dirname(path) !== dirname(request.tsc));
      for (const path of paths) copy.put(path, view);
      if (!compiled && !declarationsOnly) return copy.emit([]);
      const declarations = hasDeclarations(request.options) ? copy.emit(DECLARATIONS_ONLY) : [];
      if (!compiled) return declarations;
      for (const path of compiled.replaced) copy.put(path, compiled);
      return [...declarations, ...copy.emit(JAVASCRIPT_ONLY)];
    } finally {
      fs.rmSync(root, { recursive: true, force: true });
    }
  });
}

class Copy {
  readonly #root: string;
  readonly #request: Request;
  readonly #sources: Set<string>;
  readonly #folders = new Set<string>();

  constructor(root: string, request: Request) {
    this.#root = root;
    this.#request = request;
    this.#sources = new Set(request.sources.map((each) => resolve(each)));
  }

  put(path: string, view: View): void {
    const file = view.names.behind(path) ?? path;
    const shown = view.shown(file);
    if (!view.has(path)) return;
    this.#makeFolder(dirname(path));
    if (!shown)
      return isFile(file) ? fs.writeFileSync(this.#inCopy(path), fs.readFileSync(file)) : undefined;
    // Absolute paths must lead into the copy. They stand in settings, and in what overlit wrote.
    const isSettings = isJson(path) && !this.#sources.has(path);
    let { text } = shown;
    // In a circle of references, `tsc -p` would take the project's own sources for a reference's.
    if (isSettings) text = new ConfigFile(path, text).without(this.#request.config);
    if (shown.typed) text = text.replaceAll(OWN_FOLDER, () => this.#inCopy(OWN_FOLDER));
    else if (isSettings || view.inputs.given(path) !== undefined)
      text = text.replace(PATHS, (each) => (isAbsolute(each) ? this.#inCopy(each) : each));
    fs.writeFileSync(this.#inCopy(path), text);
  }

  /** Takes the output away again, so that a second run starts afresh. */
  emit(more: string[]): Emitted[] {
    const { tsc, config, options, sources } = this.#request;
    const flags = ["--noCheck", "--noEmitOnError", "false", "--listEmittedFiles", ...more];
    const { status, stdout, stderr } = spawnSync(tsc, ["-p", this.#inCopy(config), ...flags], {
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    // 2 is for errors that did not stop the output.
    if (status !== 0 && status !== 2) {
      const [root, fromHere] = [this.#root, slashed(".", this.#root)];
      throw new CommandError(
        `tsc failed:\n${`${stdout}${stderr}`.replaceAll(fromHere, "").replaceAll(root, "")}`,
      );
    }
    if (
      !stdout.includes("TSFILE:") &&
      this.#request.roots.some((file) => !isDeclaration(file) && !isJson(file))
    )
      throw new CommandError(`tsc emitted nothing for ${slashed(".", config)}`);
    const byStem = new Map(
      sources.filter((each) => !isDeclaration(each)).map((each) => [familyOf(resolve(each)), each]),
    );
    return [...stdout.matchAll(/^TSFILE: +(.*)$/gm)].flatMap(([, written]) => {
      if (!isInside(this.#root, written)) throw new CommandError(`tsc wrote ${written} by itself`);
      const text = fs
        .readFileSync(written, "utf8")
        .replaceAll(this.#inCopy(OWN_FOLDER), () => OWN_FOLDER);
      fs.rmSync(written);
      const path = this.#outOfCopy(written);
      const source = byStem.get(familyOf(this.#besideSource(path)));
      if (source) return { path, source, text };
      if (resolve(path) === resolve(options.tsBuildInfoFile ?? ".") || isBuildInfo(path)) return [];
      throw new CommandError(`cannot tell from which source tsc made ${path}. Set "rootDir".`);
    });
  }

  /** Where a file of output would be if there were no outDir. */
  #besideSource(path: string): string {
    const { config, options } = this.#request;
    const folder = (isForTypes(path) && options.declarationDir) || options.outDir;
    return folder ? join(options.rootDir ?? dirname(config), relative(folder, path)) : path;
  }

  /** A link stays one, since TypeScript takes a package for what lies at its real path. */
  #makeFolder(folder: string): void {
    if (this.#folders.has(folder)) return;
    this.#folders.add(folder);
    if (folder !== dirname(folder)) this.#makeFolder(dirname(folder));
    const path = this.#inCopy(folder);
    if (!fs.lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink())
      return void fs.mkdirSync(path, { recursive: true });
    const real = fs.realpathSync(folder);
    this.#makeFolder(real);
    if (!fs.existsSync(path)) fs.symlinkSync(this.#inCopy(real), path, "junction");
  }

  /** A drive becomes a folder: C:\a is at <root>/C/a. */
  #inCopy(path: string): string {
    return join(this.#root, path.replace(/^(\w):/, "$1")).replaceAll("\\", "/");
  }

  #outOfCopy(path: string): string {
    const way = relative(this.#root, path);
    return process.platform === "win32" ? way.replace(/^\w/, "$&:") : `/${way}`;
  }
}
