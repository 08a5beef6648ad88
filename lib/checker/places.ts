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

/** The offset in the checker's text at which a place in the source was copied, if it was. */
export function typedOffset({ spans }: TypedText, offset: number): number | undefined {
  const span = spans.find(
    ({ kind, source }) => kind === "copy" && source.start <= offset && offset < source.end,
  );
  return span && span.start + offset - span.source.start;
}

const [CONST_ENUM_AS_VALUE, NO_DECLARATIONS] = [2475, 7016];

/** Whether an error holds only for the checker's text, and not for the code that will run. */
export function isMoot(code: number, message: string, offset: number, typed: TypedText): boolean {
  // The checker's text passes the `Mode` of `Mode.first` to a helper. A build leaves it as written.
  if (code === CONST_ENUM_AS_VALUE)
    return typed.receivers.some((at) => isNameAt(typed, offset, at));
  if (code !== NO_DECLARATIONS || offset < typed.sourceEnd) return false;
  // Nothing uses the types of a module that only brings macros.
  const users = typed.scopes
    .flatMap(({ bindings }) => bindings)
    .filter(({ from }) => message.includes(`module '${from}'`));
  return users.length > 0 && users.every(({ keyword }) => keyword === "macros");
}

/** Whether the dotted name that starts at an offset of the checker's text goes up to `last` in the source. */
function isNameAt(typed: TypedText, offset: number, last: number): boolean {
  const end = typedOffset(typed, last) ?? -1;
  return end >= offset && /^[\p{ID_Continue}$.\s]*$/u.test(typed.text.slice(offset, end));
}
