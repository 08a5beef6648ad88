// Decimal digits as an integer and a power of ten, read from text and written to it.
import { abs, order, tenTo } from "./integers.js";
import { POWERS, placesOf, unscale } from "./short.js";

/** The digits and range of IEEE decimal128, which `decimal` has, and `exact` for its roots. */
export const PRECISION = 34;
export const MIN_EXPONENT = -6176;
export const MAX_EXPONENT = 6144;

/** `coefficient × 10 ** exponent`. */
export interface Scaled {
  readonly coefficient: bigint;
  readonly exponent: number;
}

/** The denominator is positive. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** -0.0120 is `{ sign: "-", text: "12", magnitude: -2 }`. */
export interface Digits {
  sign: "" | "-";
  text: string;
  magnitude: number;
}

const NUMERAL = /^([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function parse(text: string): Scaled | undefined {
  const match = NUMERAL.exec(text);
  if (!match) return undefined;
  const fraction = match[2] ?? "";
  return {
    coefficient: BigInt(match[1] + fraction),
    exponent: Number(match[3] ?? 0) - fraction.length,
  };
}

/** Reads a numeral exactly. It gives undefined for any other text. */
export function readNumeral<T>(text: string, make: (scaled: Scaled) => T): number | T | undefined {
  const scaled = parse(text);
  // Number keeps the sign of "-0", which a bigint cannot.
  return scaled && (scaled.coefficient === 0n ? Number(text) : make(scaled));
}

/** The factory for one number literal, which keeps every digit of its source text. */
export function literalFactory<T>(
  raw: string,
  read: (text: string) => number | T,
): (value: number) => number | T {
  let known: number | T | undefined;
  return (value) => (known ??= raw === String(value) ? value : read(numeralOf(raw)));
}

/** Rewrites literals such as 1_000, 0xff and 017 in plain decimal digits. */
export function numeralOf(raw: string): string {
  const sign = raw.startsWith("-") ? "-" : "";
  const digits = raw
    .slice(sign.length)
    .replaceAll("_", "")
    .replace(/^0(?=[0-7]+$)/, "0o");
  return sign + (/^0[box]/i.test(digits) ? BigInt(digits) : digits);
}

/** The digits that a finite number prints as. */
export function scaledOf(x: number): Scaled {
  const places = placesOf(x);
  if (!(places >= 0)) return parse(String(x))!;
  return { coefficient: BigInt(Math.round(x * POWERS[places])), exponent: 0 - places };
}

export function ratioOf({ coefficient, exponent }: Scaled): Ratio {
  return exponent < 0
    ? { numerator: coefficient, denominator: tenTo(-exponent) }
    : { numerator: coefficient * tenTo(exponent), denominator: 1n };
}

export const ratioOfNumber = (x: number): Ratio => ratioOf(scaledOf(x));

export const compareRatios = (a: Ratio, b: Ratio): number =>
  order(a.numerator * b.denominator, b.numerator * a.denominator);

/** `1 / ratio` */
export const inverse = ({ numerator, denominator }: Ratio): Ratio => ({
  numerator: numerator < 0n ? -denominator : denominator,
  denominator: abs(numerator),
});

/** `ratio × 2 ** power` */
export function timesTwoTo({ numerator, denominator }: Ratio, power: number): Ratio {
  return power < 0
    ? { numerator, denominator: denominator << BigInt(-power) }
    : { numerator: numerator << BigInt(power), denominator };
}

export function digitsOf({ coefficient, exponent }: Scaled): Digits {
  const all = abs(coefficient).toString();
  let end = all.length;
  while (end > 1 && all[end - 1] === "0") end--;
  const sign = coefficient < 0n ? "-" : "";
  return { sign, text: all.slice(0, end), magnitude: exponent + all.length - 1 };
}

/** The infinity or zero that stands for digits outside the range of decimal128, if they are. */
export function beyondRange({ sign, magnitude }: Digits): number | undefined {
  if (magnitude > MAX_EXPONENT) return sign ? -Infinity : Infinity;
  if (magnitude < MIN_EXPONENT) return sign ? -0 : 0;
  return undefined;
}

/** The ordinary number for a value of up to 15 digits. It is quicker than `numberOf`, but misses some. */
export function shortNumberOf({ coefficient, exponent }: Scaled): number | undefined {
  if (exponent > 0 || -exponent >= POWERS.length) return undefined;
  return unscale(Number(coefficient), POWERS[0 - exponent]);
}

/** The number that prints as these digits, if there is one. */
export function numberOf(digits: Digits): number | undefined {
  if (digits.text.length > 17) return undefined;
  const text = exponential(digits);
  const nearest = Number(text);
  return nearest.toExponential() === text ? nearest : undefined;
}

export function exponential({ sign, text, magnitude }: Digits): string {
  const rest = text.length > 1 ? `.${text.slice(1)}` : "";
  return `${sign}${text[0]}${rest}e${magnitude < 0 ? "" : "+"}${magnitude}`;
}

export function positional({ sign, text, magnitude }: Digits): string {
  const whole = magnitude + 1;
  if (whole <= 0) return `${sign}0.${"0".repeat(-whole)}${text}`;
  if (whole >= text.length) return sign + text.padEnd(whole, "0");
  return `${sign}${text.slice(0, whole)}.${text.slice(whole)}`;
}

/** Prints as `String(number)` does, but uses an exponent only past `room` digits before the point. */
export function print(digits: Digits, room: number): string {
  const { magnitude } = digits;
  return magnitude < -6 || magnitude >= room ? exponential(digits) : positional(digits);
}
