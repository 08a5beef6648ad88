// Everyday code in one dialect, against itself natively. More arguments pick idioms by their names.
import assert from "node:assert";
import { compileFunction } from "node:vm";
import { importCopy } from "./copies.js";
import { race, report, summarize } from "./measure.js";
import native from "./workloads/idioms.js";

const TARGETS = { dict: 2, collections: 1.2 };

const [dialect, ...chosen] = process.argv.slice(2);
const copy = await importCopy("idioms.js", `${dialect}.mjs`, `"use dialect ${dialect}";`);
const ours = copy.default;

// A loop of its own for each side of each idiom, so that V8 optimizes it for that one callee.
function loopFor(label, idiom) {
  const body = `// ${label}
    const kept = Array.from({ length: 256 }, () => null);
    return (count) => { for (let i = 0; i < count; i++) kept[i & 255] = idiom(i); };`;
  return compileFunction(body, ["idiom"])(idiom);
}

// All run before any is timed, so that what they share has seen many callers, as in a program.
for (let i = 0; i < 300; i++) {
  for (const name of Object.keys(native))
    assert.strictEqual(JSON.stringify(ours[name](i)), JSON.stringify(native[name](i)), name);
}

const ratios = {};
for (const name of Object.keys(native)) {
  if (chosen.length > 0 && !chosen.some((text) => name.includes(text))) continue;
  const inDialect = loopFor(`${name} in ${dialect}`, ours[name]);
  const natively = loopFor(name, native[name]);
  // About a millisecond of native work in each sample.
  const trial = race({ native: () => natively(2000) }, 15);
  const count = Math.min(Math.ceil(2000 / trial.native), 100_000);
  const times = race({ ours: () => inDialect(count), native: () => natively(count) }, 60);
  ratios[name] = times.ours / times.native;
  report(`${name}, in ${dialect}`, "native", ratios[name]);
}
summarize(`idioms in ${dialect}`, ratios, TARGETS[dialect]);
