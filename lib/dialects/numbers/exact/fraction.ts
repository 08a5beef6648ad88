import { abs, bigintOf, bitCount, log10, log2, tenTo } from "../integers.js";
import { LongNumber, MAX_DIGITS, NUMERAL, RATIO, inRadix, label } from "../long-number.js";
import {
  checkRounding,
  magnitudeOf,
  roundNear,
  roundNumber,
  roundRatio,
  toPlaces,
  toSignificant,
  type RoundingMode,
} from "../rounding.js";
import {
  PRECISION,
  digitsOf,
  numberOf,
  print,
  shortNumberOf,
  type Ratio,
  type Scaled,
} from "../scaled.js";
import { refuse } from "../../refuse.js";
import { ending, lowestTerms, nearestDouble, termsOf, type Terms } from "./ratios.js";
import { ends, smallOf, type Small } from "./small.js";

const MARK = Symbol.for("overlit.fraction");

/** Only this file can pass it to the constructor, so no Fraction is made unreduced. */
const IN_LOWEST_TERMS = Symbol("in lowest terms");

/** A result that no double prints exactly, or that `money` has rounded. Other results are ordinary numbers. */
export class Fraction extends LongNumber {
  /** It carries the sign, and shares no factor with the denominator. */
  readonly numerator: bigint;
  readonly denominator: bigint;
  readonly #terms: Terms;

  static {
    label(this, "Fraction", MARK);
  }

  static override [Symbol.hasInstance](value: unknown): value is Fraction {
    return typeof value === "object" && value !== null && MARK in value;
  }

  /** @internal */
  constructor(terms: Terms, proof: symbol) {
    super();
    if (proof !== IN_LOWEST_TERMS) {
      refuse(new TypeError('Make a Fraction by dividing, or with exact("1/3")'), new.target);
    }
    this.numerator = terms.numerator;
    this.denominator = terms.denominator;
    this.#terms = terms;
    Object.freeze(this);
  }

  [RATIO](): Terms {
    // A copy or a Proxy has no private fields, so it counts as a value that was never rounded.
    if (#terms in this) return this.#terms;
    const { numerator, denominator } = this as Ratio;
    return termsOf(numerator, denominator);
  }

  round(places: number = 0, mode: RoundingMode = "halfExpand"): number | Fraction {
    checkRounding(places, mode, this.round);
    return (
      roundNear(Number(this.numerator) / Number(this.denominator), places, mode) ??
      roundRatio(this, places, mode, fromScaled)
    );
  }

  [NUMERAL](): `${number}` {
    // More digits than Intl can show, then a 1 if any were cut, so that it sees no false tie.
    const places = 110 - Math.min(magnitudeOf(this), 0);
    const { coefficient } = toPlaces(this, places, "trunc");
    const text = `${coefficient}${ending(this, places) ? 0 : 1}e-${places + 1}`;
    return text as `${number}`;
  }

  /** All the digits if they end, and else 34. */
  toString(radix: number = 10): string {
    if (radix !== 10) return inRadix(this, radix);
    const all = allDigits(this);
    const digits = digitsOf(all ?? toSignificant(this, PRECISION, "halfEven"));
    // A long integer is written out, unless it is mostly zeros.
    return print(digits, Math.max(PRECISION, all ? 2 * digits.text.length : 0));
  }

  valueOf(): number {
    return nearestDouble(this);
  }

  override toJSON(): unknown {
    return allDigits(this) ? super.toJSON() : this.valueOf();
  }
}

/** All the digits, if they end. They then do so within as many places as the denominator has bits. */
const allDigits = (ratio: Ratio): Scaled | undefined => ending(ratio, bitCount(ratio.denominator));

/** `fromRatio` without its checks, for a ratio that is known to need a Fraction and to fit in one. */
export const fractionOf = (terms: Terms): Fraction => new Fraction(terms, IN_LOWEST_TERMS);

/** An ordinary number if one prints this value, else a Fraction. The ratio is in lowest terms. */
export function fromRatio(ratio: Terms): number | Fraction {
  const { numerator, denominator } = ratio;
  if (numerator === 0n) return 0;
  const small =
    denominator < tenTo(16) ? smallOf(Number(numerator), Number(denominator)) : undefined;
  if (small && !ends(small)) return fractionOf(termsOf(numerator, denominator, undefined, small));
  if (isTooLong(abs(numerator)) || isTooLong(denominator)) refuseLength();
  const scaled = shortDigits(ratio);
  return (
    (scaled && numberOf(digitsOf(scaled))) ??
    fractionOf(termsOf(numerator, denominator, ratio.primes, small))
  );
}

export function fromSmall(small: Small): number | Fraction {
  const terms = termsOf(bigintOf(small.top), bigintOf(small.bottom), undefined, small);
  return ends(small) ? fromRatio(terms) : fractionOf(terms);
}

const BEYOND_DOUBLES = 1n << 1024n;

/** A ratio's digits, if a double might print them. A double prints at most 17, within 324 places. */
function shortDigits(ratio: Ratio): Scaled | undefined {
  const size = abs(ratio.numerator);
  if (ratio.denominator === 1n) return size < BEYOND_DOUBLES ? ending(ratio, 0) : undefined;
  if (size >= tenTo(17)) return undefined;
  return ending(ratio, Math.min(Math.ceil(log2(ratio.denominator)), 324));
}

export function fromScaled(scaled: Scaled): number | Fraction {
  const { coefficient, exponent } = scaled;
  if (coefficient === 0n) return 0;
  // Check before computing the power, since "1e999999999" is short to write.
  if (Math.abs(exponent) > MAX_DIGITS + log10(abs(coefficient)) + 1) refuseLength();
  return shortNumberOf(scaled) ?? fromRatio(lowestTerms(scaled));
}

/** Just under 10 ** MAX_DIGITS. That power is slow to compute, so this one is tested first. */
const NEARLY_TOO_LONG = 1n << BigInt(Math.floor(MAX_DIGITS * Math.log2(10)));

const isTooLong = (n: bigint): boolean => n > NEARLY_TOO_LONG && n >= tenTo(MAX_DIGITS);

export function refuseLength(): never {
  const message =
    "This exact result has over 100,000 digits. Round it as you go, as in x.round(20), or use the money dialect.";
  return refuse(new RangeError(message), refuseLength, "OVERLIT_TOO_LONG");
}

/** `round` for an ordinary number. */
export function roundToPlaces(
  x: number,
  places: number = 0,
  mode: RoundingMode = "halfExpand",
): number | Fraction {
  checkRounding(places, mode, roundToPlaces);
  return roundNumber(+x, places, mode, fromScaled);
}
