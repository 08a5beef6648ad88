// Jest's `dependencyExtractor`, by which --watch and --onlyChanged pick the tests that an edit affects.
// A directive imports its modules, but not in a way that Jest would see.
import { expandDirective } from "../compiler/directives/expand.js";
import { keywordOf } from "../compiler/directives/sniff.js";
import type { Lookup } from "../compiler/types.js";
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
  for (const directive of directives) {
    try {
      for (const specifier of modulesOf(directive, file, addManifest)) found.add(specifier);
    } catch {}
  }
  return found;
}

const directivesIn = (code: string): string[] =>
  Array.from(code.matchAll(USE), ([, , text]) =>
    text.replace(/\\\r?\n/g, "").replace(/\\(["'])/g, "$1"),
  ).filter(keywordOf);

/** The modules that a directive names, through any dialects. `read` gets each package.json that defines some. */
function modulesOf(directive: string, file: string, read: (manifest: string) => void): string[] {
  const { lookup: disk } = project.at(file);
  const lookup: Lookup = {
    ...disk,
    dialects(name, importer) {
      const owner = disk.dialects(name, importer);
      if (owner && Object.keys(owner.dialects).length > 0) read(owner.file);
      return owner;
    },
  };
  const fail = (): never => {
    throw new SyntaxError(directive);
  };
  return expandDirective(directive, { filename: file, lookup, fail }).flatMap((step) =>
    step === "clear" || step.isBuiltIn || !step.from ? [] : [step.from],
  );
}
