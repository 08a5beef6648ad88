import { bitHandlers } from "./bits.js";
import { adopt, join, type Arithmetic, type NumberHandlers } from "./handlers.js";

type Binary = (a: any, b: any) => any;

/**
 * For the other dialect's values and for libraries' decimals. Each is read by its digits and given
 * to the dialect's own handler. Where that declines, the native operator runs on what was read: on
 * the original, a library's `valueOf` would give it a string.
 */
export function foreignHandlers<T>(
  arithmetic: Arithmetic<T>,
  own: NumberHandlers<T>,
): NumberHandlers<T> {
  function adopting(handle: Binary, native: Binary): Binary {
    return (left, right) => {
      const a = adopt(left, arithmetic);
      const b = adopt(right, arithmetic);
      if (a === left && b === right) return undefined;
      return handle(a, b) ?? (isObject(a) || isObject(b) ? undefined : native(a, b));
    };
  }

  const sum = adopting(own["+"], (a, b) => a + b);
  const negate = adopting(own["-x"], (a) => -a);
  const plus = adopting(own["+x"], (a) => a);
  return {
    "+": (a, b) => (typeof a === "string" || typeof b === "string" ? join(a, b) : sum(a, b)),
    "-": adopting(own["-"], (a, b) => a - b),
    "*": adopting(own["*"], (a, b) => a * b),
    "/": adopting(own["/"], (a, b) => a / b),
    "%": adopting(own["%"], (a, b) => a % b),
    "**": adopting(own["**"], (a, b) => a ** b),
    "<": adopting(own["<"], (a, b) => a < b),
    "<=": adopting(own["<="], (a, b) => a <= b),
    ">": adopting(own[">"], (a, b) => a > b),
    ">=": adopting(own[">="], (a, b) => a >= b),
    "==": adopting(own["=="], (a, b) => a == b),
    ...bitHandlers((value) => {
      const x = adopt(value, arithmetic);
      return arithmetic.isLong(x) || typeof x === "number" ? x : undefined;
    }),
    "-x": (a) => negate(a, undefined),
    "+x": (a) => plus(a, undefined),
  };
}

const isObject = (value: unknown): boolean => Object(value) === value;
