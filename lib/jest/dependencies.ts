// Jest's `dependencyExtractor`, by which --watch and --onlyChanged pick the tests that an edit affects.
// A directive imports its modules, but not in a way that Jest would see.
import { keywordOf } from "../compiler/directives/sniff.js";
import { modulesNamedBy, recorded } from "../project/lookup.js";
import { specifierFor } from "../project/paths.js";
import { project } from "./compile.js";

export { settingsKey as getCacheKey } from "./settings-key.js";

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
