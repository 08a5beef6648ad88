// A call around a receiver or an operand hides it from TypeScript's narrowing. So such a condition
// is said twice: once to be checked, and once as written, hidden, to narrow.
import type { AnyNode } from "acorn";
import { hasOptional, innerOf, isReference, keysOf } from "../analyze/references.js";
import type { Scope } from "../analyze/scopes.js";
import type { Site, Use } from "../analyze/sites.js";
import { skipNonNull } from "../ast.js";
import { tokenAfter } from "../parse/trivia.js";
import { copyOf, startOf, type Context } from "./context.js";
import { isTypedEquality, typedExtensions } from "./left-alone.js";
import { isSwapped } from "./members.js";

// if (a.km !== undefined)   →   if ((void (<a.km> !== undefined), a.km !== undefined))
export function writeNarrowing(site: Site<"narrowing">, cx: Context): void {
  const { node } = site;
  if (!losesNarrowing(site, cx)) return;
  // After a comma, an optional call narrows only in a comparison.
  const isCall = node.type === "ChainExpression" && node.expression.type === "CallExpression";
  const isOptional = isCall && isHidden(node, site.scope);
  cx.edits.at(startOf(node, cx)).glue("(void (");
  cx.writeUntil(node.end);
  cx.edits
    .at(node.end)
    .hide(`), ${cx.source.slice(node)}${isOptional ? " !== undefined" : ""}`)
    .glue(")");
}

const NARROWING_USES = new Set<Use>(["test", "branch", "outcome"]);

function losesNarrowing({ node, scope, use }: Site<"narrowing">, cx: Context): boolean {
  if (node.type === "BinaryExpression") {
    if (node.operator === "in" && scope.environment.indexing.length > 0) return true;
    if (NARROWING_USES.has(use) && isTypedEquality(node, scope, cx)) return true;
    return isHidden(node.left, scope) || isHidden(node.right, scope);
  }
  const call = skipNonNull(node.type === "ChainExpression" ? node.expression : node);
  // It may be a type guard.
  const parts = call.type === "CallExpression" ? [call.callee, ...call.arguments] : [];
  return [node, ...parts].some((each) => isHidden(each, scope));
}

/** a.km.b, typeof a.km, and a?.len(), which says that `a` is there */
function isHidden(node: AnyNode, scope: Scope): boolean {
  if (node.type === "UnaryExpression")
    return node.operator === "typeof" && isHidden(node.argument, scope);
  if (node.type === "ParenthesizedExpression") return isHidden(node.expression, scope);
  if (node.type !== "ChainExpression") return isReference(node) && isSwapped(node, scope);
  let use: Use = "read";
  for (
    let link = skipNonNull(node.expression);
    hasOptional(link);
    link = skipNonNull(innerOf(link)!)
  ) {
    if (keysOf(link, scope) || typedExtensions(link, use, scope).length > 0) return true;
    use = link.type === "CallExpression" ? "call" : "read";
  }
  return isHidden(node.expression, scope);
}

// A switch narrows only by a member as written. Where that is a getter's, it has no type, so a
// hidden `default` asks again whether the cases cover every value.
//
// switch (a.km) { case 1: … }   →
// { void (<a.km>); switch (a.km) { default: switch ($$().rest(a, <a.km>)) { case 1: … throw 0; } break; case 1: … } }
export function writeSwitch({ node, scope }: Site<"switch">, cx: Context): void {
  const { start, end, discriminant, cases } = node;
  const { source, edits } = cx;
  if (!isHidden(discriminant, scope)) return;
  const copy = copyOf(discriminant, cx);
  const parenthesis = tokenAfter(discriminant, ")", cx);
  edits.at(start, start + "switch".length).glue("{ void");
  cx.writeUntil(discriminant.end);
  edits.at(parenthesis.end).hide(`; switch (${source.slice(discriminant)})`);
  const member = discriminant.type === "ChainExpression" ? discriminant.expression : discriminant;
  if (member.type === "MemberExpression" && cases.every(({ test }) => test)) {
    const rest = `${cx.declared.call}.rest(${source.slice(member.object)}, ${copy})`;
    const labels = cases.map(({ test }) => `case ${source.slice(test!)}: `).join("");
    edits
      .at(tokenAfter(parenthesis, "{", cx).end)
      .hide(` default: switch (${rest}) { ${labels}case "~none": throw 0; } break;`);
  }
  cx.writeUntil(end);
  edits.at(end).glue(" }");
}
