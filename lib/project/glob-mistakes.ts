// Globs that do less than they seem to. No compile meets these, since the files stay native.
import { dirname } from "node:path";
import { obtain } from "../compiler/maps.js";
import { problems, type OverlitError, type Problem } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { readText } from "./decode.js";
import { Globs, isNative, type Match } from "./globs.js";
import { hasExtension } from "./kinds.js";
import type { Package } from "./packages.js";
import { slashed } from "./paths.js";
import type { Project } from "./project.js";
import { offsetOf } from "./settings.js";

/** Where a glob stands in its package.json. */
export function placeOfGlob(manifest: string, glob: string): [Source, offset: number] {
  const text = readText(manifest);
  return [new Source(manifest, text), offsetOf(text, ["overlit", "files", glob])];
}

function errorAt(owner: Package, glob: string, problem: Problem): OverlitError {
  const [source, offset] = placeOfGlob(owner.file, glob);
  return source.error(problem, offset);
}

/** An error for each glob that takes none of its package's files. `files` are all those below its folder. */
export function idleGlobs(
  owner: Package,
  files: readonly string[],
  { packages, lookup }: Project,
): OverlitError[] {
  return owner.files.flatMap(([glob, directive]) => {
    const globs = new Globs({ ...owner, files: [[glob, directive]] }, packages, lookup);
    const inner = new Set<string>();
    for (const file of files) {
      const manifest = globs.match(file) && packages.manifestOf(file);
      if (manifest === owner.file) return [];
      if (manifest) inner.add(manifest);
    }
    if (inner.size === 0) return errorAt(owner, glob, problems.idleGlob(glob));
    return [...inner].map((manifest) => hiddenBy(manifest, owner, { glob, directive }));
  });
}

/** An error for each glob that would give one of these files a dialect, but for a nearer package.json. */
export function hiddenGlobs(files: readonly string[], project: Project): OverlitError[] {
  const { packages, lookup } = project;
  const outerGlobs = new Map<Package, Globs>();
  const errors = new Map<string, OverlitError>();
  for (const file of files) {
    const inner = hasExtension(file) ? soundOwnerOf(file, project) : undefined;
    if (!inner) continue;
    for (let outer = packages.above(inner); outer; outer = packages.above(outer)) {
      if (outer.files.length === 0) continue;
      const owner = outer;
      const match = obtain(outerGlobs, owner, () => new Globs(owner, packages, lookup)).match(file);
      // Where the file's own package has a glob for it, its dialect is no accident.
      if (!match || isNative(match) || match.isOwnModule || project.globFor(file)) continue;
      const key = [inner.file, owner.file, match.glob].join("\0");
      obtain(errors, key, () => hiddenBy(inner.file, owner, match));
    }
  }
  return [...errors.values()];
}

/** Whether a package has globs, or lies in one that has. */
export function isUnderGlobs(owner: Package, project: Project): boolean {
  const outer = project.packages.above(owner);
  return owner.files.length > 0 || (outer !== undefined && isUnderGlobs(outer, project));
}

function soundOwnerOf(file: string, { packages }: Project): Package | undefined {
  try {
    return packages.nearest(file);
  } catch {
    return undefined; // compiling one of its files reports that
  }
}

function hiddenBy(
  manifest: string,
  owner: Package,
  { glob, directive }: Pick<Match, "glob" | "directive">,
): OverlitError {
  const path = slashed(dirname(owner.file), manifest);
  // From packages/billing, "packages/*/src/**" is "src/**", and "**/*.ts" stays as it is.
  const parts = glob.split("/");
  const deep = parts.findIndex((part) => part.includes("**"));
  const depth = path.split("/").length - 1;
  const rest = parts.slice(deep < 0 ? depth : Math.min(deep, depth)).join("/");
  const setting = [rest, directive.replace("use dialect ", "")].map((each) => JSON.stringify(each));
  return errorAt(owner, glob, problems.hiddenGlob(glob, path, setting.join(": ")));
}
