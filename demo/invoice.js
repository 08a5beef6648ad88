// Money adds up, whether the numbers are literals or parsed data.
"use dialect decimal";
import "overlit/required";

const lines = JSON.parse('[{ "price": 0.1, "qty": 3 }, { "price": 19.99, "qty": 7 }]');

let net = 0;
for (const { price, qty } of lines) net += price * qty;
const vat = (net * 0.19).round(2);

console.log(JSON.stringify({ net, vat, total: net + vat }));
console.log(`a third each: ${(net + vat) / 3}, or ${((net + vat) / 3).toFixed(2)}`);
