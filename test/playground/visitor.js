import { setTimeout } from "node:timers/promises";

/** Uses the page as a person does, by the names that a screen reader would give. */
export class Visitor {
  constructor(page) {
    const named = (role, name) => page.getByRole(role, { name, exact: true });
    this.page = page;
    this.source = named("textbox", "Source");
    this.compiled = named("region", "Compiled");
    this.output = named("region", "Output");
    this.runButton = named("button", "Run");
    this.copyButton = named("button", "Copy link");
    this.nativeSwitch = named("switch", "Native");
    this.menu = named("combobox", "Examples and drafts");
    this.status = page.getByRole("status");
    this.notice = page.getByRole("alert");
    this.marks = page.locator(".cm-lintRange-error, .cm-lintPoint-error");
  }

  static async open(context, url) {
    const page = await context.newPage();
    await page.goto(url);
    return new Visitor(page);
  }

  /** Another tab of the same browser, with the same storage. */
  openTab(url) {
    return Visitor.open(this.page.context(), url);
  }

  /** Picks the menu's item whose title has this text. */
  async pick(text) {
    const option = this.menu.locator("option", { hasText: text });
    await this.menu.selectOption({ label: await option.textContent() });
  }

  /** The line that each draft goes by in the menu. */
  async drafts() {
    const titles = await this.menu.locator('[label="Your drafts"] option').allTextContents();
    return titles.map((title) => /^Draft: (.*) \(/.exec(title)[1]);
  }

  async notices() {
    return (await this.notice.textContent()).trim();
  }

  async clear() {
    await this.source.press("ControlOrMeta+a");
    await this.source.press("Delete");
  }

  async typeAndReload(text) {
    await this.page.keyboard.type(text);
    await this.page.reload();
  }

  async write(text) {
    await this.source.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  /** The editor's text, if it is short enough for the editor to draw it all. */
  async read() {
    return (await this.source.locator(".cm-line").allTextContents()).join("\n");
  }

  /** Gives the output, once the run is over. */
  async run(text) {
    if (text !== undefined) await this.write(text);
    await this.runButton.click();
    return this.outcome();
  }

  async outcome() {
    await this.sees(this.status, /^(Finished|Stopped|Failed|Not run)/);
    return this.output.textContent();
  }

  sees(locator, text) {
    return locator.filter({ hasText: text }).waitFor({ state: "attached" });
  }

  /** Where the editor's mark starts, as "line:column". */
  async markedPlace() {
    await this.marks.first().waitFor({ state: "attached" });
    // Looked up in one step, since the editor may draw the mark anew at any time.
    return this.marks.evaluateAll(([mark]) => {
      const line = mark.closest(".cm-line");
      const before = new Range();
      before.setStart(line, 0);
      before.setEndBefore(mark);
      const lines = [...line.parentNode.querySelectorAll(".cm-line")];
      return `${lines.indexOf(line) + 1}:${before.toString().length + 1}`;
    });
  }

  /** The link to the code as it stands. */
  async link() {
    // The button brings the address up to date.
    await this.copyButton.click();
    return this.page.evaluate(() => location.href);
  }

  /** Leaves time for what must not happen. A slow machine can only make such a check pass. */
  linger() {
    return setTimeout(700);
  }
}
