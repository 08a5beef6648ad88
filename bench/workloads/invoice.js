import { Decimal } from "decimal.js";

const lines = Array.from({ length: 100 }, (_, i) => ({
  price: ((i * 7919) % 50_000) / 100,
  qty: 1 + (i % 9),
}));

export function inDialect() {
  "use dialect decimal";
  let total = 0;
  for (const { price, qty } of lines) total += price * qty * 1.19;
  return String(total);
}

export function byHand() {
  const rate = new Decimal("1.19");
  let total = new Decimal(0);
  for (const { price, qty } of lines) total = total.plus(new Decimal(price).times(qty).times(rate));
  return String(total);
}
