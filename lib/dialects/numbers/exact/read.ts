import { readNumeral } from "../reading.js";
import { refuse } from "../../refuse.js";
import { Fraction, fromScaled } from "./fraction.js";
import { arithmetic } from "./fraction-arithmetic.js";

/** Reads digits, or a quotient such as "1/3", exactly. */
export function exact(
  text: string | number | bigint | { toExponential(): string },
): number | Fraction {
  if (typeof text === "number" || text instanceof Fraction) return text;
  const whole = String(text as unknown);
  const parts = whole.split("/", 3).map((part) => readNumeral(part.trim(), fromScaled));
  const [dividend, divisor] = parts;
  if (dividend !== undefined && parts.length === 1) return dividend;
  if (dividend !== undefined && divisor && parts.length === 2) {
    return arithmetic.divide(dividend, divisor);
  }
  const message = `exact takes digits or a quotient, such as "-1234.50" or "1/3", not "${whole}"`;
  return refuse(new TypeError(message), exact);
}
