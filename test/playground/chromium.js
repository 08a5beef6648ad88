import { join } from "node:path";
import { chromium } from "playwright-core";
import { folder } from "../helpers/process.js";
import { PATIENCE, findBrowser, startPlayground } from "./start.js";
import { Visitor } from "./visitor.js";

/** Serves the playground, and starts Chromium for all the tests of a file. */
export async function startChromium(t) {
  const executablePath = findBrowser(t, "chromium", "CHROMIUM");
  t.setTimeout(15 * PATIENCE);
  const site = join(folder({}), "site");
  const home = await startPlayground(t, site);
  const browser = await chromium.launch({
    executablePath,
    // Playwright itself turns off updates, sync and background requests.
    args: ["--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  t.teardown(() => browser.close());

  /** Opens the page for one test, with empty storage. `prepare` runs in each page before its script. */
  async function visit(t, url = home, { prepare, ...settings } = {}) {
    t.setTimeout(5 * PATIENCE);
    const context = await browser.newContext(settings);
    t.teardown(() => context.close());
    context.setDefaultTimeout(PATIENCE);
    context.on("page", (page) => page.on("pageerror", (error) => t.error(error)));
    if (prepare) await context.addInitScript(prepare);
    return Visitor.open(context, url);
  }
  return { site, home, visit };
}
