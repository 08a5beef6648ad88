import type { Mistake, Place, Tone } from "../protocol.js";
import { create } from "./dom.js";

/**
 * The Output pane. First comes a run: what it printed, and why it failed. Then comes the mistake, if
 * any, that keeps the text now in the editor from compiling.
 */
export class Output {
  readonly #pane: HTMLElement;
  readonly #goTo: (place: Place) => void;
  #mistakes: HTMLElement[] = [];
  #willScroll = false;

  constructor(pane: HTMLElement, goTo: (place: Place) => void) {
    this.#pane = pane;
    this.#goTo = goTo;
  }

  clear(): void {
    this.#pane.replaceChildren();
    this.#mistakes = [];
  }

  print(text: string, tone: Tone): void {
    const entry = create("div", `entry ${tone}`, `${text}\n`);
    this.#pane.insertBefore(entry, this.#mistakes[0] ?? null);
    this.#scrollToEnd();
  }

  /** Shows these in place of any others. If they say the same, once is enough. */
  showMistakes(ofRun: Mistake | undefined, ofEditor: Mistake | undefined): void {
    for (const entry of this.#mistakes) entry.remove();
    this.#mistakes = [];
    if (ofRun && ofRun.text !== ofEditor?.text) this.#addMistake(ofRun, "mistake");
    if (ofEditor) this.#addMistake(ofEditor, "mistake live");
  }

  #addMistake({ text, place }: Mistake, classes: string): void {
    const entry = create("div", `entry ${classes}`, `${text}\n`);
    if (place) {
      const button = create("button", "", `Go to line ${place.line}, column ${place.column}`);
      button.addEventListener("click", () => this.#goTo(place));
      entry.append(button);
    }
    this.#mistakes.push(this.#pane.appendChild(entry));
    this.#scrollToEnd();
  }

  /** Once a frame, since each measurement lays the pane out. A mistake is shown from its start. */
  #scrollToEnd(): void {
    if (this.#willScroll) return;
    this.#willScroll = true;
    requestAnimationFrame(() => {
      this.#willScroll = false;
      this.#pane.scrollTop = this.#mistakes.at(-1)?.offsetTop ?? this.#pane.scrollHeight;
    });
  }
}
