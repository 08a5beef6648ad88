import type { Span } from "../directives/expand.js";

/** How a stretch of the checker's text relates to the source. */
export type SpanKind =
  /** The source's own text. */
  | "copy"
  /** Generated. An error in it is shown at the source's span, which may be empty. */
  | "glue"
  /** A generated name for an operand. A message that quotes it should quote the operand. */
  | "alias"
  /** A generated parameter, whose type is the message of an error at the source's span. */
  | "verdict"
  /** An export that the source calls by another name, for hover and go to definition. */
  | "link"
  /** A second copy of a half-typed name, for completion alone. */
  | "completion"
  /** A space before a generated call, where signature help finds the call that the user wrote. */
  | "anchor"
  /** Generated, with no place in the source. Its errors are not the user's. */
  | "hidden";

export interface TypedSpan extends Span {
  kind: SpanKind;
  source: Span;
}

interface Piece {
  text: string;
  kind: SpanKind;
  source: Span;
}

/** The text that takes the place of a span, which is empty for an insertion. */
export class Edit {
  readonly start: number;
  readonly end: number;
  readonly pieces: Piece[] = [];

  constructor(start: number, end: number) {
    this.start = start;
    this.end = end;
  }

  add(kind: SpanKind, text: string, source: Span = { start: this.start, end: this.start }): this {
    if (text) this.pieces.push({ text, kind, source });
    return this;
  }

  glue(text: string, source?: Span): this {
    return this.add("glue", text, source);
  }

  hide(text: string): this {
    return this.add("hidden", text);
  }
}

/** Edits at one offset apply in the order in which they were asked for. */
export class Edits {
  readonly #list: Edit[] = [];

  get length(): number {
    return this.#list.length;
  }

  /** The first text that the edits from `mark` on put at an offset. */
  textAt(offset: number, mark: number): string | undefined {
    for (let i = mark; this.#list[i]?.start === offset; i++) {
      const [piece] = this.#list[i].pieces;
      if (piece) return piece.text;
    }
    return undefined;
  }

  at(start: number, end = start): Edit {
    const edit = new Edit(start, end);
    this.#list.push(edit);
    return edit;
  }

  /** The edited text of a span of the source. Its spans cover it, in order. */
  apply(source: string, range: Span): { text: string; spans: TypedSpan[] } {
    let text = "";
    const spans: TypedSpan[] = [];
    const write = (piece: Piece): void => {
      const start = text.length;
      text += piece.text;
      spans.push({ kind: piece.kind, start, end: text.length, source: piece.source });
    };
    let copied = range.start;
    const copyTo = (end: number): void => {
      if (end > copied)
        write({ kind: "copy", text: source.slice(copied, end), source: { start: copied, end } });
    };

    const edits = this.#list.filter(({ start, end, pieces }) => end > start || pieces.length > 0);
    for (const { start, end, pieces } of edits.sort((a, b) => a.start - b.start)) {
      copyTo(start);
      pieces.forEach(write);
      copied = Math.max(copied, end);
    }
    copyTo(range.end);
    return { text, spans };
  }
}
