// Plain JavaScript, which the benchmark runs under a number dialect.
export function averageCost(trades) {
  let [cost, units] = [0, 0];
  for (const { bought, price, sold } of trades) {
    cost += bought * price;
    units += bought;
    const left = units - sold;
    cost = (cost * left) / units;
    units = left;
  }
  return cost.round(2);
}

export function totalOf(lines) {
  let total = 0;
  for (const { qty, price } of lines) total += qty * price - price / qty;
  return total.round(2);
}
