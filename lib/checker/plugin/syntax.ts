// Questions about layout need no types, so they are answered from the source as it is written.
import type * as TypeScript from "typescript";
import { scriptKindOf, type Documents } from "./language.js";

const METHODS = [
  "commentSelection",
  "getBraceMatchingAtPosition",
  "getDocCommentTemplateAtPosition",
  "getFormattingEditsAfterKeystroke",
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
  "getIndentationAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNavigationBarItems",
  "getNavigationTree",
  "getOutliningSpans",
  "getSmartSelectionRange",
  "getSpanOfEnclosingComment",
  "isValidBraceCompletionAtPosition",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
] as const;

type Method = (file: string, ...rest: unknown[]) => unknown;

export function answerFromSource(
  service: TypeScript.LanguageService,
  documents: Documents,
  { typescript: ts }: Parameters<TypeScript.server.PluginModuleFactory>[0],
): void {
  const serviceHost: TypeScript.LanguageServiceHost = {
    getCompilationSettings: () => ({}),
    getCurrentDirectory: () => "",
    getDefaultLibFileName: () => "",
    getScriptFileNames: () => [],
    getScriptKind: scriptKindOf,
    getScriptSnapshot: (file) => ts.ScriptSnapshot.fromString(documents(file)!.source),
    getScriptVersion: (file) => documents(file)!.source,
    fileExists: () => false,
    readFile: () => undefined,
  };
  const plain = ts.createLanguageService(serviceHost, undefined, ts.LanguageServiceMode.Syntactic);
  for (const name of METHODS) {
    const [asMapped, asWritten] = [service[name], plain[name]] as Method[];
    const method: Method = (file, ...rest) =>
      (documents(file) ? asWritten : asMapped)(file, ...rest);
    Object.assign(service, { [name]: method });
  }
}
