// A program that uses up the memory may take the tab with it. If the page then ran it again on
// opening, its author could never mend it. So a run leaves a mark, which only a crash lets stand.
import { browserStore } from "./storage.js";

const KEY = "running";
let isMarked = false;

/** Takes the source that is running, or nothing once it has ended. */
export function markRunning(source: string | undefined): void {
  if (source !== undefined) browserStore.write(KEY, source);
  else if (isMarked) browserStore.remove(KEY);
  isMarked = source !== undefined;
}

export const hasCrashedTab = (source: string): boolean => browserStore.read(KEY) === source;

addEventListener("pagehide", () => markRunning(undefined));
