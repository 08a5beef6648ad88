// Everyday code in one dialect, against itself natively. More arguments pick idioms by their names.
import assert from "node:assert";
import { compileFunction } from "node:vm";
import { importCopy } from "./copies.js";
import { ratioOfLoops, report, summarize } from "./measure.js";
import native from "./workloads/idioms.js";

const TARGETS = { dict: 2, collections: 1.2 };
const ROW_TARGETS = {
  "== on instances": 5,
  "[...list, item]": 2,
  "f(...list)": 4,
  "{ ...a, b }": 4,
};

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
  ratios[name] = ratioOfLoops(
    loopFor(`${name} in ${dialect}`, ours[name]),
    loopFor(name, native[name]),
    256,
  );
  report(`${name}, in ${dialect}`, "native", ratios[name], ROW_TARGETS[name]);
}
summarize(`idioms in ${dialect}`, ratios, TARGETS[dialect]);
