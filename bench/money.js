// Prices in one dialect, against big.js. Both sides start from numbers and end in numbers.
import assert from "node:assert";
import Big from "big.js";
import { importCopy } from "./copies.js";
import { looping, ratioOfLoops, report } from "./measure.js";

const TARGETS = { decimal: [0.25, 0.25], exact: [undefined, 0.15] };

const [dialect] = process.argv.slice(2);
const ours = await importCopy("prices.js", `${dialect}.mjs`, `"use dialect ${dialect}";`);

Big.DP = 34;
const RATE = new Big("1.19");
const gross = ({ price, qty }) => new Big(price).times(qty).times(RATE).round(2).toNumber();
const net = ({ price }) => new Big(price).div(RATE).round(2).toNumber();

const lines = Array.from({ length: 100 }, (_, i) => ({
  price: ((i * 7919) % 50_000) / 100,
  qty: 1 + (i % 9),
}));

function compare(formula, inDialect, withBig, target) {
  assert.deepStrictEqual(lines.map(inDialect), lines.map(withBig));
  const [ourLoop, theirLoop] = [inDialect, withBig].map((each) => looping(() => lines.map(each)));
  const ratio = ratioOfLoops(ourLoop, theirLoop);
  report(`${formula} in ${dialect}`, "big.js at 34 places", ratio, target);
}

compare("(price * qty * 1.19).round(2)", ours.gross, gross, TARGETS[dialect][0]);
compare("(price / 1.19).round(2)", ours.net, net, TARGETS[dialect][1]);

if (dialect === "exact") {
  const [inScope, native] = [ours.toText, JSON.stringify].map((each) => looping(() => each(lines)));
  report("JSON.stringify of 100 lines in exact", "native", ratioOfLoops(inScope, native));
}
