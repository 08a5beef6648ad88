// Declarations are made from the checker's text, and must show no trace of it.
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  SourceMap as Encoded,
  type SourceMapSegment,
  type default as MagicString,
} from "magic-string";
import type { Emitted } from "../checker/check/checker.js";
import { modulePathsIn, treeOf, type Tree } from "../checker/check/module-paths.js";
import type { Names } from "../checker/check/names.js";
import type { Shown } from "../checker/check/view.js";
import { isTripwire } from "../compiler/analyze/find-values.js";
import { nameOf, quoted } from "../compiler/ast.js";
import { pointSpecifiers } from "../compiler/emit/respell.js";
import { lastAtOrBefore, lineStartsOf } from "../compiler/source.js";
import type { SourceMap } from "../compiler/types.js";
import { OWN_CODE, isOwnFile } from "../project/entries.js";
import { fileOf, isRelative, slashed } from "../project/paths.js";

/** In a script, what the checker's text declares is global, and so may be emitted. */
export function dropGenerated(code: MagicString, { program }: Tree, prefix: string): void {
  for (const statement of program.body) {
    const declaration =
      statement.type === "VariableDeclaration" ? statement.declarations[0] : statement;
    const name = "id" in declaration ? nameOf(declaration.id) : undefined;
    const [lineBreak] = /^\r?\n?/.exec(code.original.slice(statement.end))!;
    if (name?.startsWith(prefix)) code.remove(statement.start, statement.end + lineBreak.length);
  }
}

/** The compiled code has no tripwire, so those who read its declarations need not have overlit. */
export function dropTripwire(code: MagicString, { program }: Tree): void {
  const tripwires = program.body.filter(isTripwire);
  const staysModule = program.body.some(
    (each) => /^(Import|Export|TSExport)/.test(each.type) && !isTripwire(each),
  );
  for (const { start, end } of tripwires) code.update(start, end, staysModule ? "" : "export {};");
}

/** The map from the checker's text to the source. */
export function mapToSource({ typed, source }: Shown): SourceMap {
  const { text, spans } = typed!;
  const [lines, sourceLines] = [text, source.text].map(lineStartsOf);
  const mappings: SourceMapSegment[][] = lines.map(() => []);
  for (const { kind, start, end, source: from } of spans) {
    for (let at = start; at < (kind === "copy" ? end : start + 1); at++) {
      const offset = from.start + at - start;
      const [line, sourceLine] = [lastAtOrBefore(lines, at), lastAtOrBefore(sourceLines, offset)];
      mappings[line].push([at - lines[line], 0, sourceLine, offset - sourceLines[sourceLine]]);
    }
  }
  const decoded = { sources: [source.file], sourcesContent: [source.text], names: [], mappings };
  return new Encoded(decoded as any) as SourceMap;
}

// The checker's text imports overlit's types by path, which TypeScript may copy into declarations.
// "../../overlit/dist/dialects/dict/classes.js"   →   "overlit/dict"
export function publicEntryFor(specifier: string, source: string): string | undefined {
  const path = isRelative(specifier) ? join(source, "..", specifier) : specifier;
  if (!isOwnFile(join(path))) return undefined;
  const [folder, dialect] = slashed(fileURLToPath(OWN_CODE), path)
    .replace("/numbers/", "/")
    .split(/[/.]/);
  if (folder === "dialects") return `overlit/${dialect}`;
  return folder === "runtime" || folder === "index" ? "overlit" : undefined;
}

/**
 * What later projects read in place of a file of declarations, if not what is written. TypeScript
 * expects a reference's a.tsx2.mts to be declared in a.tsx2.d.mts. It also resolves the imports of a
 * reference's declarations from the source's folder, which has no a.js. So these texts lead to the
 * renamed files by their whole paths.
 */
export function redirectFor(
  emitted: Emitted,
  source: string,
  names: Names,
  builtPathOf: (source: string) => string | undefined,
): string | undefined {
  const wholePathOf = (file = ""): string | undefined =>
    names.isRenamed(file) ? builtPathOf(file)?.replaceAll("\\", "/") : undefined;

  const own = wholePathOf(source);
  if (own) {
    const from = `from ${quoted(own)};`;
    return `export * ${from}\n// @ts-ignore\nexport { default } ${from}\n`;
  }
  if (!names.areIn(emitted.text)) return undefined;
  const paths = modulePathsIn(treeOf(emitted.path, emitted.text), emitted.text);
  return pointSpecifiers(
    emitted.text,
    paths,
    (each) => wholePathOf(fileOf(names.restore(each), source)) ?? each,
  );
}
