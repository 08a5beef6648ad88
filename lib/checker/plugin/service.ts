// What is done to TypeScript's answers, before and after Volar maps them.
import { resolve } from "node:path";
import type { Diagnostic, FileTextChanges, LanguageService } from "typescript";
import { hasOwnExtension } from "../../project/kinds.js";
import { editorError } from "../documents.js";
import { inUsersWords, isMoot, sourceOffset, spanKindAt } from "../places.js";
import type { Document, Documents } from "./language.js";
import { refusal } from "./moves.js";

/** What TypeScript says of import, export and await where it cannot tell that a file is an ES module. */
const AS_IF_COMMONJS = new Set([1286, 1287, 1295, 1309, 1470, 1479]);

/** The methods that write imports, and which of their arguments holds the user's preferences. */
const PREFERENCES_AT = [
  ["getCompletionsAtPosition", 2],
  ["getCompletionEntryDetails", 5],
  ["getCodeFixesAtPosition", 5],
  ["getCombinedCodeFix", 3],
] as const;

const ERROR = 1;

/** Keeps generated code out of errors, signature help and edits. */
export function beforeMapping(service: LanguageService, documents: Documents): void {
  for (const method of ["getSemanticDiagnostics", "getSuggestionDiagnostics"] as const) {
    const ask = service[method].bind(service);
    service[method] = (file): any[] => {
      const document = documents(file);
      if (!document) return ask(file);
      if (!document.typed.isComplete) return [];
      return ask(file)
        .filter(({ code }) => !hasOwnExtension(file) || !AS_IF_COMMONJS.has(code))
        .flatMap((each) => shown(each, document) ?? []);
    };
  }

  // TypeScript takes a .tsx2 file for CommonJS, and would write its imports with no extension.
  for (const [method, at] of PREFERENCES_AT) {
    const ask = service[method] as (...args: any[]) => any;
    service[method] = (...args: any[]) => {
      const ending = args[at]?.importModuleSpecifierEnding ?? "auto";
      if (ending === "auto" && hasOwnExtension(args[0].fileName ?? args[0]))
        args[at] = { ...args[at], importModuleSpecifierEnding: "js" };
      return ask(...args);
    };
  }

  const { getSignatureHelpItems, getEditsForRefactor, getCodeFixesAtPosition } = service;
  service.getSignatureHelpItems = (file, position, options) => {
    const document = documents(file);
    let help = getSignatureHelpItems(file, position, options);
    if (!document) return help;
    // In `f(a + b)` the innermost call is a helper's, so this steps out to one that the user wrote.
    const { source, typed } = document;
    while (help && spanKindAt(typed, help.applicableSpan.start - 1 - source.length) !== "copy") {
      const opening = typed.text.lastIndexOf(
        `${typed.prefix}()`,
        help.applicableSpan.start - source.length,
      );
      const next = source.length + opening - 1;
      if (opening < 0 || next >= position) return undefined;
      help = getSignatureHelpItems(file, (position = next), undefined);
    }
    return help;
  };

  // An edit that moves rewritten code would write the checker's text into the file.
  const leaks = (file: string, changes: readonly FileTextChanges[]): boolean => {
    const document = documents(file);
    const edits = changes.flatMap(({ textChanges }) => textChanges);
    return document !== undefined && edits.some(({ newText }) => isGenerated(newText, document));
  };
  service.getEditsForRefactor = (file, ...rest) => {
    const refactor = getEditsForRefactor(file, ...rest);
    if (!refactor || !leaks(file, refactor.edits)) return refactor;
    return refusal("This cannot move code that a dialect gives another meaning.");
  };
  service.getCodeFixesAtPosition = (file, ...rest) =>
    getCodeFixesAtPosition(file, ...rest).filter(({ changes }) => !leaks(file, changes));
}

const isGenerated = (text: string, { typed }: Document): boolean =>
  typed.prefix !== undefined && text.includes(typed.prefix);

function shown(diagnostic: Diagnostic, { source, typed }: Document): Diagnostic | undefined {
  const { start, messageText } = diagnostic;
  if (start === undefined) return diagnostic;
  // Volar puts as many blanks before the text as the source is long.
  const offset = start - source.length;
  if (sourceOffset(typed, offset) === undefined) return undefined;
  const text = typeof messageText === "string" ? messageText : messageText.messageText;
  if (isMoot(diagnostic.code, text, offset, typed)) return undefined;
  if (typeof messageText !== "string") return diagnostic;
  return { ...diagnostic, messageText: inUsersWords(messageText, offset, typed, source) };
}

/** Adds the compiler's errors, and keeps generated names out of completion. */
export function afterMapping(service: LanguageService, documents: Documents): void {
  const { getSemanticDiagnostics, getCompletionsAtPosition } = service;
  service.getSemanticDiagnostics = (name) => {
    const found = getSemanticDiagnostics(name);
    const document = documents(name);
    const file = service.getProgram()?.getSourceFile(name);
    const own = document?.typed.errors.map((error) =>
      editorError(error, resolve(name), document.source),
    );
    return [
      ...(own ?? []).map((each) => ({ ...each, file, category: ERROR, source: "overlit" })),
      ...found,
    ];
  };

  service.getCompletionsAtPosition = (file, ...rest) => {
    const found = getCompletionsAtPosition(file, ...rest);
    const document = documents(file);
    if (!found || !document) return found;
    return { ...found, entries: found.entries.filter(({ name }) => !isGenerated(name, document)) };
  };
}
