// Whatever the input, our own parsers give a result or an OverlitError.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { OverlitError, transform } from "overlit/compiler";
import plugin from "overlit/rollup";
import t from "tap";
import { folder, write } from "../helpers/process.js";
import { holds } from "../helpers/seeded.js";

function survives(work) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof OverlitError)) throw error;
    assert(
      error.line >= 1 && error.column >= 1 && !/undefined:|NaN/.test(error.message.split("\n")[0]),
      error.message,
    );
  }
}

/** The plugin is the public way to compile a file from disk in this process. */
const dir = folder({});
function compileFile(name) {
  const path = join(dir, name);
  const context = { meta: {}, addWatchFile() {}, warn() {} };
  return plugin().transform.handler.call(context, readFileSync(path, "utf8"), path);
}
const soup = (...words) =>
  fc
    .array(
      fc.oneof(
        { weight: 9, arbitrary: fc.constantFrom(...words) },
        fc.string({ unit: "binary", maxLength: 3 }),
      ),
      { maxLength: 12 },
    )
    .map((all) => all.join(""));

const keyword = fc.constantFrom(
  "dialect",
  "literals",
  "operators",
  "primitives",
  "extensions",
  "builtins",
  "literal",
  "",
);
const tail = soup(
  " ",
  " ",
  "{",
  "}",
  ",",
  " as ",
  " from ",
  "'./x.js'",
  "'",
  '"',
  "object",
  "dict",
  "native",
  "default",
  "__proto__",
  "é",
  "\n",
  "\\",
  "\0",
);
const wellFormed = fc
  .tuple(
    soup("object", "a", "é", "'a b'", " as ", ",", "constructor"),
    soup("./x", "'", "\u2028", "\\"),
  )
  .map(([names, from]) => `{${names}} from "${from}"`);
const directive = fc
  .tuple(keyword, fc.oneof(tail, wellFormed))
  .map(([word, rest]) => `use ${word} ${rest}`);

t.test("directives", (t) =>
  holds(
    t,
    2000,
    fc.property(directive, fc.boolean(), (text, isWritten) => {
      const source = `${isWritten ? JSON.stringify(text) : ""};[{}, a.a + object]`;
      survives(() => {
        const result = transform(source, {
          filename: join(dir, "a.js"),
          directives: isWritten ? [] : [text],
        });
        // The output must parse, whatever the directive held.
        if (result)
          assert.doesNotThrow(() =>
            transform(`${result.code};`, { filename: "b.js", directives: ["use dialect native"] }),
          );
      });
    }),
  ),
);

t.test("settings", (t) => {
  const name = fc.constantFrom("a", "b", "dict", "__proto__", "", "a b", "x from 'y'");
  const clause = fc.oneof(
    name.map((each) => `use dialect ${each}`),
    directive,
    fc.jsonValue({ maxDepth: 1 }),
  );
  const glob = soup("*", "**", "/", ".js", "{", "}", "[", "]", "(", ")", "!", "\\", "a", ",", "+");
  const overlit = fc.record(
    {
      dialects: fc.dictionary(name, fc.array(clause, { maxLength: 2 }), { maxKeys: 2 }),
      files: fc.dictionary(fc.oneof(glob, fc.constant("**")), name, { maxKeys: 2 }),
    },
    { requiredKeys: [] },
  );
  const manifest = fc
    .oneof(overlit, overlit, overlit, fc.jsonValue())
    .map((value) => JSON.stringify({ overlit: value }));
  const cut = fc.tuple(manifest, fc.nat(600)).map(([text, length]) => text.slice(0, length));
  return holds(
    t,
    600,
    fc.property(cut, (text) => {
      write(dir, { "settings/package.json": text, "settings/a.js": '"use dialect a"; []' });
      survives(() => compileFile("settings/a.js"));
    }),
  );
});

t.test("decoding", (t) => {
  const pieces = ["// ", "\n", '"', "[1];", "/*", "*/", "é", "\uFEFF", "\uFFFD"].flatMap((text) => [
    Buffer.from(text),
    Buffer.from(text, "utf16le"),
  ]);
  const bytes = fc.array(fc.oneof(fc.constantFrom(...pieces), fc.uint8Array({ maxLength: 3 })), {
    maxLength: 10,
  });
  return holds(
    t,
    1000,
    fc.property(bytes, (chunks) => {
      write(dir, { "bytes.jsx2": Buffer.concat(chunks) });
      survives(() => compileFile("bytes.jsx2"));
    }),
  );
});
