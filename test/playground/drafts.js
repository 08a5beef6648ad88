// The playground loses no typed work. This runs in headless Chromium.
import t from "tap";
import { startChromium } from "./chromium.js";
import { outputOf, readExample } from "./programs.js";

const { home, visit } = await startChromium(t);

const MINE = 'console.log("mine");';
const OTHER = 'console.log("other");';

async function linkTo(t, source) {
  const author = await visit(t);
  await author.write(source);
  return author.link();
}

t.test("code typed over an example outlives Back and another example", async (t) => {
  const visitor = await visit(t);
  await visitor.pick("Records");
  await visitor.write(MINE);
  await visitor.page.goBack();
  t.equal(await visitor.outcome(), outputOf("dict.js"), "Back shows the example before");
  await visitor.pick("Plain data");
  await visitor.pick(MINE);
  t.equal(await visitor.read(), MINE);
  t.equal(await visitor.outcome(), "mine\n");
});

t.test("after an example and Back, undo takes back the last edit", async (t) => {
  const visitor = await visit(t);
  await visitor.write(MINE);
  await visitor.source.press("Home");
  await visitor.page.keyboard.insertText("// ");
  await visitor.pick("Records");
  await visitor.source.press("ControlOrMeta+z");
  t.equal(await visitor.read(), readExample("records.js"), "an example has nothing to undo");
  await visitor.page.goBack();
  t.equal(await visitor.read(), `// ${MINE}`);
  await visitor.source.press("ControlOrMeta+z");
  t.equal(await visitor.read(), MINE);
  await visitor.page.reload();
  t.equal(await visitor.read(), MINE, "and so does a reload");
  t.strictSame(await visitor.drafts(), [MINE]);
});

t.test("a reload at once has the last characters", async (t) => {
  const visitor = await visit(t);
  await visitor.write(MINE);
  await visitor.typeAndReload(" // last");
  t.equal(await visitor.read(), `${MINE} // last`);
  t.equal(await visitor.outcome(), "mine\n", "it runs");
  t.equal(await visitor.notices(), "", "and is not from a link");

  // The address is written after a pause, which now ends while the page is on its way.
  await visitor.page.route(home, (route) => visitor.linger().then(() => route.continue()));
  await visitor.source.press("End");
  await visitor.typeAndReload(" words");
  t.equal(await visitor.read(), `${MINE} // last words`, "on a slow network too");
});

t.test("the plain address opens the last draft", async (t) => {
  const visitor = await visit(t);
  await visitor.write(MINE);
  const link = await visitor.link();
  await visitor.pick("Records");
  await visitor.page.close();
  const later = await visitor.openTab(home);
  t.equal(await later.read(), MINE);
  t.equal(await later.outcome(), "mine\n");
  t.equal(await (await later.openTab(link)).outcome(), "mine\n", "one's own link runs too");
});

t.test("an example runs after a reload, and is no draft", async (t) => {
  const visitor = await visit(t);
  await visitor.pick("Records");
  await visitor.page.reload();
  t.equal(await visitor.outcome(), outputOf("records.js"));
  t.equal(await visitor.notices(), "");
  await visitor.source.press("x");
  t.equal((await visitor.drafts()).length, 1);
  await visitor.source.press("ControlOrMeta+z");
  t.strictSame(await visitor.drafts(), [], "nor is one whose edits were undone");
});

t.test("editing an example or a link starts another draft", async (t) => {
  const link = await linkTo(t, OTHER);
  const visitor = await visit(t);
  await visitor.write(MINE);
  await visitor.page.goto(link);
  await visitor.page.reload();
  await visitor.sees(visitor.notice, "from a link");
  t.strictSame(await visitor.drafts(), [MINE], "a link is no draft");
  await visitor.write("// second");
  await visitor.pick("Records");
  await visitor.source.press("ControlOrMeta+End");
  await visitor.page.keyboard.insertText("// third");
  await visitor.page.reload();
  t.strictSame(await visitor.drafts(), ["// third", "// second", MINE]);

  await visitor.pick("// second");
  await visitor.clear();
  t.strictSame(await visitor.drafts(), ["// third", MINE], "an emptied draft is deleted");
});

t.test("two tabs do not overwrite each other", async (t) => {
  const first = await visit(t);
  await first.write(MINE);
  const second = await first.openTab(home);
  await second.write(OTHER);
  await first.sees(first.menu, OTHER);
  await second.sees(second.menu, MINE);
  for (const [tab, source] of [
    [first, MINE],
    [second, OTHER],
  ]) {
    await tab.page.reload();
    t.equal(await tab.read(), source);
    t.strictSame(await tab.drafts(), [OTHER, MINE]);
  }
});

t.test("when storage is refused", async (t) => {
  function prepare() {
    const get = () => {
      throw new DOMException("Access is denied", "SecurityError");
    };
    Object.defineProperties(globalThis, { localStorage: { get }, sessionStorage: { get } });
  }
  const visitor = await visit(t, home, { prepare });
  t.equal(await visitor.run(MINE), "mine\n", "the page works");
  t.match(await visitor.notices(), "not saved");
  await visitor.pick("Records");
  await visitor.pick(MINE);
  t.equal(await visitor.read(), MINE, "the menu has the draft");
  await visitor.page.reload();
  t.equal(await visitor.outcome(), "mine\n", "and so has the address");
  t.match(await visitor.notices(), /^Your draft is not saved/);
});

t.test("when storage is full", async (t) => {
  const visitor = await visit(t);
  await visitor.write(MINE);
  await visitor.page.evaluate(() => {
    let filler = "";
    for (let size = 2 ** 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filler", filler + "x".repeat(size));
        filler += "x".repeat(size);
      } catch {
        // Half as much may still fit.
      }
    }
  });
  const longer = `${MINE} // ${"more ".repeat(80)}`;
  t.equal(await visitor.run(longer), "mine\n");
  t.match(await visitor.notices(), "not saved");
  await visitor.source.press("End");
  await visitor.typeAndReload("last");
  t.equal(await visitor.read(), `${longer}last`, "the older text in storage does not win");
  await visitor.page.evaluate(() => localStorage.removeItem("filler"));
  await visitor.write(OTHER);
  t.equal(await visitor.notices(), "", "with room, it is saved again");
  t.equal(await (await visitor.openTab(home)).read(), OTHER);
});

t.test("damaged storage is passed over", async (t) => {
  const visitor = await visit(t);
  await visitor.write(MINE);
  await visitor.page.evaluate(() => {
    for (const [i, text] of ["{", "null", '{"source":1}'].entries())
      localStorage.setItem(`overlit.playground.draft.${i}`, text);
  });
  t.strictSame(await (await visitor.openTab(home)).drafts(), [MINE]);
});

t.test("code that was running when the tab crashed waits for Run", async (t) => {
  const visitor = await visit(t);
  const endless = `${MINE} setInterval(() => {}, 100);`;
  await visitor.write(endless);
  await visitor.runButton.click();
  await visitor.page.reload();
  await visitor.sees(visitor.output, "mine");
  t.equal(await visitor.notices(), "", "a reload is no crash");

  const devtools = await visitor.page.context().newCDPSession(visitor.page);
  // The page is gone before it can answer.
  devtools.send("Page.crash").catch(() => {});
  await visitor.page.waitForEvent("crash");
  const later = await visitor.openTab(home);
  await later.sees(later.notice, "crashed");
  t.equal(await later.read(), endless);
  t.equal(await later.status.textContent(), "Press Run");
});
