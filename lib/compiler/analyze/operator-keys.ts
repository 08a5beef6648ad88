// An operator's key is its token, with an `x` after it if it is unary: "+", "-x".
import type { VariableDeclarator } from "acorn";
import { unwrap } from "../ast.js";
import { hasOpenTable } from "../shortcuts.js";
import type { Scope } from "./scopes.js";
import { isTested, type Site } from "./sites.js";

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

/** Whether an operator's result is meant to be tested. */
const givesCondition = (key: string): boolean => isComparison(key) || /^([&|^]|~x)$/.test(key);

/** Whether such an operator stands as a condition. */
export const isCondition = (key: string, { use }: Site): boolean =>
  isTested(use) && givesCondition(key);

/** The key of such an operator, if it is all of a variable's initializer. */
export function conditionKeyOf({ id, init }: VariableDeclarator): string | undefined {
  const node = init && id.type === "Identifier" ? unwrap(init) : undefined;
  if (node?.type !== "BinaryExpression" && node?.type !== "UnaryExpression") return undefined;
  const key = node.type === "UnaryExpression" ? `${node.operator}x` : node.operator;
  return givesCondition(key) ? key : undefined;
}

/** What the tables must know of where an operator stands: `if (a < b)`, `const c = a < b`, `a += b` or `a++` and `a--`. */
export type Role = "test" | "store" | "assign" | "increment" | undefined;

/** `key` is that of the site's last operator. */
export function roleOf(key: string, site: Site): Role {
  const { environment } = site.scope;
  if (site.kind === "update") return environment.hasPrimitives ? "increment" : undefined;
  if (!hasOpenTable(environment)) return undefined;
  if (site.kind === "assignment") return "assign";
  return site.use === "stored" ? "store" : isCondition(key, site) ? "test" : undefined;
}

export const isLogical = (assignment: string): boolean => /^(&&|\|\||\?\?)=/.test(assignment);
