// What is done to TypeScript's answers, before and after Volar maps them.
import { resolve } from "node:path";
import type { CompletionEntry, Diagnostic, LanguageService } from "typescript";
import { editorError } from "../documents.js";
import { inUsersWords, sourceOffset } from "../places.js";
import { isOwn, type Document, type Documents } from "./language.js";

/** What TypeScript says of import, export and await where it cannot tell that a file is an ES module. */
const AS_IF_COMMONJS = new Set([1286, 1287, 1295, 1309, 1470, 1479]);

const ERROR = 1;

/** Leaves out the errors that are not the user's, and the names that are not. */
export function beforeMapping(service: LanguageService, documents: Documents): void {
  for (const method of ["getSemanticDiagnostics", "getSuggestionDiagnostics"] as const) {
    const ask = service[method].bind(service);
    service[method] = (file): any[] => {
      const document = documents(file);
      if (!document) return ask(file);
      if (!document.typed.isComplete) return [];
      return ask(file)
        .filter(({ code }) => !isOwn(file) || !AS_IF_COMMONJS.has(code))
        .flatMap((each) => shown(each, document) ?? []);
    };
  }
}

function shown(diagnostic: Diagnostic, { source, typed }: Document): Diagnostic | undefined {
  const { start, messageText } = diagnostic;
  if (start === undefined) return diagnostic;
  // Volar puts as many blanks before the text as the source is long.
  const offset = start - source.length;
  if (sourceOffset(typed, offset) === undefined) return undefined;
  if (typeof messageText !== "string") return diagnostic;
  return { ...diagnostic, messageText: inUsersWords(messageText, offset, typed, source) };
}

/** Adds the compiler's errors, and keeps generated names out of completion. */
export function afterMapping(service: LanguageService, documents: Documents): LanguageService {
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
    const isGenerated = ({ name }: CompletionEntry): boolean =>
      /^\$\$(\w+_)?b?$/.test(name) && !document.source.includes(name);
    return { ...found, entries: found.entries.filter((each) => !isGenerated(each)) };
  };
  return service;
}
