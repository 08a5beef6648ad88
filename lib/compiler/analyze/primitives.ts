// JavaScript's own operators give only primitives, and two primitives never dispatch.
import type { AnyNode } from "acorn";
import { unwrap } from "../ast.js";
import { factoryOf, kindOf } from "./literal-kinds.js";
import { isLogical, isOffered } from "./operator-keys.js";
import type { Scope } from "./scopes.js";

/** Whether an expression is a primitive, given that the variables which pass `test` are. */
export function givesPrimitive(
  root: AnyNode,
  scope: Scope,
  spared: ReadonlySet<AnyNode>,
  test: (name: string) => boolean,
): boolean {
  const pending = [root];
  for (let next; (next = pending.pop());) {
    const node = unwrap(next);
    const kind = kindOf(node);
    if (kind) {
      const isObject = kind === "object" || kind === "array" || kind === "regexp";
      if (isObject || factoryOf(node, scope, spared)) return false;
    } else if (node.type === "Identifier") {
      if (!test(node.name)) return false;
    } else {
      const parts = partsOf(node, scope);
      if (!parts) return false;
      pending.push(...parts);
    }
  }
  return true;
}

/** The parts that must be primitives for the whole to be one. Undefined if that would not be enough. */
function partsOf(node: AnyNode, scope: Scope): AnyNode[] | undefined {
  switch (node.type) {
    case "Literal":
      return [];
    case "UnaryExpression":
      return operandsOf(`${node.operator}x`, [node.argument], scope);
    case "UpdateExpression":
      return operandsOf("+", [node.argument], scope);
    case "BinaryExpression":
      return operandsOf(node.operator, [node.left, node.right], scope);
    case "AssignmentExpression":
      if (node.operator === "=") return [node.right];
      if (isLogical(node.operator)) return [node.left, node.right];
      return operandsOf(node.operator.slice(0, -1), [node.left, node.right], scope);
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

function operandsOf(key: string, operands: AnyNode[], scope: Scope): AnyNode[] | undefined {
  if (!isOffered(key, scope)) return [];
  return scope.environment.hasPrimitives ? undefined : operands;
}
