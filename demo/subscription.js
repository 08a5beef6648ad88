// Each amount is rounded once, and the parts add up to the whole.
"use dialect exact";

const monthly = 19.99;
const used = ((monthly / 28) * 14).round(2);
console.log(`14 of 28 days cost ${used.toFixed(2)}, and ${(monthly - used).toFixed(2)} goes back`);

/** Rounds the running total and not each share, so that no cent is lost or made up. */
function split(amount, weights) {
  const whole = weights.reduce((sum, weight) => sum + weight);
  let owed = 0;
  return weights.map((weight) => {
    const before = owed.round(2);
    owed += (amount * weight) / whole;
    return owed.round(2) - before;
  });
}

const shares = split(100, [1, 1, 1]);
console.log(`${shares.join(" + ")} = ${shares.reduce((sum, share) => sum + share)}`);
