// The checker's text takes overlit's types from this copy, by path. If the project has installed
// another, TypeScript knows no better name for them, and would write that path into declarations.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { OWN_CODE, isOwnFile } from "../../project/entries.js";
import { isRelative, slashed } from "../../project/paths.js";

// "../../overlit/dist/dialects/dict/classes.js"   →   "overlit/dict"
export function publicEntryFor(specifier: string, source: string): string | undefined {
  const path = isRelative(specifier) ? join(source, "..", specifier) : specifier;
  if (!isOwnFile(join(path))) return undefined;
  const [folder, dialect] = slashed(fileURLToPath(OWN_CODE), path).split(/[/.]/);
  if (folder === "dialects") return `overlit/${dialect}`;
  return folder === "runtime" || folder === "index" ? "overlit" : undefined;
}
