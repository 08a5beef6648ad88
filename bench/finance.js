// Five finance programs in `money`, against decimal.js and against floats. Each side gets its amounts
// ready-made, so decimal.js does not pay for reading them.
import assert from "node:assert";
import { importCopy } from "./copies.js";
import { looping, ratioOfLoops, report } from "./measure.js";

const TARGETS = { amortisation: 0.6, payments: 0.3, irr: 0.6, xirr: 0.3, variance: 0.6 };

const byHand = await import("./workloads/finance-by-hand.js");
const floats = await import("./workloads/finance.js");
const ours = await importCopy("finance.js", "money.mjs", '"use dialect money";');

const listOf = (length, make) => Array.from({ length }, (_, i) => make(i));

const inputOf = (amount) => ({
  loan: amount(318_500),
  percent: amount(4.85),
  months: 360,
  offers: listOf(40, (i) => amount((275 + 11 * i) / 100)),
  flows: listOf(12, (i) => ({
    amount: amount(i === 0 ? -96_000 : (900_000 + ((i * 611_953) % 1_000_003)) / 100),
    year: i,
    day: i * 183 + ((i * 53) % 61),
  })),
  quotes: listOf(10_000, (i) => amount((4000 + ((i * 6151) % 9973)) / 100)),
});
const [numbers, decimals] = [inputOf((x) => x), inputOf((x) => new byHand.Amount(x))];

for (const [name, target] of Object.entries(TARGETS)) {
  const runs = [
    () => ours[name](numbers),
    () => byHand[name](decimals),
    () => floats[name](numbers),
  ];
  assert.equal(runs[0]().toFixed(20), runs[1]().toFixed(20));
  const [inMoney, withLibrary, native] = runs.map((run) =>
    looping(() => (globalThis.kept = run())),
  );
  report(`${name} in money`, "decimal.js at 40", ratioOfLoops(inMoney, withLibrary), target);
  report(`${name} in money`, "floats", ratioOfLoops(inMoney, native));
}
