import type { AnyNode } from "acorn";
import { unwrap } from "../ast.js";
import type { Environment } from "../directives/environment.js";
import { factoryOf, kindOf, type Analysis } from "./literals.js";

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
export function isOffered(key: string, { tables, hasPrimitives }: Environment): boolean {
  if (tables.length === 0 || !OPERATOR_NAMES.has(key)) return false;
  return hasPrimitives || (key !== "===" && key !== "!==");
}

/**
 * The variables that must be primitives for an expression to be one. Undefined if it may be an object
 * whatever they are. JavaScript's own operators give only primitives, and two primitives never dispatch.
 */
export function restsOn(
  root: AnyNode,
  environment: Environment,
  cx: Analysis,
): string[] | undefined {
  const names: string[] = [];
  const pending = [root];
  for (let next; (next = pending.pop());) {
    const node = unwrap(next);
    const kind = kindOf(node);
    if (kind) {
      const isObject = kind === "object" || kind === "array" || kind === "regexp";
      if (isObject || factoryOf(node, kind, cx, environment)) return undefined;
    } else if (node.type === "Identifier") {
      names.push(node.name);
    } else {
      const parts = partsOf(node, environment);
      if (!parts) return undefined;
      pending.push(...parts);
    }
  }
  return names;
}

function partsOf(node: AnyNode, environment: Environment): AnyNode[] | undefined {
  const operands = (key: string, ...all: AnyNode[]): AnyNode[] | undefined => {
    if (!isOffered(key, environment)) return [];
    return environment.hasPrimitives ? undefined : all;
  };
  switch (node.type) {
    case "Literal":
      return [];
    case "UnaryExpression":
      return operands(`${node.operator}x`, node.argument);
    case "UpdateExpression":
      return operands("+", node.argument);
    case "BinaryExpression":
      return operands(node.operator, node.left, node.right);
    case "AssignmentExpression":
      if (node.operator === "=") return [node.right];
      if (/^(&&|\|\||\?\?)=/.test(node.operator)) return [node.left, node.right];
      return operands(node.operator.slice(0, -1), node.left, node.right);
    case "LogicalExpression":
      return [node.left, node.right];
    case "ConditionalExpression":
      return [node.consequent, node.alternate];
    case "SequenceExpression":
      return node.expressions.slice(-1);
    default:
      return undefined;
  }
}
