import { problems, type OverlitError } from "../../compiler/errors.js";
import { Source } from "../../compiler/source.js";
import { readText } from "../../project/decode.js";
import { Globs } from "../../project/globs.js";
import type { Package } from "../../project/packages.js";
import type { Project } from "../../project/project.js";

/** An error for each of a package's globs that takes none of its files, and so does nothing. */
export function idleGlobs(
  owner: Package,
  files: readonly string[],
  project: Project,
): OverlitError[] {
  const idle = owner.files.filter((rule) => {
    const globs = new Globs({ ...owner, files: [rule] }, project.packages, project.lookup);
    return !files.some((file) => globs.match(file));
  });
  return idle.map(([glob]) => {
    const text = readText(owner.file);
    const at = text.indexOf(JSON.stringify(glob), text.indexOf('"overlit"'));
    return new Source(owner.file, text).error(problems.idleGlob(glob), Math.max(0, at));
  });
}
