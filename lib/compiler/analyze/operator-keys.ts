// An operator's key is its token, with an `x` after it if it is unary: "+", "-x".
import type { Scope } from "./scopes.js";

/** The operators that dispatch, with the name that each one's helper gets. */
export const OPERATOR_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "+": "add",
    "-": "subtract",
    "*": "multiply",
    "/": "divide",
    "%": "remainder",
    "**": "power",
    "&": "and",
    "|": "or",
    "^": "xor",
    "<<": "shiftLeft",
    ">>": "shiftRight",
    ">>>": "shiftUnsigned",
    "<": "less",
    "<=": "atMost",
    ">": "greater",
    ">=": "atLeast",
    "==": "equal",
    "!=": "unequal",
    "===": "same",
    "!==": "notSame",
    "-x": "negate",
    "+x": "plus",
    "~x": "invert",
  }),
);

/** Whether the tables in scope may see an operator's operands, and so give anything. */
export function isOffered(key: string, { environment }: Scope): boolean {
  if (environment.tables.length === 0 || !OPERATOR_NAMES.has(key)) return false;
  return environment.hasPrimitives || (key !== "===" && key !== "!==");
}

const EQUALITIES = new Set(["==", "!=", "===", "!=="]);

export const isEquality = (key: string): boolean => EQUALITIES.has(key);

/** Whether TypeScript may narrow an operand's type by it. */
export const narrows = (key: string): boolean =>
  isEquality(key) || key === "in" || key === "instanceof";
