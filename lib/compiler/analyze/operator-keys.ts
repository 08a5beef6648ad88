// An operator's key is its token, with an `x` after it if it is unary: "+", "-x".
import { hasOpenTable } from "../shortcuts.js";
import type { Scope } from "./scopes.js";
import type { Site } from "./sites.js";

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

export const isComparison = (key: string): boolean => /^[<>]=?$/.test(key) || isEquality(key);

/** Whether TypeScript may narrow an operand's type by it. */
export const narrows = (key: string): boolean =>
  isEquality(key) || key === "in" || key === "instanceof";

/** Whether an operator stands as a condition, and is one of those whose result is meant to be tested. */
export const isCondition = (key: string, { use }: Site): boolean =>
  (use === "test" || use === "branch") && (isComparison(key) || /^([&|^]|~x)$/.test(key));

/** What the tables must know of where an operator stands: as a condition, in `a += b`, or in `a++`. */
export type Role = "test" | "assign" | "increment" | undefined;

/** `key` is that of the site's last operator. */
export function roleOf(key: string, site: Site): Role {
  if (site.kind === "update")
    return key === "+" && site.scope.environment.hasPrimitives ? "increment" : undefined;
  const role = site.kind === "assignment" ? "assign" : isCondition(key, site) ? "test" : undefined;
  return role && hasOpenTable(site.scope.environment) ? role : undefined;
}

export const isLogical = (assignment: string): boolean => /^(&&|\|\||\?\?)=/.test(assignment);
