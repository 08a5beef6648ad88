// TypeScript expects a reference's a.tsx2.mts to be declared in a.tsx2.d.mts. It also resolves the
// imports of a reference's declarations from the source's folder, which has no a.js. So later
// projects are shown texts that lead to the renamed files by their whole paths.
import { quoted } from "../../compiler/ast.js";
import { pointSpecifiers } from "../../compiler/emit/respell.js";
import { fileOf } from "../../project/paths.js";
import { modulePathsIn, treeOf } from "../check/module-paths.js";
import type { Job, Piece } from "./output.js";

/** What later projects read in place of a file of declarations, if not what is on the disk. */
export function redirectFor({ emitted, source }: Piece, { view, built }: Job): string | undefined {
  const { names } = view;
  const builtPathOf = (file = ""): string | undefined =>
    names.isRenamed(file) ? built.get(file)?.replaceAll("\\", "/") : undefined;

  const own = builtPathOf(source);
  if (own) {
    const from = `from ${quoted(own)};`;
    return `export * ${from}\n// @ts-ignore\nexport { default } ${from}\n`;
  }
  if (!names.areIn(emitted.text)) return undefined;
  const paths = modulePathsIn(treeOf(emitted.path, emitted.text), emitted.text);
  return pointSpecifiers(
    emitted.text,
    paths,
    (each) => builtPathOf(fileOf(names.restore(each), source)) ?? each,
  );
}
