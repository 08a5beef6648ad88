// Refuses, at its place, whatever a program asks for that the playground does not have.
import type { AnyNode } from "acorn";
import { nameOf, stringOf, traverse } from "../../../lib/compiler/ast.js";
import { readDirectives } from "../../../lib/compiler/directives/collect.js";
import { keywordOf } from "../../../lib/compiler/directives/sniff.js";
import { OverlitError, type Problem } from "../../../lib/compiler/errors.js";
import type { Parsed } from "../../../lib/compiler/parse/index.js";
import { didYouMean } from "../../../lib/compiler/suggest.js";
import { LIBRARY } from "./library.js";
import { FILE } from "./places.js";

export const needsInstall = (what: string): Problem => ({
  code: "OVERLIT_NOT_IN_PLAYGROUND",
  message: `the playground does not have ${what}`,
  wayOut: "To go further, install overlit in a project of your own.",
});

export const missingModule = (specifier: string): Problem =>
  needsInstall(`the module "${specifier}"`);

export function checkImports({ source, program }: Parsed): void {
  traverse(program, (node) => {
    const literal = "source" in node ? (node.source ?? undefined) : undefined;
    const from = stringOf(literal);
    if (!literal || from === undefined) return;
    if (!LIBRARY.has(from)) throw source.error(missingModule(from), literal.start);
    for (const specifier of "specifiers" in node ? node.specifiers : []) {
      const name = nameTakenBy(specifier);
      const problem = name !== undefined && missingExport(name, from);
      if (problem) throw source.error(problem, specifier.start);
    }
  });
}

export function checkDirectives(parsed: Parsed): void {
  const { source, wouldBe } = parsed;
  for (const statement of wouldBe) {
    if ("directive" in statement && keywordOf(statement.directive ?? "") === "macros")
      throw source.error(needsInstall("macros"), statement.start);
  }
  for (const { name, from, dialects, directive } of bindingsOf(parsed)) {
    // Neither a clause without `from` nor "overlit/native" loads a module.
    if (!from || from === "overlit/native") continue;
    const absent = dialects[0] ? needsInstall(`the dialect "${dialects[0]}"`) : missingModule(from);
    const problem = LIBRARY.has(from) ? missingExport(name, from) : absent;
    if (problem) throw source.error(problem, directive?.start ?? 0);
  }
}

function bindingsOf(parsed: Parsed) {
  try {
    return readDirectives(parsed, { filename: FILE }).directives.bindings;
  } catch (error) {
    if (!(error instanceof OverlitError) || error.code !== "OVERLIT_MISSING_PACKAGE") throw error;
    const { source } = parsed;
    throw source.error(needsInstall("other packages' dialects"), source.offsetOf(error));
  }
}

function nameTakenBy(specifier: AnyNode): string | undefined {
  if (specifier.type === "ImportSpecifier") return nameOf(specifier.imported);
  if (specifier.type === "ExportSpecifier") return nameOf(specifier.local);
  return specifier.type === "ImportDefaultSpecifier" ? "default" : undefined;
}

/** A browser would refuse the name too, but could not say where it stands. */
function missingExport(name: string, from: string): Problem | undefined {
  const known = Object.keys(LIBRARY.get(from)!);
  if (known.includes(name)) return undefined;
  return {
    code: "OVERLIT_MISSING_EXPORT",
    message: `"${from}" has no export named "${name}"`,
    wayOut: `${didYouMean(name, known)}Its exports are ${known.join(", ")}.`,
  };
}
