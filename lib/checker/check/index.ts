// `overlit check`: what `tsc --noEmit` would say if it knew dialects, and what the compiler would refuse.
import { dirname, join } from "node:path";
import { isPlaced, type OverlitError } from "../../compiler/errors.js";
import { CommandError } from "../../project/errors.js";
import { listFiles } from "../../project/fs.js";
import { isInNodeModules, isJson } from "../../project/kinds.js";
import type { Package } from "../../project/packages.js";
import { Project } from "../../project/project.js";
import { sentencesOf } from "../documents.js";
import type { Checker } from "./checker.js";
import { extensionsAmong, optsIn, settingsFor } from "./files.js";
import { typeScriptFor, type TypeScript } from "./find-typescript.js";
import { idleGlobs } from "./globs.js";
import { Names } from "./names.js";
import { View, type Diagnostic, type Finding } from "./view.js";

interface Request {
  warn(message: string): void;
  /** Without one, the files in `folder` that opt in are checked. */
  config: string | undefined;
  folder: string;
  /** What TypeScript is to read at some paths, whatever the disk has. */
  texts?: ReadonlyMap<string, string>;
}

/** The errors, in the order in which tsc prints them. */
export function check(request: Request): Finding[] {
  const path = request.config ?? join(request.folder, "tsconfig.json");
  const typescript = typeScriptFor(path, "check");
  try {
    return examine(request, typescript, new Project(), ({ hasFiles }) => {
      if (hasFiles) return;
      throw new CommandError(
        `${path} takes no file itself. Check each project that it refers to, with -p.`,
      );
    });
  } finally {
    typescript.close();
  }
}

/** Checks one project, and hands it to `ifSound` if it has no errors. That may still throw one. */
export function examine(
  request: Request,
  typescript: TypeScript,
  project: Project,
  ifSound: (checker: Checker, view: View) => void,
): Finding[] {
  let findings: Finding[];
  try {
    findings = findAll(request, typescript, project, ifSound);
  } catch (error) {
    if (!isPlaced(error)) throw error;
    findings = [toFinding(error)];
  }
  // A rewrite may show TypeScript one mistake twice, and many files share a package.json.
  const distinct = new Map(findings.map((each) => [JSON.stringify(each), each]));
  return [...distinct.values()].sort(byPlace);
}

function findAll(
  { config, folder, texts, warn }: Request,
  typescript: TypeScript,
  project: Project,
  ifSound: (checker: Checker, view: View) => void,
): Finding[] {
  const path = config ?? join(folder, "tsconfig.json");
  const listings = new Map<Package, string[]>();
  const list = (owner: Package | undefined): void => {
    if (!owner?.files.length || listings.has(owner)) return;
    const belongsToIt = (file: string): boolean => project.packages.manifestOf(file) === owner.file;
    listings.set(owner, listFiles(dirname(owner.file)).filter(belongsToIt));
  };
  list(project.packages.nearest(path));

  const roots = config ? undefined : listFiles(folder).filter((file) => optsIn(file, project));
  if (roots?.length === 0)
    throw new CommandError(`there is no tsconfig.json, and no file in ${folder} opts in`);
  const extensions = extensionsAmong(roots ?? [...listings.values()].flat(), project);
  const view = new View(project, new Names(extensions));
  for (const [file, text] of texts ?? []) view.add(file, text);
  if (roots) view.add(path, JSON.stringify(settingsFor(roots, typescript.major)));

  const checker = typescript.open(path, view);
  const findings = run(checker, view, roots && new Set(roots));
  for (const file of view.files)
    if (!isInNodeModules(file) && !isJson(file)) list(project.packages.nearest(file));
  for (const [owner, files] of listings) {
    findings.push(...idleGlobs(owner, files, project).map(toFinding));
    for (const warning of files.flatMap((file) => project.warningFor(file) ?? [])) warn(warning);
  }
  if (findings.length === 0) ifSound(checker, view);
  return findings;
}

/** `only` limits TypeScript's errors to those in some files. */
function run(checker: Checker, view: View, only: Set<string> | undefined): Finding[] {
  const placed = (diagnostics: Diagnostic[]): Finding[] =>
    diagnostics
      .flatMap((each) => view.place(each) ?? [])
      .filter(({ place }) => !only || !place || only.has(place.file));
  let found: Finding[] = [];
  // A file that could not be rewritten has the wrong types, and so has all that imports it.
  if (view.isComplete) checker.stages.some((stage) => (found = placed(stage())).length > 0);
  return [...placed(checker.settings()), ...view.errors.map(toFinding), ...found];
}

function toFinding(error: OverlitError): Finding {
  const { file, line, column, code } = error;
  return { place: { file, line, column }, code, message: sentencesOf(error).join("\n  ") };
}

function byPlace({ place: a }: Finding, { place: b }: Finding): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
