// A refactoring must not carry code from one dialect into another. Under `money` the checker's text
// of `0.1 + 0.2` is the same as anywhere, so TypeScript would move it to a file that adds floats.
import { dirname, extname, resolve } from "node:path";
import type {
  FileTextChanges,
  LanguageService,
  RefactorEditInfo,
  TextRange,
  TextSpan,
} from "typescript";
import type { TypedText } from "../../compiler/typed/index.js";
import { hasOwnExtension, isTypeScript } from "../../project/kinds.js";
import { isRelative } from "../../project/paths.js";
import type { Project } from "../../project/project.js";
import { documentFor } from "../documents.js";
import type { Documents } from "./language.js";

const TO_ANOTHER_FILE = new Set(["Move to file", "Move to a new file"]);
const WITHIN_A_FILE = new Set(["Extract Symbol", "Inline variable"]);

export const refusal = (notApplicableReason: string): RefactorEditInfo => ({
  edits: [],
  notApplicableReason,
});

export function guardMoves(
  service: LanguageService,
  documents: Documents,
  project: () => Project,
): void {
  const { getEditsForRefactor, getMoveToRefactoringFileSuggestions } = service;

  service.getEditsForRefactor = (file, format, range, refactor, action, preferences, answers) => {
    // TypeScript makes a new file's name from the old one's extension, and knows only its own.
    if (refactor === "Move to a new file" && hasOwnExtension(file))
      return refusal(`TypeScript cannot name a new ${extname(file)} file. Use "Move to file".`);
    const result = getEditsForRefactor(file, format, range, refactor, action, preferences, answers);
    if (!result?.edits.length) return result;
    const typed = documents(file)?.typed;

    if (WITHIN_A_FILE.has(refactor) && typed && !staysInScope(typed, range, result.edits))
      return refusal(
        "This would move code across a directive or a @native mark, and so change its meaning.",
      );
    if (!TO_ANOTHER_FILE.has(refactor)) return result;

    const created = result.edits.find(({ isNewFile }) => isNewFile);
    const target = created?.fileName ?? answers!.targetFile;
    const wanted = meaningOf(typed, file);
    const isKept = created
      ? carryDialect(created, wanted, project().startingDirectives(resolve(file)) ?? [], project())
      : wanted !== undefined && meaningOf(documents(target)?.typed, target) === wanted;
    return isKept
      ? result
      : refusal(
          "The two files have different dialects, so the code would change its meaning. Give them the same directives, or move it to a new file.",
        );
  };

  service.getMoveToRefactoringFileSuggestions = (file, ...rest) => {
    if (hasOwnExtension(file)) {
      const extension = isTypeScript(file) ? "ts" : "js";
      return { newFileName: `${dirname(file)}/newFile.${extension}`, files: [] };
    }
    // TypeScript fails at the first extension that it does not know, and would suggest no such file.
    const program = service.getProgram()!;
    const { getSourceFiles } = program;
    program.getSourceFiles = () =>
      getSourceFiles().filter(({ fileName }) => !hasOwnExtension(fileName));
    try {
      return getMoveToRefactoringFileSuggestions(file, ...rest);
    } finally {
      program.getSourceFiles = getSourceFiles;
    }
  };
}

/** The same for two files exactly when their top levels bind the same. Undefined for a broken file. */
function meaningOf(typed: TypedText | undefined, file: string): string | undefined {
  if (typed?.errors.length) return undefined;
  const bindings = (typed?.scopes[0]?.bindings ?? []).map(({ keyword, name, alias, from }) => {
    const module = isRelative(from) ? resolve(file, "..", from) : from || resolve(file);
    return [keyword, name, alias, module];
  });
  return JSON.stringify(bindings);
}

/** Adds directives to a new file for the dialect that the old one had from its name or a glob. */
function carryDialect(
  { fileName, textChanges: [first] }: FileTextChanges,
  wanted: string | undefined,
  starting: readonly string[],
  project: Project,
): boolean {
  const file = resolve(fileName);
  const newline = /\r?\n/.exec(first.newText)?.[0] ?? "\n";
  const text = [[], starting, ["use dialect native", ...starting]]
    .map(
      (added) => added.map((each) => `${JSON.stringify(each)};${newline}`).join("") + first.newText,
    )
    .find((each) => meaningOf(documentFor(file, each, project), file) === wanted);
  if (wanted === undefined || text === undefined) return false;
  first.newText = text;
  return true;
}

/** Whether the selection and every edit lie under the same directives, and cover no @native mark. */
function staysInScope(
  { scopes, markers }: TypedText,
  range: number | TextRange,
  edits: readonly FileTextChanges[],
): boolean {
  const inner = scopes.slice(1);
  const around = (offset: number): string =>
    inner.map(({ start, end }) => start < offset && offset < end).join();
  const selected = around(typeof range === "number" ? range : range.pos);
  const keepsMeaning = ({ start, length }: TextSpan): boolean =>
    around(start) === selected &&
    !markers.some((marker) => marker.start < start + length && start < marker.end);
  return edits.every(({ textChanges }) => textChanges.every(({ span }) => keepsMeaning(span)));
}
