// Schoolbook fractions, which share nothing with the dialect. A value is [numerator, denominator].
import { read } from "./oracle.js";

export function lowest(n, d) {
  let [a, b] = [n < 0n ? -n : n, d < 0n ? -d : d];
  while (b) [a, b] = [b, a % b];
  return d < 0n ? [-n / a, -d / a] : [n / a, d / a];
}

export const tenTo = (power) =>
  power < 0 ? [1n, 10n ** BigInt(-power)] : [10n ** BigInt(power), 1n];

export function rational(numeral) {
  const [digits, exponent] = read(numeral);
  return OPERATIONS["*"]([digits, 1n], tenTo(exponent));
}

export const OPERATIONS = {
  "+": ([a, b], [c, d]) => lowest(a * d + c * b, b * d),
  "-": ([a, b], [c, d]) => lowest(a * d - c * b, b * d),
  "*": ([a, b], [c, d]) => lowest(a * c, b * d),
  "/": ([a, b], [c, d]) => lowest(a * d, b * c),
  "%": ([a, b], [c, d]) => lowest((a * d) % (c * b), b * d),
  "**": ([a, b], [c]) => (c < 0n ? lowest(b ** -c, a ** -c) : [a ** c, b ** c]),
};

export const isLess = ([a, b], [c, d]) => a * d < c * b;

/** Picks between the integers on either side, by each mode's definition. */
export function whole([n, d], mode) {
  const floor = (n - (((n % d) + d) % d)) / d;
  const ceil = floor * d === n ? floor : floor + 1n;
  const [below, above] = [n - floor * d, ceil * d - n];
  if (mode.startsWith("half") && below !== above) return below < above ? floor : ceil;
  const [trunc, expand] = n < 0n ? [ceil, floor] : [floor, ceil];
  const even = floor % 2n === 0n ? floor : ceil;
  return { floor, ceil, trunc, expand, even }[mode.replace("half", "").toLowerCase()];
}

export function rounded(value, places, mode) {
  const units = whole(OPERATIONS["*"](value, tenTo(places)), mode);
  return OPERATIONS["/"]([units, 1n], tenTo(places));
}

/** The power of ten of the first digit. */
export function magnitude([n, d]) {
  const digits = String(((n < 0n ? -n : n) * 10n ** 3000n) / d);
  return digits.length - 3001;
}

/** Enough digits for Number to find the nearest double, with a last 1 for any that were cut. */
export function longDigits([n, d]) {
  const scaled = n * 10n ** 3000n;
  return `${scaled / d}${scaled % d === 0n ? 0 : 1}e-3001`;
}
