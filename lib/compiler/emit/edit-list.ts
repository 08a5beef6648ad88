// The walk notes its edits in source order, and may fill one in after it has seen the children.
// They reach magic-string at the end, merged so that inserted code maps to the token it is about.
import type MagicString from "magic-string";
import type { Span } from "../directives/expand.js";

export interface Edit {
  readonly start: number;
  /** Past `start` when the edit replaces text. */
  readonly end: number;
  text: string;
  /** Whether it belongs to the code that follows, or to the code before. */
  readonly opens: boolean;
  /** A token that leaves the output, and that this text maps to. */
  readonly token: Span | undefined;
}

/** A stretch of the text inserted at `at`, which maps to another place. */
export interface Anchor {
  at: number;
  from: number;
  until: number;
  mapsTo: number;
}

const WORD = /[\w$]/;

export class EditList {
  readonly edits: Edit[] = [];
  readonly #targets = new Map<Edit, number>();

  /** Inserts text that starts the code at `start`. */
  open(start: number, text = "", mapsTo?: number): Edit {
    const edit = this.#add(start, start, text, true, undefined);
    if (mapsTo !== undefined) this.#targets.set(edit, mapsTo);
    return edit;
  }

  /** Inserts text that ends the code before `end`. */
  close(end: number, text = "", token?: Span): Edit {
    return this.#add(end, end, text, false, token);
  }

  replace(start: number, end: number, text: string): Edit {
    return this.#add(start, end, text, true, undefined);
  }

  /** Whether the edits from index `since` on put anything at `offset`. */
  startsWithEdit(offset: number, since: number): boolean {
    for (let i = since; i < this.edits.length && this.edits[i].start <= offset; i++) {
      const { start, end, text } = this.edits[i];
      if (start === offset && (text !== "" || end > start)) return true;
    }
    return false;
  }

  /** Whether the latest edits put anything right before `offset`. */
  endsWithEdit(offset: number): boolean {
    for (let i = this.edits.length - 1; i >= 0 && this.edits[i].end === offset; i--) {
      if (this.edits[i].text !== "") return true;
    }
    return false;
  }

  #add(start: number, end: number, text: string, opens: boolean, token: Span | undefined): Edit {
    const edit = { start, end, text, opens, token };
    this.edits.push(edit);
    return edit;
  }

  applyTo(result: MagicString): Anchor[] {
    const anchors: Anchor[] = [];
    const source = result.original;
    const { edits } = this;
    let removedUntil = -1;
    for (let i = 0; i < edits.length;) {
      const at = edits[i].start;
      // At one offset come closing edits, then opening ones, which take over the next character.
      let closing = "";
      let token: Span | undefined;
      let opening = "";
      let end = at;
      // return[1]   →   return $$array([1])
      let needsSpace = at !== removedUntil && WORD.test(source[at - 1] ?? "");
      for (; i < edits.length && edits[i].start === at; i++) {
        const edit = edits[i];
        let { text } = edit;
        if (edit.end > end) end = edit.end;
        if (text === "" && !edit.token) continue;
        if (needsSpace && WORD.test(text[0])) text = ` ${text}`;
        needsSpace = false;
        if (edit.opens) {
          const mapsTo = this.#targets.size > 0 ? this.#targets.get(edit) : undefined;
          if (mapsTo !== undefined)
            anchors.push({ at, from: opening.length, until: opening.length + text.length, mapsTo });
          opening += text;
          continue;
        }
        if (edit.token) {
          attach(result, at, closing, token);
          closing = "";
          ({ token } = edit);
        }
        closing += text;
      }
      attach(result, at, closing, token);
      if (end > at && !WORD.test(opening.at(-1) ?? "")) removedUntil = end;
      if (end > at) result.update(at, end, opening);
      else if (opening) result.update(at, at + 1, opening + source[at]);
    }
    return anchors;
  }
}

function attach(result: MagicString, at: number, text: string, token: Span | undefined): void {
  if (token) {
    result.update(token.start, token.end, text);
    if (token.end !== at) result.move(token.start, token.end, at);
  } else if (text) {
    result.appendLeft(at, text);
  }
}
