// The page's entry: it ties the controls and the address to the editor and the results.
import { Address } from "./address.js";
import { byId } from "./dom.js";
import { Editor } from "./editor.js";
import { sourceOf } from "./hash.js";
import { Results } from "./results.js";

const NOTICES = {
  link: "This code came from a link. Read it, then press Run.",
  damaged:
    "This link is damaged, perhaps cut short, so its code cannot be read. Ask its sender for the whole link.",
  tooLong: "This code is too long for a link, so the address does not hold it.",
  copied: "The link is copied.",
  notCopied: "The browser would not copy the link. Copy it from the address bar.",
};

const menu = byId<HTMLSelectElement>("examples");
const nativeSwitch = byId<HTMLInputElement>("native");
const address = new Address(() => notify("tooLong"));
const editor = new Editor(byId("source"), "source-label", () => {
  notify(undefined);
  address.save(editor.source);
  follow();
});
const results = new Results(editor);

function notify(kind: keyof typeof NOTICES | undefined): void {
  const notice = byId("notice");
  notice.textContent = kind ? NOTICES[kind] : "";
  notice.dataset.kind = kind ?? "";
}

function follow(): void {
  const { source } = editor;
  menu.value = EXAMPLES.find((example) => example.source === source)?.title ?? "";
  results.follow({ source, isNative: nativeSwitch.checked });
}

function load(source: string): void {
  notify(undefined);
  results.clear();
  editor.load(source);
  follow();
}

function run(): void {
  // A program that uses up the memory may take the tab with it, and then only the address is left.
  if (address.flush()) notify(undefined);
  results.run();
}

/** Only our own example runs unasked. */
function open(hash: string): void {
  address.reset();
  const source = sourceOf(hash);
  if (source !== undefined) {
    load(source);
    notify("link");
  } else if (hash) {
    address.keepEntry();
    notify("damaged");
  } else {
    load(EXAMPLES[0].source);
    run();
  }
}

async function copyLink(): Promise<void> {
  address.save(editor.source);
  if (!address.flush()) return;
  try {
    await navigator.clipboard.writeText(location.href);
    notify("copied");
    setTimeout(() => byId("notice").dataset.kind === "copied" && notify(undefined), 4000);
  } catch {
    notify("notCopied");
  }
}

menu.append(...EXAMPLES.map(({ title }) => new Option(title)));
menu.addEventListener("change", () => {
  const { source } = EXAMPLES.find(({ title }) => title === menu.value)!;
  address.flush();
  address.keepEntry();
  address.save(source);
  load(source);
  run();
});

nativeSwitch.addEventListener("change", () => {
  follow();
  // Code that the visitor has not run yet still waits for Run.
  if (results.isCurrent) run();
  else results.clear();
});

byId("run").addEventListener("click", run);
byId("copy").addEventListener("click", copyLink);
addEventListener("hashchange", ({ newURL }) => open(new URL(newURL).hash));
addEventListener("blur", () => address.flush());
addEventListener(
  "keydown",
  (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    // The editor would add a line.
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) run();
  },
  { capture: true },
);
if (/Mac|iPhone|iPad/.test(navigator.userAgent)) byId("modifier").textContent = "⌘";

// A damaged link still gets a page that works.
if (location.hash && sourceOf(location.hash) === undefined) load(EXAMPLES[0].source);
open(location.hash);
