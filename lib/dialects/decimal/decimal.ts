import { refuse } from "../refuse.js";
import { Long, fixed, roundLong, type RoundingMode } from "./long.js";

/** A decimal with more digits than a double prints. Every shorter one is an ordinary number. */
export class Decimal {
  /** An own property, so that deep comparisons and clones see the value. */
  readonly digits: string;
  readonly #long: Long;

  // Bundlers rename classes.
  static {
    Object.defineProperty(this, "name", { value: "Decimal" });
  }

  constructor(digits: string | Long) {
    this.#long = new Long(digits);
    this.digits = this.#long.toString();
    Object.freeze(this);
  }

  /** @internal An ordinary number if one prints these digits, else a Decimal. */
  static from(long: Long): number | Decimal {
    if (long.isFinite() && long.precision() > 17) return new Decimal(long);
    const nearest = long.toNumber();
    return long.isNaN() || long.equals(nearest) ? nearest : new Decimal(long);
  }

  /** @internal */
  static toLong(value: number | Decimal): Long {
    return typeof value === "number" ? new Long(value) : value.#long;
  }

  round(places: number = 0, mode: RoundingMode = "halfExpand"): number | Decimal {
    return Decimal.from(roundLong(this.#long, places, mode));
  }

  toFixed(places?: number): string {
    return fixed(this.#long, places);
  }

  toPrecision(digits?: number): string {
    return digits === undefined ? this.digits : this.#long.toPrecision(digits, Long.ROUND_HALF_UP);
  }

  toExponential(places?: number): string {
    return this.#long.toExponential(places as number, Long.ROUND_HALF_UP);
  }

  toLocaleString(locales?: Intl.LocalesArgument, options?: Intl.NumberFormatOptions): string {
    return new Intl.NumberFormat(locales, options).format(this.digits as `${number}`);
  }

  toString(radix: number = 10): string {
    return radix === 10 ? this.digits : this.valueOf().toString(radix);
  }

  /** The nearest double, which is what arithmetic gets outside the dialect. */
  valueOf(): number {
    return Number(this.digits);
  }

  toJSON(): unknown {
    const { rawJSON } = JSON as { rawJSON?: (text: string) => unknown };
    return rawJSON ? rawJSON(this.digits) : this.valueOf();
  }

  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    { stylize }: { stylize: (text: string, style: string) => string },
  ): string {
    return stylize(this.digits, "number");
  }
}

/** Reads digits exactly. */
export function decimal(text: string | number | bigint | Decimal): number | Decimal {
  if (typeof text === "number" || text instanceof Decimal) return text;
  const digits = String(text).trim();
  if (/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(digits)) return Decimal.from(new Long(digits));
  return refuse(
    new TypeError(`decimal takes digits, such as "-1234.50", not "${digits}"`),
    decimal,
  );
}
