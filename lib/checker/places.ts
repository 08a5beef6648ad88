import type { SpanKind, TypedSpan, TypedText } from "../compiler/typed/index.js";

/** The span of the checker's text that holds an offset, or else the last. */
function spanAt({ spans }: TypedText, offset: number): TypedSpan {
  let low = 0;
  for (let high = spans.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (spans[middle].start <= offset) low = middle;
    else high = middle - 1;
  }
  return spans[low];
}

export const spanKindAt = (typed: TypedText, offset: number): SpanKind =>
  spanAt(typed, offset).kind;

/** The source's offset for an error in the checker's text. Undefined if the user is not to see it. */
export function sourceOffset(typed: TypedText, offset: number): number | undefined {
  if (typed.spans.length === 0) return 0;
  const { kind, start, source } = spanAt(typed, offset);
  if (kind === "hidden" || kind === "completion") return undefined;
  return kind === "copy" ? source.start + offset - start : source.start;
}

/** Puts the user's operand in place of a generated name, or unwraps an error of overlit's own. */
export function inUsersWords(
  message: string,
  offset: number,
  typed: TypedText,
  source: string,
): string {
  const span = spanAt(typed, offset);
  if (span?.kind === "verdict") return /'"(.*)"'/.exec(message)?.[1] ?? message;
  if (span?.kind !== "alias") return message;
  const written = source.slice(span.source.start, span.source.end).replace(/[\s?]/g, "");
  return message.replaceAll(`'${typed.text.slice(span.start, span.end)}'`, () => `'${written}'`);
}
