// Exact decimal arithmetic on bigints, which shares nothing with the dialect. A value is [digits, exponent].
const abs = (n) => (n < 0n ? -n : n);
const ten = (power) => 10n ** BigInt(power);

export function read(text) {
  const [, whole, fraction = "", exponent = "0"] = /^(-?\d*)\.?(\d*)(?:e([+-]?\d+))?$/.exec(text);
  let value = [BigInt(whole + fraction), Number(exponent) - fraction.length];
  while (value[0] !== 0n && value[0] % 10n === 0n) value = [value[0] / 10n, value[1] + 1];
  return value[0] === 0n ? [0n, 0] : value;
}

/** To 34 digits, half to even. `isInexact` says that more digits follow. */
function rounded([digits, exponent], isInexact = false) {
  const extra = Math.max(0, String(abs(digits)).length - 34);
  const [kept, rest] = [abs(digits) / ten(extra), (abs(digits) % ten(extra)) * 2n];
  const isUp = rest > ten(extra) || (rest === ten(extra) && (isInexact || kept % 2n === 1n));
  return read(`${digits < 0n ? "-" : ""}${isUp ? kept + 1n : kept}e${exponent + extra}`);
}

function aligned([a, p], [b, q], combine) {
  const least = Math.min(p, q);
  return rounded([combine(a * ten(p - least), b * ten(q - least)), least]);
}

/** Division by zero throws a RangeError. */
export const OPERATIONS = {
  "+": (x, y) => aligned(x, y, (a, b) => a + b),
  "-": (x, y) => aligned(x, y, (a, b) => a - b),
  "%": (x, y) => aligned(x, y, (a, b) => a % b),
  "*": ([a, p], [b, q]) => rounded([a * b, p + q]),
  "/": ([a, p], [b, q]) => rounded([(a * ten(100)) / b, p - q - 100], (a * ten(100)) % b !== 0n),
  "**": ([a, p], [b, q]) => rounded([a ** (b * ten(q)), p * Number(b * ten(q))]),
};
