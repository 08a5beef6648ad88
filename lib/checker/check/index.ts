// One project's errors: what `tsc` would say if it knew dialects, and what the compiler would refuse.
import { dirname, resolve } from "node:path";
import type { OverlitError } from "../../compiler/errors.js";
import type { Inputs } from "../../live/inputs.js";
import { CommandError, sentencesOf } from "../../project/errors.js";
import { listFiles } from "../../project/fs.js";
import { hiddenGlobs, idleGlobs, isUnderGlobs } from "../../project/glob-mistakes.js";
import { isDeclaration, isInNodeModules, isJson } from "../../project/kinds.js";
import type { Project } from "../../project/project.js";
import { strayTripwiresIn } from "../../project/survey.js";
import type { Checker, Opening } from "./checker.js";
import { ConfigFile } from "./config-file.js";
import { extensionsAmong, optsIn, settingsFor } from "./files.js";
import type { TypeScript } from "./find-typescript.js";
import { Names } from "./names.js";
import { View, type Diagnostic, type Finding } from "./view.js";

export interface Request extends Opening {
  /** Whether `config` is not there. The files in its folder that opt in are then checked. */
  hasNoConfig?: boolean;
  inputs: Inputs;
  survey: Survey;
}

export interface Examined {
  checker: Checker;
  view: View;
  /** In the order in which tsc prints them. */
  findings: Finding[];
  /** Whether TypeScript can emit all of the project: it has type errors at most. */
  canEmit: boolean;
  /** The package.json files that its files belong to, where those or any above them have globs. */
  manifests: string[];
}

export function examine(request: Request, typescript: TypeScript): Examined {
  const { config, hasNoConfig, inputs, survey } = request;
  const { project } = inputs;
  const manifestsOf = (files: string[]): string[] => [
    ...new Set(
      files
        .map((file) => project.packages.nearest(file))
        .flatMap((owner) => (owner && isUnderGlobs(owner, project) ? owner.file : [])),
    ),
  ];

  // Read through `inputs` before the survey can throw for it, so that a watcher sees it mended.
  project.packages.nearest(config);
  const folder = dirname(config);
  const roots = hasNoConfig ? optedInBelow(folder, inputs) : undefined;
  if (roots?.length === 0)
    throw new CommandError(`there is no tsconfig.json, and no file in ${folder} opts in`);
  const extensions = roots ? extensionsAmong(roots, project) : survey.extensionsFor(config);
  const { checker, view, findings, canEmit } = withFewestCalls(request, (assumesNumbers) => {
    const shown = new View(inputs, new Names(extensions, inputs), assumesNumbers);
    if (roots) shown.add(config, JSON.stringify(settingsFor(roots, typescript.major)));
    return run(typescript.open(request, shown), shown, roots && new Set(roots));
  });
  const own = view.files.filter((file) => !isInNodeModules(file) && !isJson(file));
  const manifests = manifestsOf([config, ...own]);
  const stray = (
    roots ? inputs.listFiles(folder).filter((file) => inputs.disk.isSource(file)) : own
  )
    .filter((file) => !isDeclaration(file))
    .flatMap((file) => strayTripwiresIn(file, inputs.read(file), project).map(toFinding));
  const inPackages = manifests.flatMap((manifest) => survey.findingsIn(manifest));
  // A new file anywhere in its package may give an idle glob something to take.
  if (inPackages.length > 0) for (const manifest of manifests) inputs.listFiles(dirname(manifest));
  return {
    checker,
    view,
    findings: inOrder([...findings, ...inPackages, ...stray]),
    canEmit: canEmit && inPackages.length + stray.length === 0,
    manifests,
  };
}

function optedInBelow(folder: string, inputs: Inputs): string[] {
  const files = inputs.listFiles(folder);
  for (const file of files) if (inputs.disk.isSource(file)) inputs.noteFile(file);
  return files.filter((file) => optsIn(file, inputs.project));
}

type Run = Omit<Examined, "manifests"> & { diagnostics: Diagnostic[] };

/** TypeScript's errors for an operand that an operator does not take. */
const BAD_OPERAND = new Set([2356, 2362, 2363, 2365, 2367, 2447, 2469, 2736]);

/**
 * A helper's call around each operator is most of the checker's time, and in a number dialect it matters
 * only for an operand such as decimal.js's. So arithmetic is first left as written. A file in which
 * TypeScript then refuses an operand gets the calls, and if the errors move on, every file does.
 */
function withFewestCalls(
  { config, references, inputs }: Request,
  attempt: (assumesNumbers: (file: string) => boolean) => Run,
): Run {
  const refusedIn = ({ diagnostics, view }: Run): string[] =>
    diagnostics
      .flatMap(({ code, file }) =>
        file && BAD_OPERAND.has(code) ? (view.names.behind(resolve(file)) ?? resolve(file)) : [],
      )
      .filter((file) => view.shown(file)?.typed?.hasAssumed);
  // TypeScript reports no error in a reference's source.
  if (!references && new ConfigFile(config, inputs.read(config)).references.length > 0)
    return attempt(() => false);

  const first = attempt(() => true);
  if (first.checker.options.noCheck) return attempt(() => false);
  const refused = new Set(refusedIn(first));
  if (refused.size === 0) return first;
  const second = attempt((file) => !refused.has(file));
  return refusedIn(second).every((file) => refused.has(file)) ? second : attempt(() => false);
}

/** `only` limits TypeScript's errors to those in some files. */
function run(checker: Checker, view: View, only: Set<string> | undefined): Run {
  const placed = (diagnostics: Diagnostic[]): Finding[] =>
    diagnostics
      .flatMap((each) => view.place(each) ?? [])
      .filter(({ place }) => !only || !place || only.has(place.file));
  const { syntax, options, types, declarations } = checker.stages;
  let found: Finding[] = [];
  const all: Diagnostic[][] = [];
  const fails = (stage: () => Diagnostic[]): boolean => {
    all.push(stage());
    return (found = placed(all.at(-1)!)).length > 0;
  };
  // A file that could not be rewritten has the wrong types, and so has all that imports it.
  const failed = view.isComplete ? [syntax, options, types, declarations].find(fails) : syntax;
  const refused = [...placed(checker.settings()), ...view.errors.map(toFinding)];
  return {
    checker,
    view,
    diagnostics: all.flat(),
    findings: [...refused, ...found],
    canEmit: refused.length === 0 && (!failed || failed === types),
  };
}

/** What goes by all the files of a package, and not by one project's. It is worked out once for a run. */
export class Survey {
  readonly #project: Project;
  readonly #warn: (message: string) => void;
  readonly #packages = new Map<string, { extensions: string[]; findings: Finding[] }>();

  constructor(project: Project, warn: (message: string) => void) {
    this.#project = project;
    this.#warn = warn;
  }

  /** The extensions that TypeScript is to be shown under other names. */
  extensionsFor(config: string): string[] {
    const owner = this.#project.packages.nearest(config);
    return owner?.files.length
      ? this.#of(owner.file).extensions
      : extensionsAmong([], this.#project);
  }

  findingsIn(manifest: string): Finding[] {
    return this.#of(manifest).findings;
  }

  #of(manifest: string): { extensions: string[]; findings: Finding[] } {
    const project = this.#project;
    if (!this.#packages.has(manifest)) {
      const owner = project.packages.nearest(manifest)!;
      const below = listFiles(dirname(manifest));
      const files = below.filter((file) => project.packages.manifestOf(file) === manifest);
      for (const warning of files.flatMap((file) => project.warningFor(file) ?? []))
        this.#warn(warning);
      const errors = [...idleGlobs(owner, below, project), ...hiddenGlobs(below, project)];
      const findings = errors.map(toFinding);
      this.#packages.set(manifest, { extensions: extensionsAmong(files, project), findings });
    }
    return this.#packages.get(manifest)!;
  }
}

export function toFinding(error: OverlitError): Finding {
  const { file, line, column, code } = error;
  return { place: { file, line, column }, code, message: sentencesOf(error).join("\n  ") };
}

/** A rewrite may show TypeScript one mistake twice, and many files share a package.json. */
function inOrder(findings: Finding[]): Finding[] {
  return [...new Map(findings.map((each) => [JSON.stringify(each), each])).values()].sort(byPlace);
}

function byPlace({ place: a }: Finding, { place: b }: Finding): number {
  if (!a || !b) return Number(Boolean(a)) - Number(Boolean(b));
  if (a.file !== b.file) return a.file < b.file ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
