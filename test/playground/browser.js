// The playground in headless Chromium. drafts.js tries how it keeps the visitor's work.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import t from "tap";
import { until } from "../bundlers/wait.js";
import { folder, load, node } from "../helpers/process.js";
import { startChromium } from "./chromium.js";
import { EXAMPLES, LIKE_NODE, REFUSED, outputOf, readExample } from "./programs.js";

const { site, home, visit } = await startChromium(t);

const STOPPED = "Stopped after 3 seconds.\n";

const linesOf = (lines) => `${lines.join("\n")}\n`;

t.test("the examples", async (t) => {
  const visitor = await visit(t);
  t.equal(await visitor.outcome(), outputOf("dict.js"), "the first runs unasked");
  const files = Object.keys(EXAMPLES);
  t.equal(await visitor.menu.locator("option:enabled").count(), files.length);
  for (const [i, file] of [...files.entries()].toReversed()) {
    await visitor.menu.selectOption({ index: i + 1 });
    t.equal(await visitor.outcome(), outputOf(file), file);
    t.equal(await visitor.read(), readExample(file), "its source");
  }
});

t.test("the switch runs the same code natively", async (t) => {
  const visitor = await visit(t);
  const source = readExample("money.js");
  const { stdout } = await node(folder({ "a.js": source }), ["a.js"]);
  await visitor.pick("Exact money");
  await visitor.nativeSwitch.check();
  t.equal(await visitor.outcome(), stdout);
  await visitor.sees(visitor.compiled, "use dialect money");
  t.equal(await visitor.compiled.textContent(), source, "and shows it as written");
  await visitor.nativeSwitch.uncheck();
  t.equal(await visitor.outcome(), outputOf("money.js"), "and back");

  await visitor.write('"use dialect money"; console.log(1.1 * 3);');
  await visitor.nativeSwitch.check();
  t.equal(await visitor.outcome(), "3.3000000000000003\n", "even after an edit");
  const reader = await visit(t, await visitor.link());
  t.equal(await reader.run(), "3.3000000000000003\n", "a link keeps it");
  await reader.nativeSwitch.uncheck();
  t.equal(await reader.outcome(), "3.3\n");
});

t.test("Compiled follows each edit", async (t) => {
  const visitor = await visit(t);
  await visitor.write('"use dialect dict";\nconst first = {};');
  await visitor.sees(visitor.compiled, "const first = $$literal(0)({});");
  await visitor.page.keyboard.type(" first +");
  await visitor.sees(visitor.output, "Unexpected end of input");
  t.equal(await visitor.compiled.textContent(), "", "broken code has none");
  await visitor.page.keyboard.type(" first");
  await visitor.sees(visitor.compiled, "$$add(");
  t.notMatch(await visitor.output.textContent(), "Unexpected", "a mended mistake goes");
  t.equal(await visitor.marks.count(), 0, "with its mark");
});

t.test("values print as in Node", async (t) => {
  const visitor = await visit(t);
  for (const [name, source] of Object.entries(LIKE_NODE)) {
    const { stdout, stderr } = await load({ "playground.js": source });
    t.equal(stderr, "");
    t.equal(await visitor.run(source), stdout, name);
  }

  const errors = `"use dialect dict";
    class Refusal extends Error { name = "Refusal"; }
    function fail() { return [{}, new TypeError("bad")][1]; }
    console.log(fail());
    console.log(Object.assign(new Refusal("no"), { code: 7 }));
    console.log(fail().stack);
    Error.stackTraceLimit = 0;
    console.log({ nested: new Error("outer", { cause: new RangeError("inner") }) });`;
  const { stdout } = await load({ "playground.js": errors }, { flags: ["--enable-source-maps"] });
  const ownFrames = stdout
    .replace(/\n +at .*node:.*?(?=( \{)?$)/gm, "")
    .replace(/(?<=\()\S+(?=playground\.js)/g, "")
    .replace(/<anonymous> \((.*)\)/g, "$1");
  t.equal(await visitor.run(errors), ownFrames, "errors, without the frames of Node itself");
});

t.test("what only Node can see is not made up", async (t) => {
  const visitor = await visit(t);
  t.equal(
    await visitor.run("console.log(Promise.resolve(1), new Map([[1, 2]]).keys());"),
    "Promise { <state unknown> } [Map Iterator] { <items unknown> }\n",
  );
});

t.test("output stays text", async (t) => {
  const visitor = await visit(t);
  const tag = "<img src=x onerror=alert(1)><b>bold</b>";
  const output = await visitor.run(`console.log("${tag}"); throw new Error("${tag}");`);
  t.match(output, `${tag}\nUncaught Error: ${tag}`);
  await visitor.sees(visitor.compiled, tag);
  t.equal(await visitor.page.locator("main :is(img[src=x], b)").count(), 0);
});

t.test("a mistake shows in Output, and at its place", async (t) => {
  const visitor = await visit(t);
  const money = '"use dialect money"; ';
  const CRASHES = [
    [`${money}const a = 0.1 + 0.2; throw new Error("boom");`, "1:49", "Uncaught Error: boom"],
    [`${money}\nconst f = (x) => 1 / 3 + x.y.z;\nf({});`, "2:30", "Uncaught TypeError"],
    ['import { dict } from "overlit"; dict(1);', "1:33", "A Dict takes an object"],
    ['"use dialect pythonic";\n[1] - [2];', "2:5", "OVERLIT_UNHANDLED"],
    [
      '"use literals { late as array }";\n[];\nconst late = Object;',
      "1:1",
      "before it has a value",
    ],
    [`${money}\nsetTimeout(() => 1 + missing);`, "2:22", "missing is not defined"],
    [`${money}\nPromise.reject(new RangeError("later"));`, "2:16", "Uncaught RangeError: later"],
    ['await 0;\n  JSON.parse("{");', "2:8", "Uncaught SyntaxError"],
    [`${money}\nif (1 + 1) throw "text";`, "2:12", "Uncaught 'text'"],
    ["(async () => {\n  throw{ code: 1 };\n})();", "2:3", "Uncaught { code: 1 }"],
    [`${money}\n  Promise.reject(1 / 4);`, "2:3", "Uncaught 0.25"],
    ['await new Promise((_, reject) => reject("no"));', "1:34", "Uncaught 'no'"],
    ["setTimeout(() => { throw null; });", "1:20", "Uncaught null"],
    ['const e = new Error("why"); e.stack = "lost";\nthrow e;', "2:1", "Uncaught Error: why"],
    ["throw { get stack() { throw 1; } };", "1:1", "cannot be shown"],
    [`${money}"\u2028";\n  missing;`, "2:3", "missing is not defined"],
    ['const name = "lodash";\nawait import(name);', "2:7", "install overlit"],
    ['require("node:fs");', "1:1", "install overlit"],
  ];
  const refusals = REFUSED.filter((_, i) => i % 4 === 0);
  for (const [source, place, words] of [...CRASHES, ...refusals]) {
    const output = await visitor.run(source);
    t.match(output, words, words);
    t.match(output, `playground.js:${place}`);
    t.notMatch(output, "blob:");
    t.equal(await visitor.markedPlace(), place);
  }

  t.match(await visitor.run("const f = () => f();\nf();"), "Maximum call stack size exceeded");
  t.match(await visitor.run("new Promise((_, no) => no(5));"), "Uncaught 5", "even with no place");
  const output = await visitor.run('console.log("a");\n\n  oops;');
  t.match(output, /^a\nUncaught ReferenceError/, "what was printed stays");
  await visitor.page.getByRole("button", { name: "Go to line 3, column 3" }).click();
  await visitor.page.keyboard.type("//");
  t.match(await visitor.read(), "\n  //oops;", "its button moves the cursor");
  t.equal(await visitor.marks.count(), 0, "an edit clears the mark");

  await visitor.run(`far;${"\n".repeat(500)}`);
  t.equal(await visitor.marks.textContent(), "far", "the editor scrolls to a mistake");
});

t.test("a failed run says why, and is dimmed once the code is edited", async (t) => {
  const visitor = await visit(t);
  const colourOf = (text) =>
    visitor.output.getByText(text).evaluate((entry) => getComputedStyle(entry).color);
  const output = await visitor.run('console.log("printed"); oops;');
  t.not(await colourOf("oops"), await colourOf("printed"));
  await visitor.source.press("End");
  await visitor.source.press("=");
  await visitor.sees(visitor.output, "Unexpected token");
  t.equal(await colourOf("oops"), await colourOf("printed"), "the old error is dimmed");
  t.not(await colourOf("Unexpected token"), await colourOf("printed"), "and the new one is not");
  await visitor.source.press("Backspace");
  await visitor.sees(visitor.compiled, "oops;");
  t.equal(await visitor.outcome(), output, "with the edit taken back, it is as it was");
  t.equal(await visitor.markedPlace(), "1:25");

  await visitor.write('setTimeout(() => { throw new Error("late"); }, 1500);');
  await visitor.runButton.click();
  await visitor.source.press("=");
  await visitor.sees(visitor.output, "Unexpected token");
  await visitor.sees(visitor.output, "Uncaught Error: late");
  t.match(await visitor.output.textContent(), /late.*Unexpected token/s, "even beside broken code");

  await visitor.run("1 +");
  await visitor.linger();
  t.equal(await visitor.output.getByText("Unexpected end").count(), 1, "a refusal shows once");
});

t.test("endless code is stopped", async (t) => {
  const visitor = await visit(t);
  for (const endless of [
    "for (;;);",
    "setInterval(() => {}, 10);",
    "for (;;) await 0;",
    "await new Promise(() => {});",
  ]) {
    t.equal(await visitor.run(`console.log("before"); ${endless}`), `before\n${STOPPED}`, endless);
  }

  const numbers = Array.from({ length: 1000 }, (_, i) => i);
  t.equal(
    await visitor.run("for (let i = 0; ; i++) console.log(i);"),
    linesOf([...numbers, "Only the first 1000 lines are shown."]) + STOPPED,
    "endless logging",
  );
  t.equal(
    await visitor.run('console.log("x".repeat(1e7));'),
    `${"x".repeat(2000)}… 9998000 more characters\n`,
    "a long line",
  );
});

t.test("a new run hears nothing of the one before", async (t) => {
  const visitor = await visit(t);
  await visitor.write(
    'globalThis.left = 1; for (;;) { console.log("old"); for (const end = Date.now() + 20; Date.now() < end; ); }',
  );
  await visitor.runButton.click();
  await visitor.sees(visitor.output, "old");
  await visitor.run("console.log(typeof left, typeof postMessage);");
  // Long enough for the first run's deadline too.
  await visitor.page.waitForTimeout(3500);
  t.equal(await visitor.output.textContent(), "undefined undefined\n");
});

t.test("links", async (t) => {
  const author = await visit(t, home, { permissions: ["clipboard-read", "clipboard-write"] });
  const source = 'console.log("日本語 🎉 #%&+ é");';
  await author.write(source);
  await author.page.waitForURL(/#code=/);
  const link = await author.link();
  const copied = await until(
    () => author.page.evaluate(() => navigator.clipboard.readText()),
    "#code=",
  );
  t.equal(copied, link, "the button copies the address");

  async function waitsForRun(t, visitor) {
    await visitor.sees(visitor.compiled, "日本語");
    await visitor.linger();
    t.equal(await visitor.read(), source);
    t.equal(await visitor.output.textContent(), "", "nothing has run");
    t.equal(await visitor.run(), "日本語 🎉 #%&+ é\n");
  }
  await t.test("in a new page", async (t) => waitsForRun(t, await visit(t, link)));

  await t.test("in an open page", async (t) => {
    const visitor = await visit(t);
    await visitor.write('setInterval(console.log, 10, "mine");');
    await visitor.runButton.click();
    await visitor.sees(visitor.output, "mine");
    await visitor.page.goto(link);
    await waitsForRun(t, visitor);
    await visitor.page.goBack();
    await visitor.sees(visitor.output, "mine");
    t.equal(await visitor.notices(), "", "Back runs one's own code");
  });

  await t.test("damaged", async (t) => {
    const damaged = link.slice(0, -12);
    const visitor = await visit(t, damaged);
    await visitor.sees(visitor.notice, "damaged");
    t.equal(await visitor.run(), outputOf("dict.js"), "the page works");
    t.equal(visitor.page.url(), damaged, "and keeps the address");
    await visitor.write("// mine");
    await visitor.link();
    await visitor.page.goBack();
    await visitor.sees(visitor.notice, "damaged");
    t.equal(visitor.page.url(), damaged, "even after an edit");
    t.equal(await visitor.read(), "// mine", "an open page keeps its code");
  });

  await t.test("too long", async (t) => {
    const visitor = await visit(t, link);
    await visitor.source.press("ControlOrMeta+End");
    await visitor.source.evaluate((editor) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", `\n// ${"long ".repeat(20)}`.repeat(8000));
      editor.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    });
    t.equal(await visitor.run(), "日本語 🎉 #%&+ é\n", "it still runs");
    t.match(await visitor.notices(), "too long for a link");
    t.equal(visitor.page.url(), link);
    await visitor.page.reload();
    await visitor.sees(visitor.source, "long long");
    t.match(await visitor.notices(), "too long for a link", "a reload keeps it");
  });

  await t.test("Back returns from an example", async (t) => {
    const visitor = await visit(t, link);
    await visitor.menu.selectOption({ index: 2 });
    await visitor.page.goBack();
    t.equal(await visitor.read(), source);
    t.equal(await visitor.link(), link);
  });
});

t.test("by keyboard", async (t) => {
  const visitor = await visit(t);
  const { page, menu, nativeSwitch, runButton, copyButton, source, output, compiled } = visitor;
  for (const [i, next] of [
    menu,
    nativeSwitch,
    runButton,
    copyButton,
    source,
    output,
    compiled,
  ].entries()) {
    await page.keyboard.press("Tab");
    t.ok(await next.evaluate((element) => element === document.activeElement), `Tab ${i + 1}`);
  }
  for (const key of ["Control", "Meta"]) {
    await visitor.write(`console.log("${key}");`);
    await page.keyboard.press(`${key}+Enter`);
    t.equal(await visitor.outcome(), `${key}\n`);
    t.equal(await visitor.read(), `console.log("${key}");`, "it adds no line");
  }
});

t.test("on a phone, in light and dark", async (t) => {
  const visitor = await visit(t, home, { viewport: { width: 320, height: 640 }, isMobile: true });
  const { page } = visitor;
  await visitor.run(`console.log("${"wide".repeat(50)}");`);
  t.equal(
    await page.evaluate(() => document.documentElement.scrollWidth),
    320,
    "nothing sticks out",
  );
  t.ok((await visitor.output.boundingBox()).y < 600, "the output starts on the first screen");

  await visitor.run(`console.table([{ a: "${"wide ".repeat(20)}" }]); oops;`);
  const table = visitor.output.getByText("(index)");
  const scrolled = await table.evaluate((entry) => (entry.scrollBy(100, 0), entry.scrollLeft));
  t.equal(scrolled, 100, "a table scrolls, and does not wrap");
  const controls = await page.locator("button, select, label").all();
  t.equal(controls.length, 5);
  for (const control of controls) t.equal((await control.boundingBox()).height, 44);

  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const colour = await page.evaluate(() => getComputedStyle(document.body).backgroundColor);
    t.equal(Number(/\d+/.exec(colour)[0]) > 128, colorScheme === "light", colorScheme);
  }
});

t.test("on any host", async (t) => {
  const asked = [];
  const host = createServer(({ url }, response) => {
    asked.push(url);
    const file = join(site, url.replace("/some/path/", "") || "index.html");
    if (url.endsWith(".css")) response.setHeader("content-type", "text/css");
    response.setHeader("connection", "close");
    response.end(existsSync(file) ? readFileSync(file) : "");
  });
  await once(host.listen(0, "127.0.0.1"), "listening");
  t.teardown(() => host.close().closeAllConnections());
  const origin = `http://127.0.0.1:${host.address().port}`;

  const visitor = await visit(t, `${origin}/some/path/`);
  t.equal(await visitor.outcome(), outputOf("dict.js"), "under a sub-path");
  t.match(await visitor.run(`await fetch("${origin}/fetched");`), "Failed to fetch");
  t.strictSame(
    new Set(asked),
    new Set(["", "style.css", "playground.js", "icon.svg"].map((name) => `/some/path/${name}`)),
    "it asks for its own files, and a program can fetch nothing",
  );

  const local = await visit(t, pathToFileURL(join(site, "index.html")).href);
  t.equal(await local.outcome(), outputOf("dict.js"), "and from the disk");
});
