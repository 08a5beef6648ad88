// The one expression that every rewritten operator ends in. The numbers' path is inline, and so is
// the native operator, which keeps its speed, its type feedback and its errors.
import type { AnyNode } from "acorn";
import { factoryOf, kindOf } from "../analyze/literals.js";
import { unwrap } from "../ast.js";
import type { Context } from "./context.js";
import type { Span } from "../directives/expand.js";
import { skipTrivia } from "../parse/trivia.js";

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

/** A temporary or a constant, with its type if the text fixes it. */
export interface Operand {
  code: string;
  type?: string;
}

// typeof a === "number" && typeof b === "number" || (r = $$add()(a, b)) === void 0 ? a + b : r
export function dispatch(
  key: string,
  operands: Operand[],
  result: string,
  native: string,
  cx: Context,
): string {
  const { environment } = cx;
  const [a, b] = operands;
  const dispatcher = cx.support.dispatcher(key, OPERATOR_NAMES.get(key)!, environment);
  const offer = `(${result} = ${dispatcher}(${b ? `${a.code}, ${b.code}` : a.code})) === void 0`;
  if (environment.hasPrimitives) return `${offer} ? ${native} : ${result}`;

  // Beside a string, the likely operand is a string.
  const likely = a.type ?? b?.type ?? "number";
  const checks = operands
    .filter(({ type }) => !type)
    .map(({ code }) => `typeof ${code} === "${likely}"`);
  return `${checks.join(" && ")} || ${offer} ? ${native} : ${result}`;
}

/** The type of an operand that is a primitive whatever happens. */
export function primitiveType(operand: AnyNode, cx: Context): string | undefined {
  const node = unwrap(operand);
  const kind = kindOf(node);
  if (kind && factoryOf(node, kind, cx)) return undefined;
  if (kind === "integer" || kind === "float") return "number";
  if (kind === "string" || kind === "template") return "string";
  if (kind === "bigint") return kind;
  if (node.type === "Literal") return typeof node.value === "boolean" ? "boolean" : undefined;
  if (node.type !== "UnaryExpression") return undefined;
  if (node.operator === "typeof") return "string";
  return node.operator === "!" ? "boolean" : undefined;
}

/** The operator's token after an operand, with one space that follows it. */
export function tokenAfter(operand: AnyNode, operator: string, cx: Context): Span {
  const { text } = cx.source;
  const start = skipTrivia(text, operand.end, cx.format);
  const end = start + operator.length;
  return { start, end: text[end] === " " ? end + 1 : end };
}
