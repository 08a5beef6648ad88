// The parts of the playground that need no browser. browser.js tries the page itself.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { build } from "rolldown";
import t from "tap";
import { LOADER, ROOT, folder, node, prints } from "../helpers/process.js";
import { EXAMPLES, EXAMPLES_FOLDER, REFUSED, readExample } from "./programs.js";
import { startPlayground } from "./start.js";

/** Imports the playground's TypeScript, as one bundle. */
async function importAll(...files) {
  const lines = files.map(
    (file) => `export * from ${JSON.stringify(join(ROOT, "demo/playground", file))};`,
  );
  const dir = folder({ "entry.js": lines.join("\n") });
  const file = join(dir, "bundle.js");
  await build({ input: join(dir, "entry.js"), output: { file } });
  return import(pathToFileURL(file));
}

const {
  BUILT_IN,
  LIBRARY,
  MAX_LINES,
  MAX_LINE_LENGTH,
  bounded,
  describeRefusal,
  hashOf,
  prepare,
  programOf,
} = await importAll(
  "../../lib/compiler/directives/built-in.ts",
  "page/hash.ts",
  "worker/bounds.ts",
  "worker/library.ts",
  "worker/mistakes.ts",
  "worker/prepare.ts",
);

t.test("the examples print the same under the loader", async (t) => {
  const files = Object.keys(EXAMPLES);
  t.strictSame(readdirSync(EXAMPLES_FOLDER).toSorted(), files.toSorted(), "none is left out");
  const urls = files.map((file) => pathToFileURL(join(EXAMPLES_FOLDER, file)));
  const dir = folder({
    "all.js": urls.map((url) => `await import(${JSON.stringify(url)});`).join(""),
  });
  const expected = Object.values(EXAMPLES).flat().join("\n");
  prints(t, await node(dir, ["--import", LOADER, "all.js"]), expected, "their output");
});

t.test("each example compiles, and natively stays as written", async (t) => {
  for (const file of Object.keys(EXAMPLES)) {
    const source = readExample(file);
    t.match(prepare({ source, isNative: false }).code, '"overlit/runtime"', file);
    t.equal(prepare({ source, isNative: true }).code, source, `${file}, natively`);
  }
});

t.test("it has every built-in dialect that needs no other library", async (t) => {
  const absent = [...BUILT_IN.keys()].filter((name) => !LIBRARY.has(`overlit/${name}`));
  // `native` has no module.
  t.strictSame(new Set(absent), new Set(["native", "temporal", "three", "tsl"]));
});

t.test("what cannot run is refused, at its place", async (t) => {
  for (const [source, expected, words] of REFUSED) {
    const error = t.throws(() => prepare({ source, isNative: false }), source);
    const { place, text } = describeRefusal(error, source);
    t.equal(`${place.line}:${place.column}`, expected);
    t.match(text, words);
    t.equal(
      text.includes("install overlit"),
      words === "install overlit",
      "only if installing helps",
    );
  }
});

t.test("a hash holds any text, and shows any damage", async (t) => {
  const unit = fc.integer({ min: 0, max: 0xffff }).map((code) => String.fromCharCode(code));
  const survives = (source) =>
    [false, true].every((isNative) => {
      const read = programOf(new URL(hashOf({ source, isNative }), "http://127.0.0.1/").hash);
      return read.source === source && read.isNative === isNative;
    });
  t.equal(fc.check(fc.property(fc.string({ unit }), survives), { seed: 1 }).counterexample, null);
  t.ok(["", "\uFEFF🎉\0", "\ud800", "é".repeat(200_000)].every(survives));

  const hash = hashOf({ source: 'console.log("日本語");', isNative: true });
  const damaged = Array.from(hash).flatMap((character, i) => [
    hash.slice(0, i),
    hash.slice(0, i) + (character === "A" ? "B" : "A") + hash.slice(i + 1),
  ]);
  t.strictSame(
    damaged.filter((each) => programOf(each) !== undefined),
    [],
  );
});

t.test("output is bounded", async (t) => {
  function printed(...texts) {
    const lines = [];
    const print = bounded((text) => lines.push(...text.split("\n")));
    for (const text of texts) print(text, "plain");
    return lines;
  }
  const full = Array(MAX_LINES).fill("a");
  const note = `Only the first ${MAX_LINES} lines are shown.`;
  t.strictSame(printed(...full), full, "just enough room");
  t.strictSame(printed(...full, "b", "c"), [...full, note], "by calls");
  t.strictSame(printed("a\n".repeat(5000), "b"), [...full, note], "in one call");
  const wide = Array(100).fill("w".repeat(1000));
  t.strictSame(
    printed(...wide, "b", ""),
    [...wide, "Only the first 100 lines are shown."],
    "by size",
  );
  const start = "x".repeat(MAX_LINE_LENGTH - 1);
  t.strictSame(printed(`${start}y`, `${start}🎉!`), [`${start}y`, `${start}… 3 more characters`]);
});

t.test("the command builds the page and serves it", async (t) => {
  const url = await startPlayground(t, join(folder({}), "site"));
  t.match(url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  const page = await (await fetch(url)).text();
  const files = Array.from(page.matchAll(/(?:src|href)="(.*?)"/g), ([, file]) => file);
  t.strictSame(new Set(files), new Set(["icon.svg", "style.css", "playground.js", "licenses.txt"]));
  for (const file of files) t.ok((await (await fetch(url + file)).text()).length > 100, file);
  t.equal((await fetch(`${url}..%2fpackage.json`)).status, 404, "and nothing beside it");
});
