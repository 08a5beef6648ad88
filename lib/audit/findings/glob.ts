// Globs that leave files native.
import { dirname, sep } from "node:path";
import { listFiles } from "../../project/fs.js";
import { hiddenGlobs, idleGlobs, placeOfGlob } from "../../project/glob-mistakes.js";
import type { Package } from "../../project/packages.js";
import { foundAt, foundIn, type Audit, type Found } from "../context.js";

export function findGlobs(audit: Audit): Found[] {
  const { files, packages, project } = audit;
  const passedOver = files.flatMap((file) => {
    const found = project.passingOver(file);
    return found ? foundAt(...placeOfGlob(found.manifest, found.glob), found.message) : [];
  });
  return [
    ...packages.flatMap((owner) => idleIn(owner, audit)),
    ...hiddenGlobs(files, project).map(foundIn),
    ...passedOver,
  ];
}

function idleIn(owner: Package, { files, project }: Audit): Found[] {
  if (owner.files.length === 0) return [];
  const folder = dirname(owner.file);
  const below = files.filter((file) => file.startsWith(folder + sep));
  const idle = idleGlobs(owner, below, project);
  if (idle.length === 0) return [];
  try {
    // A glob may be there for files that git ignores, such as tsc's output.
    return idleGlobs(owner, listFiles(folder), project).map(foundIn);
  } catch {
    return idle.map(foundIn); // a folder cannot be read
  }
}
