// What the Vite plugin gives a framework for a component, and what it refuses.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import overlit from "overlit/vite";
import t from "tap";
import { installed, overlit as command, write } from "../helpers/process.js";
import { project } from "./projects.js";

const MONEY = '"use dialect money";';
const dir = project({
  "package.json": {
    type: "module",
    overlit: { files: { "all/*.vue": "money", "all/native.vue": "native" } },
  },
});

function transform(name, source, home = dir) {
  write(home, { [name]: source });
  const context = { meta: {}, addWatchFile() {}, warn() {} };
  return overlit().transform.handler.call(context, source, join(home, name));
}

t.test("a component that does not opt in is not parsed", async (t) => {
  // Neither framework is installed there, and none of these would parse.
  const bare = installed({ "package.json": readFileSync(join(dir, "package.json")) });
  for (const name of ["A.vue", "A.svelte", "all/native.vue"])
    t.equal(transform(name, `<script>// ${MONEY}\n(</script><p>${MONEY} {{ {`, bare), null);
  t.throws(() => transform("A.vue", `<script>${MONEY}</script>`, bare), { message: /Install vue/ });
});

t.test("the map leads from each word to its place, and no line moves", async (t) => {
  const script = `${MONEY}\r\n  const first = second * third.fourth;\r\n`;
  for (const [name, source] of [
    [
      "A.vue",
      `<template>\n<Other :a="1 + fifth" />é😀 {{ sixth +\n seventh }}</template>\n<script setup>${script}</script>`,
    ],
    [
      "A.svelte",
      `<p a={1 + fifth}>é😀 {sixth +\n seventh}</p>\n<script lang="ts">${script}</script>`,
    ],
  ]) {
    const { code, map } = transform(name, source);
    const placeIn = (text, word) => {
      const lines = text.slice(0, text.indexOf(word)).split("\n");
      return { line: lines.length, column: lines.at(-1).length };
    };
    for (const word of ["first", "second", "third", "fourth", "fifth", "sixth", "seventh"]) {
      const generated = placeIn(code, word);
      t.has(originalPositionFor(new TraceMap(map), generated), placeIn(source, word), word);
      t.equal(generated.line, placeIn(source, word).line);
    }
    t.strictSame([map.sources, map.sourcesContent], [[join(dir, name)], [source]]);
  }
});

t.test("what cannot be right is refused, at its place and with the way out", async (t) => {
  const vue = (rest) => `<script setup>${MONEY}</script>\n${rest}`;
  const svelte = (code, rest = "", dialect = "money") =>
    `<script>"use dialect ${dialect}";\n${code}</script>${rest}`;
  for (const [name, source, message] of [
    ["A.vue", vue('<template lang="pug">p {{ 1 }}</template>'), /2:22: .* in pug[^]*in HTML/],
    ["all/A.vue", '\n<template src="./a.html"></template>', /2:26: .* in another file/],
    ["A.vue", vue('<template><p :[a+b]="1" /></template>'), /2:15: .*dynamic argument[^]*computed/],
    ["A.vue", vue("<template><p>{{ 1 + }}</p></template>"), /A.vue:2:\d+: Unexpected token/],
    ["A.vue", vue("<template><p></template>"), /2:11: Element is missing end tag/],
    ["all/A.vue", '\n<script lang="coffee">a = 1</script>', /2:23: .* a script in coffee/],
    ["A.vue", `<script setup>let a;\n${MONEY}</script>`, /2:1: this directive would do nothing/],
    ["A.svelte", svelte("", '<template lang="pug">p</template>'), /2:10: .*another language/],
    ["A.svelte", svelte("let a = ;"), /2:9: Unexpected token/],
    [
      "A.svelte",
      svelte("const a = {}; let b = $state(a);", "", "dict"),
      /2:30: .*only plain objects/,
    ],
    [
      "A.svelte",
      svelte("let a = $state([]); a = a + [1];", "", "dict"),
      /2:25: .*only plain objects/,
    ],
    [
      "A.svelte",
      svelte("let xs = []; xs[-1] = 1;", "", "pythonic"),
      /2:14: .*no longer see it[^]*\$state/,
    ],
    ["A.svelte", svelte("let xs = [], i; xs[i + 1].n += 1;"), /2:17: .*no longer see it/],
    [
      "A.svelte",
      svelte("let n = $state(); $xs[0] = n;", "", "pythonic"),
      /2:19: .*no longer see it/,
    ],
    ["A.svelte", svelte("", "{1 + await f()}"), /2:11: .*around an await[^]*a name first/],
  ])
    t.throws(() => transform(name, source), { message });

  for (const source of [
    svelte("let xs = $state([]); xs[-1] = 1;", "", "pythonic"),
    svelte("function f(xs) { xs[-1] = 1; }", "", "pythonic"),
    svelte("const n = 1 + await f();", "{await f(n + 1)}"),
  ])
    t.ok(transform("A.svelte", source));
  t.ok(
    transform(
      "A.vue",
      `<script>function f() { ${MONEY} }</script><template lang="pug">p</template>`,
    ),
  );
});

t.test("show --explain knows a component", async (t) => {
  write(dir, { "all/B.vue": "<template>{{ 1 }}</template>", "B.svelte": "<p></p>" });
  const explain = async (name) => (await command(dir, ["show", "--explain", name])).stdout;
  t.match(await explain("all/B.vue"), /as a component[^]*dialect money, by "all\/\*.vue"/);
  t.match(await explain("B.svelte"), /has not opted in[^]*at the top of a script/);
});
