// Edits that Volar would lose on their way from the checker's text to the source.
import type { FileTextChanges, LanguageService } from "typescript";
import type { Documents } from "./language.js";

// TypeScript puts a first import at the top of the text, and a moved statement at its end. Neither
// place is in the source: Volar's blanks come before it, and the checker's declarations after it.
// Volar would drop such an edit, so it is first brought to the nearest end of the source.
export function keepInsertions(service: LanguageService, documents: Documents): void {
  const bringInside = (changes: readonly FileTextChanges[] = []): void => {
    for (const { fileName, textChanges } of changes) {
      const document = documents(fileName);
      if (!document) continue;
      const { source, typed } = document;
      const first = source.length + /^\uFEFF?(#!.*\r?\n)?/.exec(source)![0].length;
      const last = source.length + typed.sourceEnd;
      const inside = (offset: number): number => Math.min(Math.max(offset, first), last);
      for (const change of textChanges) {
        const { start, length } = change.span;
        // An edit of generated code alone has no meaning in the source.
        if (start > last && length > 0) continue;
        // The generated text ends with a line break, and the source may not.
        if (start > last && /.$/.test(source)) change.newText = `\n${change.newText}`;
        change.span = { start: inside(start), length: inside(start + length) - inside(start) };
      }
    }
  };
  const after = <Name extends keyof LanguageService>(
    name: Name,
    changesIn: (result: any) => (readonly FileTextChanges[] | undefined)[] | undefined,
  ): void => {
    const ask = service[name] as (...args: unknown[]) => unknown;
    const method = (...args: unknown[]): unknown => {
      const result = ask(...args);
      if (result) changesIn(result)?.forEach((each) => bringInside(each));
      return result;
    };
    Object.assign(service, { [name]: method });
  };
  type Action = { changes: readonly FileTextChanges[] };
  after("getCodeFixesAtPosition", (fixes: Action[]) => fixes.map(({ changes }) => changes));
  after("getCombinedCodeFix", ({ changes }: Action) => [changes]);
  after("getCompletionEntryDetails", ({ codeActions }: { codeActions?: Action[] }) =>
    codeActions?.map(({ changes }) => changes),
  );
  after("getEditsForRefactor", ({ edits }: { edits: FileTextChanges[] }) => [edits]);
}

// An operand stands in the checker's text twice: as written, and as a name that errors are shown
// for. Volar asks for quick fixes at whichever comes first, and only the written one has any.
// Call this before Volar wraps the service, and call what it returns with the wrapped one.
export function fixAsWritten(
  inner: LanguageService,
  documents: Documents,
): (outer: LanguageService) => void {
  let written: [start: number, end: number] | undefined;
  const askInner = inner.getCodeFixesAtPosition;
  inner.getCodeFixesAtPosition = (file, start, end, ...rest) =>
    askInner(file, ...(written ?? [start, end]), ...rest);

  return (outer) => {
    const askOuter = outer.getCodeFixesAtPosition;
    outer.getCodeFixesAtPosition = (file, start, end, ...rest) => {
      const document = documents(file);
      const span = document?.typed.spans.find(
        ({ kind, source }) => kind === "copy" && source.start <= start && end <= source.end,
      );
      const shift = span && document!.source.length + span.start - span.source.start;
      written = shift === undefined ? undefined : [start + shift, end + shift];
      return askOuter(file, start, end, ...rest);
    };
  };
}
