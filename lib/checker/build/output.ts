// From what TypeScript emits for one project to the files that are written.
import { resolve } from "node:path";
import { COMPILED_MARK } from "../../compiler/directives/sniff.js";
import { CommandError } from "../../project/errors.js";
import {
  declarationNameOf,
  isDeclaration,
  isJson,
  isMap,
  javaScriptNameOf,
} from "../../project/kinds.js";
import { moduleExtensionIn } from "../../project/packages.js";
import { slashed } from "../../project/paths.js";
import type { Project } from "../../project/project.js";
import type { Checker, Emitted } from "../check/checker.js";
import { treeOf } from "../check/module-paths.js";
import type { View } from "../check/view.js";
import { compileFile, constEnumsIn, type CompiledFile } from "./compile.js";
import { redirectFor } from "./redirects.js";
import { refuseClashes, refuseUnbuilt } from "./refusals.js";
import { Revision, dropGenerated, mapToSource } from "./revision.js";
import { pointSpecifiers } from "./specifiers.js";

export interface Job {
  config: string;
  checker: Checker;
  view: View;
  project: Project;
  /** Where the JavaScript of each source goes, in this project and those before it. */
  built: Map<string, string>;
  /** The texts that later projects read in place of some declarations. */
  redirects: Map<string, string>;
}

/** A file of output other than a map, by its real names. */
export interface Piece {
  emitted: Emitted;
  source: string;
  path: string;
  compiled: CompiledFile | undefined;
}

export function filesToWrite(job: Job): Map<string, string> {
  const { checker, view, built } = job;
  const compiled = compileAll(job);
  const texts = new Map([...compiled].map(([file, { code }]) => [file, code]));
  const all = checker.emit(texts.size > 0 ? view.with(texts) : undefined);
  const textAt = new Map(all.map(({ path, text }) => [path, text]));

  const pieces = all
    .filter(({ path }) => !isMap(path))
    .map((emitted): Piece => {
      const source = view.names.behind(resolve(emitted.source)) ?? resolve(emitted.source);
      return {
        emitted,
        source,
        path: pathOf(emitted, source, job),
        compiled: compiled.get(source),
      };
    });
  refuseClashes(pieces, view);
  for (const { source, path } of pieces) {
    if (!isDeclaration(path)) built.set(source, path);
    else if (checker.options.emitDeclarationOnly) built.set(source, javaScriptNameOf(path));
  }
  if (!checker.options.emitDeclarationOnly) refuseUnbuilt(job);
  for (const piece of pieces.filter(({ path }) => isDeclaration(path))) {
    const text = redirectFor(piece, job);
    if (text !== undefined) job.redirects.set(piece.emitted.path, text);
  }
  return new Map(
    pieces.flatMap((each) => finish(each, textAt.get(`${each.emitted.path}.map`), job)),
  );
}

function compileAll({
  config,
  checker: { options },
  view,
  project,
}: Job): Map<string, CompiledFile> {
  const files = view.files.filter((file) => view.shown(file)?.typed);
  if (files.length > 0 && options.outFile) {
    const name = slashed(".", config);
    throw new CommandError(
      `${name} sets "outFile", which cannot hold a dialect's imports. Set "outDir", or use a bundler.`,
    );
  }
  const compiled = new Map<string, CompiledFile>();
  const constEnums = constEnumsIn(view);
  for (const file of options.emitDeclarationOnly ? [] : files) {
    const result = compileFile(file, project, config, options, constEnums);
    if (result) compiled.set(file, result);
  }
  return compiled;
}

/** a.tsx2.mjs   →   a.js          a.tsx2.d.mts   →   a.d.ts */
function pathOf({ path }: Emitted, source: string, { view, project }: Job): string {
  if (!view.names.isRenamed(source)) return resolve(path);
  const extension = moduleExtensionIn(project.packages.nearest(resolve(path)));
  const ending = isDeclaration(path) ? declarationNameOf(extension) : extension;
  return resolve(path.replace(/\.[^.]+(\.d\.mts|\.mjs)$/, ending));
}

function finish(piece: Piece, map: string | undefined, job: Job): [string, string][] {
  const { emitted, source, path, compiled } = piece;
  const { names } = job.view;
  const shown = job.view.shown(source);
  if (isJson(path))
    return [[path, shown?.insertions.length ? names.restore(emitted.text) : emitted.text]];

  const isTypes = isDeclaration(path);
  const isPlain = !shown?.typed && !names.isRenamed(source);
  const asEmitted: [string, string][] = [[path, emitted.text]];
  if (map !== undefined) asEmitted.push([`${path}.map`, map]);
  // A plain file's declarations may name a type of overlit's that it got from another file.
  const mayChange = names.areIn(emitted.text) || (isTypes && emitted.text.includes("/dist/"));
  if (isPlain && !mayChange) return asEmitted;

  const revision = new Revision(emitted, map);
  const tree = treeOf(emitted.path, revision.code.original);
  pointSpecifiers(revision.code, tree, piece, job);
  if (isPlain && !revision.code.hasChanged()) return asEmitted;
  if (isTypes) {
    if (shown?.typed) dropGenerated(revision.code, tree, shown);
    return revision.finish(path, names, () => shown?.typed && mapToSource(shown));
  }
  if (compiled) revision.code.append(`${COMPILED_MARK}\n`);
  return revision.finish(path, names, () => compiled?.map);
}
