// Plain JavaScript, which the benchmark runs under `money` and as floats. finance-by-hand.js has the
// same programs for decimal.js. Nothing is rounded on the way.
const instalment = (loan, rate, months) => (loan * rate) / (1 - (1 + rate) ** -months);

/** A loan's table, month by month. */
export function amortisation({ loan, percent, months }) {
  const rate = percent / 1200;
  const each = instalment(loan, rate, months);
  const table = [];
  let [balance, cost] = [loan, 0];
  while (table.length < months) {
    const interest = balance * rate;
    const repaid = each - interest;
    balance -= repaid;
    cost += interest;
    table.push({ interest, repaid, balance });
  }
  return cost + table[months >> 1].balance;
}

/** What one loan costs a month under each of many offers. */
export function payments({ loan, offers, months }) {
  let all = 0;
  for (const percent of offers) all += instalment(loan, percent / 1200, months);
  return all;
}

/** The yield at which some payments are worth nothing today, by Newton's method. */
function yieldOf(flows, yearsTo) {
  for (let guess = 0.08; ;) {
    let [worth, change] = [0, 0];
    for (const flow of flows) {
      const years = yearsTo(flow);
      const discounted = flow.amount / (1 + guess) ** years;
      worth += discounted;
      change += (years * discounted) / (1 + guess);
    }
    const correction = worth / change;
    guess += correction;
    if (Math.abs(correction) < 1e-12) return guess;
  }
}

export const irr = ({ flows }) => yieldOf(flows, ({ year }) => year);

/** Dates between the years make the powers fractional. */
export const xirr = ({ flows }) => yieldOf(flows, ({ day }) => day / 365);

/** By Welford's method, which divides at each step. */
export function variance({ quotes }) {
  let [count, average, spread] = [0, 0, 0];
  for (const quote of quotes) {
    const before = quote - average;
    average += before / ++count;
    spread += before * (quote - average);
  }
  return spread / (count - 1);
}
