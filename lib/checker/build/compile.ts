// A file that opts in, compiled for TypeScript to make JavaScript of.
import { dirname } from "node:path";
import { COMPILED_MARK } from "../../compiler/directives/sniff.js";
import type { SourceMap } from "../../compiler/types.js";
import { formatByName } from "../../project/kinds.js";
import { recorded } from "../../project/lookup.js";
import { isRelative, slashed } from "../../project/paths.js";
import type { Project } from "../../project/project.js";
import type { Options } from "../check/checker.js";
import type { View } from "../check/view.js";

export interface CompiledFile {
  /** It lacks the closing mark, which TypeScript may drop or move. */
  code: string;
  map: SourceMap;
  /** The relative specifiers that its directives bring, and whether each came from a package.json. */
  brought: Map<string, boolean>;
}

/** `module` from ES2015 to ESNext, with which TypeScript leaves `import` as it is in any package. */
const isEsModules = ({ module = 0 }: Options): boolean => module >= 5 && module <= 99;

/** A name too many, as from a comment, matters only to a file that imports a value of that name. */
export function constEnumsIn(view: View): Set<string> {
  const texts = view.files.map((file) => view.shown(file)?.source.text ?? "");
  return new Set(
    texts
      .flatMap((text) => text.match(/\bconst\s+enum\s+[\p{ID_Continue}$]+/gu) ?? [])
      .map((each) => each.split(/\s+/)[2]),
  );
}

export function compileFile(
  file: string,
  project: Project,
  config: string,
  options: Options,
  constEnums: ReadonlySet<string>,
): CompiledFile | undefined {
  const candidate = project.linkedCandidate(file);
  const lookup = recorded(project.lookup);
  const compiled =
    candidate &&
    project.compile(candidate, {
      lookup,
      constEnums,
      erase: false,
      publicName: slashed(dirname(config), file),
      prefersImport: isEsModules(options) && formatByName(file) !== "commonjs",
    });
  if (!compiled) return undefined;
  const specifiers = compiled.imports.map(({ from }) => from).filter(isRelative);
  return {
    code: compiled.code.slice(0, compiled.code.lastIndexOf(COMPILED_MARK)),
    map: compiled.map!,
    brought: new Map(specifiers.map((each) => [each, lookup.relocated.has(each)])),
  };
}
