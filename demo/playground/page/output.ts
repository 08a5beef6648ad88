import type { Mistake, Place, Tone } from "../protocol.js";
import { create } from "./dom.js";

/** The Output pane: what the program printed, and then at most one mistake. */
export class Output {
  readonly #pane: HTMLElement;
  readonly #goTo: (place: Place) => void;
  #mistake: HTMLElement | undefined;
  #willScroll = false;

  constructor(pane: HTMLElement, goTo: (place: Place) => void) {
    this.#pane = pane;
    this.#goTo = goTo;
  }

  clear(): void {
    this.#pane.replaceChildren();
    this.#mistake = undefined;
  }

  print(text: string, tone: Tone): void {
    const entry = create("div", `entry ${tone}`, `${text}\n`);
    this.#pane.insertBefore(entry, this.#mistake ?? null);
    this.#scrollToEnd();
  }

  /** Shows a mistake in place of any other. */
  showMistake(mistake: Mistake | undefined): void {
    this.#mistake?.remove();
    this.#mistake = mistake && create("div", "entry mistake", `${mistake.text}\n`);
    if (!this.#mistake) return;
    const place = mistake?.place;
    if (place) {
      const button = create("button", "", `Go to line ${place.line}, column ${place.column}`);
      button.addEventListener("click", () => this.#goTo(place));
      this.#mistake.append(button);
    }
    this.#pane.append(this.#mistake);
    this.#scrollToEnd();
  }

  /** Once a frame, since each measurement lays the pane out. A mistake is shown from its start. */
  #scrollToEnd(): void {
    if (this.#willScroll) return;
    this.#willScroll = true;
    requestAnimationFrame(() => {
      this.#willScroll = false;
      this.#pane.scrollTop = this.#mistake?.offsetTop ?? this.#pane.scrollHeight;
    });
  }
}
