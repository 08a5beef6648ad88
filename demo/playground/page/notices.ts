import { byId } from "./dom.js";

const NOTICES = {
  link: "This code came from a link. Read it, then press Run.",
  damaged:
    "This link is damaged, perhaps cut short, so its code cannot be read. Ask its sender for the whole link.",
  crashed:
    "The last run of this code never ended, and may have crashed the page. It waits for Run.",
  tooLong: "This code is too long for a link, so the address does not hold it.",
  copied: "The link is copied.",
  notCopied: "The browser would not copy the link. Copy it from the address bar.",
};

const UNSTORED =
  "Your draft is not saved: this browser's storage is full or turned off. Copy your code before you leave. To make room, delete the text of an old draft.";

/** Shows a notice in place of any other. */
export function notify(kind: keyof typeof NOTICES | undefined): void {
  const notice = byId("notice");
  notice.textContent = kind ? NOTICES[kind] : "";
  notice.dataset.kind = kind ?? "";
  if (kind === "copied") setTimeout(() => notice.dataset.kind === kind && notify(undefined), 4000);
}

/** This one has its own place, so that no other notice hides it. */
export function warnOfStorage(isFailing: boolean): void {
  const warning = byId("unstored");
  const text = isFailing ? UNSTORED : "";
  // A screen reader would say it again at every key.
  if (warning.textContent !== text) warning.textContent = text;
}
