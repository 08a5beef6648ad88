// A call around a receiver hides it from TypeScript's narrowing. So a condition that mentions such
// a member is said twice: once to be checked, and once as written, hidden, to narrow.
//
// if (a.km !== undefined)   →   if ((void (<a.km> !== undefined), a.km !== undefined))
import type { AnyNode } from "acorn";
import { isEquality } from "../analyze/native.js";
import { startOf, textOf, type Context, type Use } from "./context.js";
import { extensionsOf, isOptional, isReference, isSwapped } from "./members.js";

export function losesNarrowing(node: AnyNode, cx: Context, use: Use): boolean {
  if (cx.environment.extensions.size === 0) return false;
  if (node.type === "BinaryExpression") {
    const narrows = isEquality(node.operator) || /^in/.test(node.operator);
    return narrows && (isHidden(node.left, cx) || isHidden(node.right, cx));
  }
  if (use !== "test" || node.type === "ParenthesizedExpression") return false;
  if (node.type !== "CallExpression") return isHidden(node, cx);
  // It may be a type guard.
  return [node.callee, ...node.arguments].some((each) => isHidden(each, cx));
}

export function visitTwice(node: AnyNode, cx: Context, visit: () => void): void {
  // After a comma, an optional call narrows only in a comparison.
  const isCall = node.type === "ChainExpression" && node.expression.type === "CallExpression";
  cx.edits.at(startOf(node, cx)).glue("(void (");
  visit();
  cx.edits
    .at(node.end)
    .hide(`), ${textOf(node, cx)}${isCall ? " !== undefined" : ""}`)
    .glue(")");
}

/** a.km.b, typeof a.km, and a?.len(), which says that `a` is there */
function isHidden(node: AnyNode, cx: Context): boolean {
  if (node.type === "UnaryExpression")
    return node.operator === "typeof" && isHidden(node.argument, cx);
  if (node.type === "ParenthesizedExpression") return isHidden(node.expression, cx);
  if (node.type !== "ChainExpression") return isReference(node) && isSwapped(node, cx);
  for (let link: AnyNode = node.expression, use: Use = "read"; isOptional(link);) {
    if (extensionsOf(link, cx, use)) return true;
    use = link.type === "CallExpression" ? "call" : "read";
    const { callee, object, expression } = link as Record<string, any>;
    link = callee ?? object ?? expression;
  }
  return isHidden(node.expression, cx);
}
