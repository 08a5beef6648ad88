// What a tsconfig.json says of where modules are. TypeScript need not be installed.
import { dirname, join, resolve } from "node:path";
import type { AnyNode } from "acorn";
import { jsonTree, member } from "../checker/check/json.js";
import { childrenOf, stringOf } from "../compiler/ast.js";
import { obtain } from "../compiler/maps.js";
import { readText } from "../project/decode.js";
import { isFile } from "../project/fs.js";
import { locate } from "../project/modules.js";
import { fileOf } from "../project/paths.js";

interface Options {
  baseUrl?: string;
  rootDir?: string;
  outDir?: string;
  /** With the folder of the file that gives them. */
  paths?: { folder: string; patterns: [pattern: string, targets: string[]][] };
}

const stringsIn = (node: AnyNode | undefined): string[] =>
  (node?.type === "ArrayExpression" ? childrenOf(node) : [node]).flatMap(
    (each) => stringOf(each) ?? [],
  );

export class TsConfigs {
  readonly #byFolder = new Map<string, Options>();

  /** The options that hold in a folder. */
  at(folder: string): Options {
    return obtain(this.#byFolder, folder, () => {
      const file = ["tsconfig.json", "jsconfig.json"]
        .map((name) => join(folder, name))
        .find(isFile);
      if (file) return optionsIn(file, new Set());
      return folder === dirname(folder) ? {} : this.at(dirname(folder));
    });
  }

  /** The paths that a specifier such as "@/billing" may stand for, in the order to try. */
  aliased(specifier: string, importer: string): string[] {
    const { baseUrl, paths } = this.at(dirname(importer));
    const matches = (paths?.patterns ?? []).flatMap(([pattern, targets]) => {
      const [head, tail] = pattern.split("*");
      const fits =
        tail === undefined
          ? specifier === head
          : specifier.startsWith(head) && specifier.endsWith(tail);
      const rest = specifier.slice(head.length, specifier.length - (tail?.length ?? 0));
      return fits ? { head, targets: targets.map((each) => each.split("*").join(rest)) } : [];
    });
    const [longest] = matches.toSorted((a, b) => b.head.length - a.head.length);
    if (longest) return longest.targets.map((each) => resolve(baseUrl ?? paths!.folder, each));
    return baseUrl ? [resolve(baseUrl, specifier)] : [];
  }
}

function optionsIn(file: string, seen: Set<string>): Options {
  if (seen.has(file) || !isFile(file)) return {};
  seen.add(file);
  const folder = dirname(file);
  const root = jsonTree(readText(file));
  // Vite's templates keep their options in a config that tsconfig.json only refers to.
  const references = member(root, "references");
  const referred = (references ? childrenOf(references) : [])
    .flatMap((each) => stringsIn(member(each, "path")).map((path) => resolve(folder, path)))
    .filter((path) => dirname(path) === folder);
  const bases = stringsIn(member(root, "extends")).flatMap((specifier) => {
    const url = locate(specifier, file) ?? locate(`${specifier}/tsconfig.json`, file);
    return (url && fileOf(url, file)) ?? [];
  });
  const options: Options = {};
  for (const path of [...referred, ...bases]) Object.assign(options, optionsIn(path, seen));

  const own = member(root, "compilerOptions");
  for (const key of ["baseUrl", "rootDir", "outDir"] as const)
    for (const path of stringsIn(member(own, key))) options[key] = resolve(folder, path);
  const paths = member(own, "paths");
  if (paths) {
    const patterns = childrenOf(paths).map(childrenOf);
    options.paths = {
      folder,
      patterns: patterns.map(([key, value]) => [stringOf(key) ?? "", stringsIn(value)]),
    };
  }
  return options;
}
