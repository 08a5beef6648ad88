import type { Program } from "../protocol.js";
import { hashOf } from "./hash.js";
import { tabStore } from "./storage.js";

/** Browsers refuse a page that changes its address too often. */
const PAUSE_MS = 350;
/** Some browsers refuse a longer address, and some hang on it. */
const MAX_LENGTH = 1_000_000;
const LAST_ENTRY = "lastEntry";

/** An entry in the history. It remembers which draft it shows, which a link does not carry along. */
interface Entry {
  hash: string;
  draftKey: string | undefined;
}

export const currentEntry = (): Entry => ({
  hash: location.hash,
  draftKey: history.state?.draftKey,
});

/** Keeps the program in the address bar. */
export class Address {
  readonly #onTooLong: () => void;
  #unsaved: { program: Program; draftKey: string | undefined } | undefined;
  #pause: number | undefined;
  #keepsEntry = false;
  #isCurrent = true;

  constructor(onTooLong: () => void) {
    this.#onTooLong = onTooLong;
    // A reload returns to the address as it was when the reload began. It misses any later write,
    // and Chromium then drops the draft's key too. So the page hands its last entry to the next.
    addEventListener("pagehide", () => tabStore.write(LAST_ENTRY, this.#takeEntry()));
    const { hash, draftKey }: Partial<Entry> = Object(tabStore.read(LAST_ENTRY));
    tabStore.remove(LAST_ENTRY);
    const [navigation] = performance.getEntriesByType("navigation");
    if (hash && (navigation as PerformanceNavigationTiming | undefined)?.type === "reload")
      history.replaceState({ draftKey }, "", hash);
  }

  /** Writes at once, or after a pause if it has just written for the same draft. */
  save(program: Program, draftKey: string | undefined): void {
    this.#unsaved = { program, draftKey };
    if (this.#pause === undefined || draftKey !== currentEntry().draftKey) this.flush();
  }

  /** Writes what is waiting. Returns whether the address holds the latest program. */
  flush(): boolean {
    clearTimeout(this.#pause);
    this.#pause = undefined;
    if (this.#unsaved === undefined) return this.#isCurrent;
    this.#pause = window.setTimeout(() => this.flush(), PAUSE_MS);
    const { hash, draftKey } = this.#takeEntry();
    if (!this.#isCurrent) this.#onTooLong();
    if (hash !== location.hash || draftKey !== currentEntry().draftKey) {
      history[this.#keepsEntry ? "pushState" : "replaceState"]({ draftKey }, "", hash);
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

  /** The entry as it should be. What was waiting goes into it, and waits no more. */
  #takeEntry(): Entry {
    if (this.#unsaved === undefined) return currentEntry();
    const { program, draftKey } = this.#unsaved;
    this.#unsaved = undefined;
    const hash = hashOf(program);
    this.#isCurrent = hash.length <= MAX_LENGTH;
    return { hash: this.#isCurrent ? hash : location.hash, draftKey };
  }
}
