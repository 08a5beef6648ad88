// The playground's main path, once, in headless Firefox. Playwright cannot drive Firefox ESR, so
// this uses Puppeteer.
import { createRequire } from "node:module";
import { join } from "node:path";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { install } from "../helpers/install.js";
import { folder } from "../helpers/process.js";
import { outputOf } from "./programs.js";
import { PATIENCE, findBrowser, startPlayground } from "./start.js";

/** No telemetry, updates or other requests of Firefox's own. */
const QUIET = {
  "app.normandy.enabled": false,
  "app.update.enabled": false,
  "browser.region.network.url": "",
  "browser.region.update.enabled": false,
  "browser.topsites.contile.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "dom.push.connection.enabled": false,
  "extensions.systemAddon.update.enabled": false,
  "extensions.update.enabled": false,
  "media.gmp-manager.updateEnabled": false,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "toolkit.telemetry.enabled": false,
  "toolkit.telemetry.unified": false,
};

const executablePath = findBrowser(t, "firefox-esr", "FIREFOX");
t.setTimeout(5 * PATIENCE);
const puppeteer = createRequire(join(install("puppeteer-core@24.43.1"), "x"))("puppeteer-core");
const home = await startPlayground(t, join(folder({}), "site"));
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  extraPrefsFirefox: QUIET,
  // Without this, Firefox ignores "services.settings.server".
  env: { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" },
});
t.teardown(() => browser.close());

t.test("the main path", async (t) => {
  t.setTimeout(5 * PATIENCE);
  const page = await browser.newPage();
  page.on("pageerror", (error) => t.error(error));
  const textOf = (selector) => page.$eval(selector, (element) => element.textContent);
  const sees = (selector, text) => until(() => textOf(selector), text);

  async function outcome(status = "Finished") {
    await sees("#status", status);
    return textOf("#output");
  }
  async function run(source, status) {
    await page.click(".cm-content");
    await page.keyboard.down("Control");
    await page.keyboard.press("a");
    await page.keyboard.up("Control");
    await page.keyboard.press("Delete");
    await page.keyboard.type(source);
    await page.click("#run");
    return outcome(status);
  }

  await page.goto(home);
  t.equal(await outcome(), outputOf("dict.js"), "the first example runs");

  const failure = await run('"use dialect dict"; const f = () => [{}][1].x; f();', "Failed");
  t.match(failure, /^Uncaught TypeError: .*undefined/, "a failure says why");
  t.match(failure, "at f (playground.js:1:", "and where");
  t.notMatch(failure, "blob:");

  const source = '"use dialect money"; console.log(0.1 + 0.2);';
  t.equal(await run(source), "0.3\n");
  await page.click("#native");
  t.equal(await outcome(), "0.30000000000000004\n", "the switch runs it natively");

  await page.select("#menu", "Records");
  await page.evaluate(() => history.back());
  await sees(".cm-content", source);
  await page.click(".cm-content");
  await page.keyboard.type(" // last");
  await page.reload();
  t.equal(await textOf(".cm-content"), `${source} // last`, "Back and a reload keep the draft");

  await page.goto("about:blank");
  await page.goto(home);
  t.equal(await outcome(), "0.30000000000000004\n", "and the plain address runs it");
});
