// `overlit audit`: which code is in which dialect, and where it could run natively without a word.
// It only reads: no module, config or macro runs.
import { basename } from "node:path";
import type { OverlitError } from "../compiler/errors.js";
import { append, obtain } from "../compiler/maps.js";
import type { Package } from "../project/packages.js";
import { slashed } from "../project/paths.js";
import { Project } from "../project/project.js";
import type { Audit, Found } from "./context.js";
import { findErrors } from "./findings/error.js";
import { findGlobs } from "./findings/glob.js";
import { findNativeArithmetic } from "./findings/native-arithmetic.js";
import { findSetUps } from "./findings/set-up.js";
import { findTripwires } from "./findings/tripwire.js";
import { findUnrounded } from "./findings/unrounded.js";
import { Imports } from "./imports.js";
import { listingOf } from "./listing.js";
import { Modules, dialectsOf, isBuilt, optsIn, type Dialects, type Module } from "./modules.js";
import { silencedLines } from "./silence.js";
import { Values } from "./values/index.js";

export interface Finding extends Omit<Found, "file"> {
  kind: string;
  path: string;
}

export interface AuditedFile extends Dialects {
  path: string;
  /** Whether anything is bound in it, by a dialect or by a clause of its own */
  optsIn: boolean;
  /** Whether it is overlit's own output */
  isBuilt: boolean;
}

export interface Report {
  files: AuditedFile[];
  findings: Finding[];
}

/** `root` is the real path of a folder. */
export function audit(root: string, { rounding = false } = {}): Report {
  const { files, unreadable } = listingOf(root);
  const context = contextOf(root, files);
  const { modules, project, pathOf } = context;
  const found = {
    glob: findGlobs(context),
    tripwire: findTripwires(context),
    "set-up": findSetUps(context),
    "native-arithmetic": findNativeArithmetic(context),
    unrounded: rounding ? findUnrounded(context) : [],
    error: findErrors(context, unreadable),
  };

  const byFile = new Map(modules.map((module) => [module.file, module]));
  const silenced = new Map<Module, Set<number>>();
  const findings = new Map<string, Finding>();
  for (const [kind, all] of Object.entries(found)) {
    for (const { file, line, column, message } of all) {
      const module = byFile.get(file);
      if (module && obtain(silenced, module, () => silencedLines(module)).has(line)) continue;
      const finding = { kind, path: pathOf(file), line, column, message };
      findings.set(JSON.stringify(finding), finding);
    }
  }
  return {
    files: modules
      .map((module) => ({
        path: pathOf(module.file),
        optsIn: optsIn(module),
        isBuilt: isBuilt(module),
        ...dialectsOf(module, project),
      }))
      .sort(byPath),
    findings: [...findings.values()].sort(
      (a, b) => byPath(a, b) || a.line - b.line || a.column - b.column,
    ),
  };
}

const byPath = (a: { path: string }, b: { path: string }): number =>
  Number(a.path > b.path) - Number(a.path < b.path);

function contextOf(root: string, paths: ReadonlyMap<string, string>): Audit {
  const project = new Project();
  const wrongSettings = new Map<string, OverlitError>();
  project.packages.onMistake = (error) => wrongSettings.set(error.file, error);
  const files = [...paths.keys()].sort();
  const packages = files
    .filter((file) => basename(file) === "package.json")
    .flatMap((file) => project.packages.nearest(file) ?? []);

  const reader = new Modules(project);
  const modules = files.flatMap((file) => reader.at(file) ?? []);
  const byPackage = new Map<Package | undefined, Module[]>();
  for (const module of modules) append(byPackage, project.packages.nearest(module.file), module);

  // What is wrong in any other package is not for this audit to report.
  project.packages.onMistake = () => {};
  const imports = new Imports(project, reader, paths, packages);
  const values = new Values(imports);
  const pathOf = (file: string): string => slashed(root, paths.get(file) ?? file) || ".";
  return {
    root,
    project,
    files,
    modules,
    byPackage,
    packages,
    wrongSettings,
    imports,
    values,
    pathOf,
  };
}
