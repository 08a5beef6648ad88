// Jest's `dependencyExtractor`, by which --watch and --onlyChanged pick the tests that an edit affects.
// A directive imports its modules, but not in a way that Jest would see.
import { createHash } from "node:crypto";
import { dirname, join, resolve } from "node:path";
import { keywordOf } from "../compiler/directives/sniff.js";
import { ownManifest } from "../project/entries.js";
import { fs, isFile } from "../project/fs.js";
import { modulesNamedBy, recorded } from "../project/lookup.js";
import { manifestsBelow } from "../project/packages.js";
import { specifierFor } from "../project/paths.js";
import { project } from "./compile.js";

/** A string that starts with "use". One that is no directive can only add a test to the run. */
const USE = /(["'])(\s*use\s(?:\\[^]|(?!\1)[^\\\n])*)\1/g;

export function extract(
  code: string,
  file: string,
  byDefault: (code: string) => Set<string>,
): Set<string> {
  const found = new Set(byDefault(code));
  const addManifest = (manifest: string): unknown =>
    found.add(specifierFor(manifest, file, { isUrl: false }));
  const directives = directivesIn(code);
  // A fault in a setting or a directive is for the transformer to report, when a test loads the file.
  try {
    const glob = project.at(file).globFor(file);
    if (glob) addManifest(project.at(file).packages.nearest(file)!.file);
    if (glob && !glob.isOwnModule) directives.push(glob.directive);
  } catch {}
  const lookup = recorded(project.at(file).lookup);
  for (const each of directives.flatMap((text) => modulesNamedBy(text, file, lookup)))
    found.add(each);
  for (const { answer } of lookup.questions)
    if (answer && Object.keys(answer.dialects).length > 0) addManifest(answer.file);
  return found;
}

const directivesIn = (code: string): string[] =>
  Array.from(code.matchAll(USE), ([, , text]) =>
    text.replace(/\\\r?\n/g, "").replace(/\\(["'])/g, "$1"),
  ).filter(keywordOf);

let key: string | undefined;

/**
 * Jest keeps a file's dependencies until the file or this key changes. They also depend on package.json,
 * so the key covers overlit's settings in the whole project. Jest asks once for each of `projects`.
 */
export function getCacheKey(): string {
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

/** A package.json with no settings counts too, since it ends the reach of the one above it. */
function settingsIn(manifest: string): unknown[] {
  try {
    return [manifest, JSON.parse(fs.readFileSync(manifest, "utf8").trim()).overlit];
  } catch {
    return [manifest];
  }
}
