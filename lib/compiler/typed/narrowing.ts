// A call around a receiver or an operand hides it from TypeScript's narrowing. So such a condition
// is said twice: once to be checked, and once as written, hidden, to narrow.
//
// if (a.km !== undefined)   →   if ((void (<a.km> !== undefined), a.km !== undefined))
import type { AnyNode, SwitchStatement } from "acorn";
import { isEquality } from "../analyze/native.js";
import { skipTrivia } from "../parse/trivia.js";
import { copyOf, startOf, textOf, type Context, type Use } from "./context.js";
import { extensionsOf, isOptional, isReference, isSwapped } from "./members.js";
import { dispatchesEquality } from "./operators.js";

export function losesNarrowing(node: AnyNode, cx: Context, use: Use): boolean {
  if (use === "test" && node.type === "BinaryExpression" && dispatchesEquality(node, cx))
    return true;
  if (cx.environment.extensions.size === 0) return false;
  if (node.type === "BinaryExpression") {
    const narrows = isEquality(node.operator) || node.operator.startsWith("in");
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

// A switch narrows only by a member as written. Where that is a getter's, it has no type, so a
// hidden `default` asks again whether the cases cover every value.
//
// switch (a.km) { case 1: … }   →
// { void (<a.km>); switch (a.km) { default: switch ($$().rest(a, <a.km>)) { case 1: … throw 0; } break; case 1: … } }
export function visitDiscriminant(node: SwitchStatement, cx: Context): (() => void) | undefined {
  const { start, end, discriminant, cases } = node;
  if (cx.environment.extensions.size === 0 || !isHidden(discriminant, cx)) {
    cx.visit(discriminant);
    return undefined;
  }
  const after = (offset: number): number => skipTrivia(cx.source.text, offset, cx.format) + 1;
  cx.edits.at(start, start + "switch".length).glue("{ void");
  cx.visit(discriminant);
  cx.edits.at(after(discriminant.end)).hide(`; switch (${textOf(discriminant, cx)})`);
  const member = discriminant.type === "ChainExpression" ? discriminant.expression : discriminant;
  if (member.type === "MemberExpression" && cases.every(({ test }) => test)) {
    const rest = `${cx.support.call}.rest(${textOf(member.object, cx)}, ${copyOf(discriminant, cx)})`;
    const labels = cases.map(({ test }) => `case ${textOf(test!, cx)}: `).join("");
    cx.edits
      .at(after(after(discriminant.end)))
      .hide(` default: switch (${rest}) { ${labels}case "~none": throw 0; } break;`);
  }
  return () => cx.edits.at(end).glue(" }");
}
