// The bit operators take the last 32 bits of a number's whole part. Past 2⁵³ a double's own bits are
// not those of the digits that it prints as, and a long number's nearest double has lost them.
import { trueValueOf } from "./long-number.js";

type Binary = (a: unknown, b: unknown) => number | undefined;

export type BitHandlers = Record<"&" | "|" | "^" | "<<" | ">>" | ">>>", Binary> & {
  "~x": (a: unknown) => number | undefined;
};

const isInRange = (x: unknown): x is number => typeof x === "number" && !(Math.abs(x) > 2 ** 53);

function lastBits(x: unknown): number {
  const ratio = isInRange(x) ? undefined : trueValueOf(x);
  return ratio ? Number(BigInt.asIntN(32, ratio.numerator / ratio.denominator)) : (x as number);
}

/** `toNumeric` gives a number, a long number, or undefined for what is left to JavaScript. */
export function bitHandlers(toNumeric: (value: unknown) => unknown): BitHandlers {
  const onBits =
    (native: (a: number, b: number) => number): Binary =>
    (left, right) => {
      const a = toNumeric(left);
      const b = toNumeric(right);
      return a === undefined || b === undefined ? undefined : native(lastBits(a), lastBits(b));
    };
  const xor = onBits((a, b) => a ^ b);
  return {
    "&": onBits((a, b) => a & b),
    "|": onBits((a, b) => a | b),
    "^": xor,
    "<<": onBits((a, b) => a << b),
    ">>": onBits((a, b) => a >> b),
    ">>>": onBits((a, b) => a >>> b),
    "~x": (a) => xor(a, -1),
  };
}
