// As under tsc, an import stays as it is written. These are the ones that cannot.
import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type MagicString from "magic-string";
import { respell } from "../../compiler/emit/respell.js";
import { problems } from "../../compiler/errors.js";
import { OWN_CODE, isOwnFile } from "../../project/entries.js";
import { errorAtSpecifier } from "../../project/errors.js";
import { familyOf, isDeclaration, isTypeScript, sourcesFor } from "../../project/kinds.js";
import { fileOf, isRelative, slashed, specifierFor } from "../../project/paths.js";
import { modulePathsIn, type Tree } from "../check/module-paths.js";
import type { Job, Piece } from "./output.js";

export function pointSpecifiers(code: MagicString, tree: Tree, piece: Piece, job: Job): void {
  respell(code, modulePathsIn(tree, code.original), (value) => {
    const written = job.view.names.restore(value);
    if (isDeclaration(piece.path))
      return publicEntryFor(written, piece.source) ?? renamed(written, piece, job);
    return broughtByDirective(written, piece, job) ?? renamed(written, piece, job);
  });
}

// "./cart.tsx2"   →   "./cart.js"
function renamed(specifier: string, { source, path }: Piece, { view, built }: Job): string {
  if (!isRelative(specifier) || !view.names.isRenamed(specifier)) return specifier;
  const target = fileOf(specifier, source);
  const output = target && built.get(target);
  if (output) return specifier.slice(0, -extname(specifier).length) + extname(output);
  if (!target || !existsSync(target) || isDeclaration(path)) return specifier;
  throw errorAtSpecifier(problems.outsideProject(specifier), specifier, source);
}

/** A directive names a source, and the output needs what that is built to. */
function broughtByDirective(specifier: string, piece: Piece, job: Job): string | undefined {
  const { source, path, compiled } = piece;
  // rewriteRelativeImportExtensions may have got there first.
  const [written, isFromSettings] =
    [...(compiled?.brought ?? [])].find(([each]) => familyOf(each) === familyOf(specifier)) ?? [];
  const target = written && fileOf(written, source);
  if (!target) return undefined;

  const output = sourcesFor(target)
    .map((each) => job.built.get(each))
    .find(Boolean);
  if (output) return specifierFor(output, path);
  const needsCompiling = isTypeScript(target) || job.view.names.isRenamed(target);
  if (needsCompiling) throw errorAtSpecifier(problems.outsideProject(written), written, source);
  // A path from package.json must still reach its file. One in a directive stays, as an import does.
  return isFromSettings ? specifierFor(target, path) : undefined;
}

// The checker's text imports overlit's types by path, which TypeScript may copy into declarations.
// "../../overlit/dist/dialects/dict/classes.js"   →   "overlit/dict"
function publicEntryFor(specifier: string, source: string): string | undefined {
  const path = isRelative(specifier) ? join(source, "..", specifier) : specifier;
  if (!isOwnFile(join(path))) return undefined;
  const [folder, dialect] = slashed(fileURLToPath(OWN_CODE), path)
    .replace("/numbers/", "/")
    .split(/[/.]/);
  if (folder === "dialects") return `overlit/${dialect}`;
  return folder === "runtime" || folder === "index" ? "overlit" : undefined;
}
