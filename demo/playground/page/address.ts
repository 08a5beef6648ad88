import { hashOf } from "./hash.js";

/** Browsers refuse a page that changes its address too often. */
const PAUSE_MS = 350;
/** Some browsers refuse a longer address, and some hang on it. */
const MAX_LENGTH = 1_000_000;

/** Keeps the source in the address bar. */
export class Address {
  readonly #onTooLong: () => void;
  #unsaved: string | undefined;
  #pause: number | undefined;
  #keepsEntry = false;
  #isCurrent = true;

  constructor(onTooLong: () => void) {
    this.#onTooLong = onTooLong;
  }

  /** Writes at once, or after a pause if it has just written. */
  save(source: string): void {
    this.#unsaved = source;
    if (this.#pause === undefined) this.flush();
  }

  /** Writes what is waiting. Returns whether the address holds the latest source. */
  flush(): boolean {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (this.#unsaved === undefined) return this.#isCurrent;
    const hash = hashOf(this.#unsaved);
    this.#unsaved = undefined;
    this.#pause = window.setTimeout(() => this.flush(), PAUSE_MS);
    this.#isCurrent = hash.length <= MAX_LENGTH;
    if (!this.#isCurrent) this.#onTooLong();
    else if (hash !== location.hash) {
      history[this.#keepsEntry ? "pushState" : "replaceState"](null, "", hash);
      this.#keepsEntry = false;
    }
    return this.#isCurrent;
  }

  /** Makes the next write a new entry in the history, so that Back returns to this address. */
  keepEntry(): void {
    this.#keepsEntry = true;
  }

  /** Drops what is waiting, because the visitor has gone to another address. */
  reset(): void {
    this.#unsaved = undefined;
    this.#keepsEntry = false;
    this.#isCurrent = true;
  }
}
