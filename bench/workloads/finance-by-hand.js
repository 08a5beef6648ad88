// The programs of finance.js for decimal.js, at the 40 digits that `money` rounds to.
import { Decimal } from "decimal.js";

export const Amount = Decimal.clone({ precision: 40, rounding: Decimal.ROUND_HALF_EVEN });
const [ZERO, ONE, CLOSE] = [new Amount(0), new Amount(1), new Amount(1e-12)];

const instalment = (loan, rate, months) =>
  loan.times(rate).div(ONE.minus(ONE.plus(rate).pow(-months)));

export function amortisation({ loan, percent, months }) {
  const rate = percent.div(1200);
  const each = instalment(loan, rate, months);
  const table = [];
  let [balance, cost] = [loan, ZERO];
  while (table.length < months) {
    const interest = balance.times(rate);
    const repaid = each.minus(interest);
    balance = balance.minus(repaid);
    cost = cost.plus(interest);
    table.push({ interest, repaid, balance });
  }
  return cost.plus(table[months >> 1].balance);
}

export function payments({ loan, offers, months }) {
  let all = ZERO;
  for (const percent of offers) all = all.plus(instalment(loan, percent.div(1200), months));
  return all;
}

function yieldOf(flows, yearsTo) {
  for (let guess = new Amount(0.08); ;) {
    let [worth, change] = [ZERO, ZERO];
    for (const flow of flows) {
      const years = yearsTo(flow);
      const discounted = flow.amount.div(ONE.plus(guess).pow(years));
      worth = worth.plus(discounted);
      change = change.plus(discounted.times(years).div(ONE.plus(guess)));
    }
    const correction = worth.div(change);
    guess = guess.plus(correction);
    if (correction.abs().lt(CLOSE)) return guess;
  }
}

export const irr = ({ flows }) => yieldOf(flows, ({ year }) => year);

export const xirr = ({ flows }) => yieldOf(flows, ({ day }) => new Amount(day).div(365));

export function variance({ quotes }) {
  let [count, average, spread] = [0, ZERO, ZERO];
  for (const quote of quotes) {
    const before = quote.minus(average);
    average = average.plus(before.div(++count));
    spread = spread.plus(before.times(quote.minus(average)));
  }
  return spread.div(count - 1);
}
