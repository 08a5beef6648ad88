import { byId } from "./dom.js";
import type { Draft } from "./drafts.js";

const MAX_EXCERPT = 32;
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "short", timeStyle: "short" });
const EXAMPLE_LINES = new Set(EXAMPLES.flatMap(({ source }) => source.split("\n")));

/** The examples, and above them the visitor's drafts. */
export class Menu {
  readonly #select = byId<HTMLSelectElement>("menu");
  readonly #draftGroup = Object.assign(document.createElement("optgroup"), {
    label: "Your drafts",
  });
  readonly #exampleGroup = byId("examples");

  constructor(onExample: (source: string) => void, onDraft: (key: string) => void) {
    this.#exampleGroup.append(...EXAMPLES.map(({ title }) => new Option(title)));
    this.#select.addEventListener("change", () => {
      const { value } = this.#select;
      const example = EXAMPLES.find(({ title }) => title === value);
      if (example) onExample(example.source);
      else onDraft(value);
    });
  }

  /** Lists the drafts, and selects what the editor holds. */
  show(drafts: Draft[], source: string, draftKey: string | undefined): void {
    this.#draftGroup.replaceChildren(...drafts.map((each) => new Option(titleOf(each), each.key)));
    if (drafts.length > 0) this.#exampleGroup.before(this.#draftGroup);
    else this.#draftGroup.remove();
    const example = EXAMPLES.find((each) => each.source === source);
    this.#select.value = example?.title ?? drafts.find(({ key }) => key === draftKey)?.key ?? "";
  }
}

/** Most drafts begin as an example does, so a draft goes by the first line that the visitor wrote. */
function titleOf({ source, editedAt }: Draft): string {
  const lines = source.split("\n", 100).filter((line) => line.trim());
  const line = (lines.find((each) => !EXAMPLE_LINES.has(each)) ?? lines[0] ?? "").trim();
  const excerpt =
    line.length > MAX_EXCERPT ? `${line.slice(0, MAX_EXCERPT).toWellFormed()}…` : line;
  return `Draft: ${excerpt} (${TIME.format(editedAt)})`;
}
