// The visitor's own code. The first edit of an example or a link starts a new draft, so nothing but
// an edit of a draft ever changes it. Each has a key of its own, so that tabs can work side by side.
import type { Program } from "../protocol.js";
import { browserStore } from "./storage.js";

export interface Draft extends Program {
  key: string;
  editedAt: number;
}

const newKey = (): string => `draft.${Math.random().toString(36).slice(2)}`;

function readDraft(key: string): Draft | undefined {
  const { source, isNative, editedAt } = Object(browserStore.read(key));
  const isDraft = typeof source === "string" && typeof editedAt === "number";
  return isDraft ? { key, source, isNative: isNative === true, editedAt } : undefined;
}

/** Whether there is nothing of the visitor's in a text. Such a draft is deleted. */
export const isUnwritten = (source: string): boolean =>
  source.trim() === "" || EXAMPLES.some((example) => example.source === source);

/** Whether another tab has stored other text under this draft's key. */
export const isOvertaken = ({ key, source }: Draft): boolean =>
  (readDraft(key)?.source ?? source) !== source;

export class Drafts {
  /** Those that the browser would not store. They last as long as the page. */
  readonly #unstored = new Map<string, Draft>();

  get areAllStored(): boolean {
    return this.#unstored.size === 0;
  }

  /** The last edited comes first. */
  list(): Draft[] {
    const stored = browserStore.keys().flatMap((key) => readDraft(key) ?? []);
    return [...this.#unstored.values(), ...stored].toSorted((a, b) => b.editedAt - a.editedAt);
  }

  /** Keeps a program in place of the draft that it was `before`, or else as a new one. */
  save(program: Program, before: Draft | undefined): Draft {
    const key = before && !isOvertaken(before) ? before.key : newKey();
    const editedAt = before?.source === program.source ? before.editedAt : Date.now();
    const draft = { ...program, key, editedAt };
    this.#unstored.delete(key);
    if (isUnwritten(draft.source)) {
      browserStore.remove(key);
    } else if (!browserStore.write(key, draft)) {
      // The old key would bring the old text back at a reload, over the newer one in the address.
      if (readDraft(key)) draft.key = newKey();
      this.#unstored.set(draft.key, draft);
      return draft;
    }
    // There may be room again.
    for (const each of this.#unstored.values())
      if (browserStore.write(each.key, each)) this.#unstored.delete(each.key);
    return draft;
  }
}
