// Long chains of arithmetic in one dialect, against big.js at its default 20 places.
import assert from "node:assert";
import Big from "big.js";
import { importCopy } from "./copies.js";
import { looping, ratioOfLoops, report } from "./measure.js";

const [dialect] = process.argv.slice(2);
const ours = await importCopy("trades.js", `${dialect}.mjs`, `"use dialect ${dialect}";`);

const tradesOf = (length) =>
  Array.from({ length }, (_, i) => ({
    bought: 10 + ((i * 31) % 17),
    price: (5000 + ((i * 7919) % 5000)) / 100,
    sold: 1 + ((i * 13) % 9),
  }));

function averageCost(trades) {
  let [cost, units] = [new Big(0), 0];
  for (const { bought, price, sold } of trades) {
    units += bought;
    cost = cost
      .plus(new Big(price).times(bought))
      .times(units - sold)
      .div(units);
    units -= sold;
  }
  return cost.round(2).toNumber();
}

function totalOf(lines) {
  let total = new Big(0);
  for (const { qty, price } of lines) total = total.plus(qty.times(price).minus(price.div(qty)));
  return total.round(2).toNumber();
}

function compare(what, inDialect, withBig, input, target) {
  assert.equal(inDialect(input), withBig(input));
  const [ourLoop, theirLoop] = [inDialect, withBig].map((each) => looping(() => each(input)));
  report(`${what} in ${dialect}`, "big.js at 20 places", ratioOfLoops(ourLoop, theirLoop), target);
}

const trades = tradesOf(200);
compare(
  "an average cost over 200 trades",
  ours.averageCost,
  averageCost,
  trades,
  dialect === "money" ? 0.5 : 0.25,
);
if (dialect === "money") {
  const [more, usual] = [tradesOf(2000), trades].map((all) => looping(() => ours.averageCost(all)));
  report("ten times the trades", "200 trades", ratioOfLoops(more, usual), 14);
} else {
  const lines = trades.map(({ bought, price }) => ({
    qty: new Big(bought),
    price: new Big(price),
  }));
  compare("qty * price - price / qty on Bigs", ours.totalOf, totalOf, lines, 0.4);
}
