// The page's entry: it ties the controls, the address and the drafts to the editor and the results.
import type { Program } from "../protocol.js";
import { Address, currentEntry } from "./address.js";
import { hasCrashedTab } from "./crash-guard.js";
import { byId } from "./dom.js";
import { Drafts, isOvertaken, isUnwritten, type Draft } from "./drafts.js";
import { Editor } from "./editor.js";
import { programOf } from "./hash.js";
import { Menu } from "./menu.js";
import { notify, warnOfStorage } from "./notices.js";
import { Results } from "./results.js";

const nativeSwitch = byId<HTMLInputElement>("native");
const address = new Address(() => notify("tooLong"));
const drafts = new Drafts();
const editor = new Editor(byId("source"), "source-label", () => {
  notify(undefined);
  saveDraft();
  results.follow(current());
});
const results = new Results(editor);
const menu = new Menu(
  (source) => pick({ source, isNative: nativeSwitch.checked }, undefined),
  (key) => {
    const picked = drafts.list().find((each) => each.key === key);
    if (picked) pick(picked, picked);
  },
);

/** What the editor holds, unless that is an example or a link that the visitor has not edited. */
let draft: Draft | undefined;

const current = (): Program => ({ source: editor.source, isNative: nativeSwitch.checked });
const saveAddress = (): void => address.save(current(), draft?.key);

function saveDraft(): void {
  draft = drafts.save(current(), draft);
  saveAddress();
  showDrafts();
}

function showDrafts(): void {
  menu.show(drafts.list(), editor.source, draft?.key);
  warnOfStorage(!drafts.areAllStored);
}

function load({ source, isNative }: Program, from: Draft | undefined): void {
  draft = from;
  nativeSwitch.checked = isNative;
  notify(undefined);
  results.clear();
  editor.load(source);
  results.follow(current());
  showDrafts();
}

function loadLatest(): void {
  const latest = drafts.list().at(0);
  load(latest ?? { source: EXAMPLES[0].source, isNative: false }, latest);
}

function run(): void {
  if (address.flush()) notify(undefined);
  results.run();
}

function runUnasked(): void {
  if (hasCrashedTab(editor.source)) notify("crashed");
  else run();
}

function pick(program: Program, from: Draft | undefined): void {
  saveAddress();
  address.flush();
  address.keepEntry();
  load(program, from);
  saveAddress();
  runUnasked();
}

/** The draft that the entry in the history is of. It may be newer than the `linked` program. */
function draftOfEntry(linked: Program | undefined): Draft | undefined {
  const key = currentEntry().draftKey;
  const all = drafts.list();
  const found = all.find((each) => each.key === key);
  if (found || !linked) return found;
  const same = all.find(({ source }) => source === linked.source);
  // With a key and no draft, the visitor wrote it and storage has not kept it.
  return same || key ? drafts.save(linked, same) : undefined;
}

/** Shows what the address names. Someone else's code waits for Run. */
function open(): void {
  address.reset();
  const linked = programOf(location.hash);
  const found = draftOfEntry(linked);
  const program = found ?? linked;
  if (program) {
    load(program, found);
    if (!found && !isUnwritten(program.source)) return notify("link");
  } else if (location.hash) {
    // A damaged link still gets a page that works.
    if (editor.source === "") loadLatest();
    address.keepEntry();
    return notify("damaged");
  } else {
    loadLatest();
  }
  if (draft) saveAddress();
  runUnasked();
}

async function copyLink(): Promise<void> {
  saveAddress();
  if (!address.flush()) return;
  try {
    await navigator.clipboard.writeText(location.href);
    notify("copied");
  } catch {
    notify("notCopied");
  }
}

nativeSwitch.addEventListener("change", () => {
  if (draft) saveDraft();
  else saveAddress();
  results.follow(current());
  run();
});

byId("run").addEventListener("click", run);
byId("copy").addEventListener("click", copyLink);
addEventListener("popstate", open);
addEventListener("blur", () => address.flush());
// Another tab has changed a draft. If it is this one, the text here goes on as a new draft.
addEventListener("storage", () => (draft && isOvertaken(draft) ? saveDraft() : showDrafts()));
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

open();
