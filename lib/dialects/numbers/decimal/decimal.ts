import { LongNumber, NUMERAL, RATIO, inRadix, label } from "../long-number.js";
import {
  checkRounding,
  roundNear,
  roundNumber,
  roundRatio,
  type RoundingMode,
} from "../rounding.js";
import {
  PRECISION,
  beyondRange,
  digitsOf,
  numberOf,
  numeralOf,
  parse,
  print,
  ratioOf,
  readNumeral,
  scaledOf,
  shortNumberOf,
  type Ratio,
  type Scaled,
} from "../scaled.js";
import { refuse } from "../../refuse.js";

const MARK = Symbol.for("overlit.decimal");

/** A decimal with more digits than a double prints. Every shorter one is an ordinary number. */
export class Decimal extends LongNumber {
  readonly digits: string;
  /** `digits`, parsed. A copy, a Proxy and a Decimal from another copy of overlit lack it. */
  readonly #scaled: Scaled;

  static {
    label(this, "Decimal", MARK);
  }

  static override [Symbol.hasInstance](value: unknown): value is Decimal {
    return typeof value === "object" && value !== null && MARK in value;
  }

  constructor(digits: string);
  /** @internal */
  constructor(digits: string, scaled: Scaled);
  constructor(digits: string, scaled?: Scaled) {
    super();
    const isPrepared = typeof scaled === "object";
    this.digits = isPrepared ? digits : normalized(String(digits as unknown));
    this.#scaled = isPrepared ? scaled : parse(this.digits)!;
    Object.freeze(this);
  }

  /** @internal */
  static toScaled(this: void, x: number | Decimal): Scaled {
    if (typeof x === "number") return scaledOf(x);
    return #scaled in x ? x.#scaled : parse((x as Decimal).digits)!;
  }

  [RATIO](): Ratio {
    return ratioOf(Decimal.toScaled(this));
  }

  round(places: number = 0, mode: RoundingMode = "halfExpand"): number | Decimal {
    checkRounding(places, mode, this.round);
    const { coefficient, exponent } = Decimal.toScaled(this);
    return (
      roundNear(Number(coefficient) / 10 ** -exponent, places, mode) ??
      roundRatio(this[RATIO](), places, mode, fromScaled)
    );
  }

  [NUMERAL](): `${number}` {
    return this.digits as `${number}`;
  }

  toString(radix: number = 10): string {
    return radix === 10 ? this.digits : inRadix(this, radix);
  }

  valueOf(): number {
    return Number(this.digits);
  }
}

/** A numeral, or the text of a number literal, in the form that a Decimal prints. */
function normalized(text: string): string {
  const scaled = parse(text) ?? parse(numeralOf(text)) ?? refuseDigits(text, Decimal);
  const digits = digitsOf(scaled);
  const beyond = beyondRange(digits);
  if (scaled.coefficient === 0n || beyond === 0) return "0";
  return beyond ? refuseDigits(text, Decimal) : print(digits, PRECISION);
}

/** An ordinary number if one prints these digits, else a Decimal. */
export function fromScaled(scaled: Scaled): number | Decimal {
  if (scaled.coefficient === 0n) return 0;
  const short = shortNumberOf(scaled);
  if (short !== undefined) return short;
  const digits = digitsOf(scaled);
  return beyondRange(digits) ?? numberOf(digits) ?? new Decimal(print(digits, PRECISION), scaled);
}

/** Reads digits exactly. */
export function decimal(
  text: string | number | bigint | { toExponential(): string },
): number | Decimal {
  if (typeof text === "number" || text instanceof Decimal) return text;
  const digits = String(text as unknown).trim();
  return readNumeral(digits, fromScaled) ?? refuseDigits(digits, decimal);
}

function refuseDigits(text: string, callee: Function): never {
  return refuse(new TypeError(`decimal takes digits, such as "-1234.50", not "${text}"`), callee);
}

/** `round` for an ordinary number. */
export function roundToPlaces(
  x: number,
  places: number = 0,
  mode: RoundingMode = "halfExpand",
): number | Decimal {
  checkRounding(places, mode, roundToPlaces);
  return roundNumber(+x, places, mode, fromScaled);
}
