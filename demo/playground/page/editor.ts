import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascriptLanguage } from "@codemirror/lang-javascript";
import {
  bracketMatching,
  indentOnInput,
  syntaxHighlighting,
  syntaxTree,
} from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { Mistake, Place } from "../protocol.js";

/** The Source pane. Tab is not bound, so it moves the focus as it does elsewhere. */
export class Editor {
  readonly #view: EditorView;
  readonly #extensions: Extension;
  /** The texts that were here before, each with its own undo history. */
  readonly #earlier = new Map<string, EditorState>();

  /** `onEdit` hears of the visitor's changes, and not of `load`. */
  constructor(parent: HTMLElement, labelId: string, onEdit: () => void) {
    this.#extensions = [
      javascriptLanguage,
      syntaxHighlighting(classHighlighter),
      lineNumbers(),
      highlightActiveLineGutter(),
      // Code from a link must not hide characters from its reader.
      highlightSpecialChars(),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-labelledby": labelId }),
      EditorView.updateListener.of(({ docChanged }) => docChanged && onEdit()),
    ];
    this.#view = new EditorView({ parent, extensions: this.#extensions });
  }

  get source(): string {
    return this.#view.state.doc.toString();
  }

  /** Shows another text. Undo takes back the edits of that text, and never the change of texts. */
  load(source: string): void {
    this.#earlier.set(this.source, this.#view.state);
    const state =
      this.#earlier.get(source) ??
      EditorState.create({ doc: source, extensions: this.#extensions });
    this.#view.setState(state);
    this.#view.scrollDOM.scrollTop = 0;
  }

  /** Underlines a mistake, in place of any other. */
  mark(mistake: Mistake | undefined): void {
    const marks = mistake?.place ? [this.#diagnosticAt(mistake.place, mistake.summary)] : [];
    this.#view.dispatch(setDiagnostics(this.#view.state, marks));
  }

  /** Scrolls to a place, and leaves the cursor and the focus where they are. */
  reveal(place: Place): void {
    const { scrollDOM } = this.#view;
    const { top, bottom } = this.#view.lineBlockAt(this.#offsetOf(place));
    const isInView =
      top >= scrollDOM.scrollTop && bottom <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isInView) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }

  goTo(place: Place): void {
    this.#view.dispatch({ selection: { anchor: this.#offsetOf(place) }, scrollIntoView: true });
    this.#view.focus();
  }

  #diagnosticAt(place: Place, message: string): Diagnostic {
    const { state } = this.#view;
    const from = this.#offsetOf(place);
    const token = syntaxTree(state).resolveInner(from, 1);
    const end = token.from === from && !token.firstChild ? token.to : from + 1;
    return { from, to: Math.min(end, state.doc.lineAt(from).to), severity: "error", message };
  }

  #offsetOf({ line, column }: Place): number {
    const { doc } = this.#view.state;
    const { from, to } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return Math.min(from + Math.max(0, column - 1), to);
  }
}
