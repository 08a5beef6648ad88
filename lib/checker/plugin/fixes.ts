// An operand stands in the checker's text twice: as written, and as a name that errors are shown
// for. Volar asks for quick fixes at whichever comes first, and only the written one has any.
import type { LanguageService } from "typescript";
import type { Documents } from "./language.js";

/** Call it before Volar wraps the service, and call what it returns with the wrapped one. */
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
