// Prices in one dialect, against big.js. Both sides start from numbers and end in numbers.
import Big from "big.js";
import { importCopy } from "./copies.js";
import { compare } from "./measure.js";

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
const all = (compute) => () => lines.map(compute);

const [forGross, forNet] = TARGETS[dialect];
compare(
  `(price * qty * 1.19).round(2) in ${dialect}`,
  all(ours.gross),
  "big.js at 34 places",
  all(gross),
  forGross,
  20,
);
compare(
  `(price / 1.19).round(2) in ${dialect}`,
  all(ours.net),
  "big.js at 34 places",
  all(net),
  forNet,
  20,
);
