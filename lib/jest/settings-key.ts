// Jest keeps each file's dependencies until that file changes, or the extractor's key does. But they
// also follow from package.json. So the key is made of overlit's settings in the whole project.
import { createHash } from "node:crypto";
import { dirname, join, resolve } from "node:path";
import { ownManifest } from "../project/entries.js";
import { fs, isFile } from "../project/fs.js";

let key: string | undefined;

/** Jest asks once for each of `projects`, as it starts. */
export function settingsKey(): string {
  if (key) return key;
  const manifests = new Set(startingFolders().flatMap(manifestsAround));
  const settings = [...manifests].sort().flatMap(settingsIn);
  return (key = createHash("sha256")
    .update(JSON.stringify([ownManifest().version, settings]))
    .digest("hex"));
}

/** Jest does not tell an extractor where the project is, but its command line does. */
function startingFolders(): string[] {
  const named = process.argv.join("\0").matchAll(/\0(?:-c|--config|--rootDir)[=\0]([^\0]+)/g);
  return [process.cwd(), ...Array.from(named, ([, path]) => resolve(path))];
}

/** Those above a path, and all in the package that it is in. */
function manifestsAround(path: string): string[] {
  const above: string[] = [];
  for (let folder = path; folder !== dirname(folder); folder = dirname(folder))
    if (isFile(join(folder, "package.json"))) above.push(join(folder, "package.json"));
  return above.length > 0 ? [...above, ...manifestsBelow(dirname(above[0]))] : [];
}

function manifestsBelow(folder: string): string[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.name === "package.json") return [path];
      const isSource = entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name);
      return isSource ? manifestsBelow(path) : [];
    });
  } catch {
    return []; // Jest cannot read that folder either
  }
}

/** A package.json with no settings counts too, since it ends the reach of the one above it. */
function settingsIn(manifest: string): unknown[] {
  try {
    return [manifest, JSON.parse(fs.readFileSync(manifest, "utf8").trim()).overlit];
  } catch {
    return [manifest];
  }
}
