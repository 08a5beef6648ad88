const POWERS = /* @__PURE__ */ Array.from({ length: 128 }, (_, i) => 10n ** BigInt(i));

export const tenTo = (power: number): bigint =>
  power < POWERS.length ? POWERS[power] : 10n ** BigInt(power);

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);

export const order = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

/** How many binary digits a positive integer has. */
export function bitCount(n: bigint): number {
  const hex = n.toString(16);
  return hex.length * 4 - (Math.clz32(parseInt(hex[0], 16)) - 28);
}

/** The logarithm to base ten of a positive integer of any size, as closely as a double has it. */
export function log10(n: bigint): number {
  if (n === 1n) return 0;
  const nearest = Number(n);
  if (nearest < Infinity) return Math.log10(nearest);
  const dropped = bitCount(n) - 64;
  return Math.log10(Number(n >> BigInt(dropped))) + dropped * Math.log10(2);
}

export const log2 = (n: bigint): number => log10(n) * Math.log2(10);

/** `BigInt(n)`, which V8 does three times as fast if it is told that `n` has 32 bits. */
export const bigintOf = (n: number): bigint => ((n | 0) === n ? BigInt(n | 0) : BigInt(n));
