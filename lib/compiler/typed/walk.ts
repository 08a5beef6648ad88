// One pass over the tree, in source order. It binds, and spares literals, as the compiler's walk does.
import type { AnyNode, CallExpression, Identifier, LogicalExpression, NewExpression } from "acorn";
import { spareSpecifier } from "../analyze/for-tools.js";
import { isSignedNumber } from "../analyze/literals.js";
import { spareArguments, spareKey } from "../analyze/native.js";
import { childrenOf, decoratorsOf, unwrap } from "../ast.js";
import { visitAssignment, visitUpdate } from "./assignments.js";
import { visitIdentifier, visitShorthand, visitTagName } from "./builtins.js";
import { linksOf, startOf, visitAll, type Context, type Use } from "./context.js";
import { visitLiteral, visitWrapper } from "./literals.js";
import { isReference, visitMember } from "./members.js";
import { losesNarrowing, visitTwice } from "./narrowing.js";
import { openOffer } from "./offers.js";
import { visitBinary, visitUnary } from "./operators.js";
import { visitFunction, visitStatement } from "./statements.js";

export function visit(this: Context, node: AnyNode, use: Use = "read"): void {
  this.deepest = Math.max(this.deepest, ++this.depth);
  const closeOffer = openOffer(node, this, use);
  if (losesNarrowing(node, this, use)) visitTwice(node, this, () => visitNode(node, this, "read"));
  else visitNode(node, this, use);
  closeOffer?.();
  this.depth--;
}

function visitNode(node: AnyNode, cx: Context, use: Use): void {
  switch (node.type) {
    case "Identifier":
      return visitIdentifier(node, cx, use);
    case "MemberExpression":
      return visitMember(node, cx, use);
    case "CallExpression":
    case "NewExpression":
      return visitCall(node, cx, use);
    case "TaggedTemplateExpression":
      cx.visit(node.tag, "call");
      return visitAll(node.quasi.expressions, cx);
    case "Literal":
    case "ArrayExpression":
    case "ObjectExpression":
    case "TemplateLiteral":
      return visitLiteral(node, cx, use);
    case "UnaryExpression":
      return isSignedNumber(node) ? visitLiteral(node, cx, use) : visitUnary(node, cx);
    case "BinaryExpression":
      return visitBinary(node, cx);
    case "AssignmentExpression":
      return visitAssignment(node, cx, use);
    case "UpdateExpression":
      return visitUpdate(node, cx, use);
    case "LogicalExpression":
      return visitLogical(node, cx, use);
    case "ParenthesizedExpression":
    case "TSAsExpression":
    case "TSTypeAssertion":
      return visitWrapper(node, cx, use);
    case "ChainExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSInstantiationExpression":
      return cx.visit(node.expression, use);
    case "SpreadElement":
      return cx.visit(node.argument, use);
    case "ExpressionStatement":
      return node.directive === undefined ? cx.visit(node.expression, "discard") : undefined;
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
      visitAll(decoratorsOf(node), cx);
      if (node.computed) {
        spareKey(node.key, cx);
        cx.visit(node.key, "link");
      }
      if (node.type !== "Property" || !node.shorthand)
        return node.value ? cx.visit(node.value, use) : undefined;
      visitShorthand(node.key as Identifier, cx);
      return cx.visit(node.value, use === "write" ? use : "link");
    case "VariableDeclarator":
      cx.visit(node.id, "write");
      return node.init ? cx.visit(node.init) : undefined;
    case "AssignmentPattern":
      cx.visit(node.left, "write");
      return cx.visit(node.right);
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
    case "TSParameterProperty":
      for (const child of childrenOf(node))
        if (child.type !== "Decorator") cx.visit(child, "write");
      return;
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return visitFunction(node, cx);
    case "Decorator":
      return visitRestricted(node.expression, cx);
    case "ImportExpression":
      for (const child of childrenOf(node)) spareSpecifier(child, cx);
      return visitAll(childrenOf(node), cx);
    case "JSXOpeningElement":
    case "JSXClosingElement":
      visitTagName(node.name, cx);
      return visitAll(node.attributes ?? [], cx);
    case "JSXAttribute":
      return node.value && node.value.type !== "Literal" ? cx.visit(node.value) : undefined;
    default:
      return visitStatement(node, cx);
  }
}

function visitLogical(node: LogicalExpression, cx: Context, use: Use): void {
  const { operator } = node;
  const isLink = (left: AnyNode): left is LogicalExpression =>
    left.type === "LogicalExpression" && left.operator === operator;
  const links = linksOf(node, ({ left }) => isLink(left) && left, cx).reverse();
  for (const side of [links[0].left, ...links.map(({ right }) => right)]) {
    // What is said twice loses a getter's type, which the value of `a.km || 0` needs.
    const narrows =
      unwrap(side).type === "BinaryExpression" || (operator === "&&" && side !== node.right);
    cx.visit(side, use === "test" || narrows ? "test" : "read");
  }
}

function visitCall(node: CallExpression | NewExpression, cx: Context, use: Use): void {
  if (use === "discard" && isReference(node.callee)) cx.dottedAt = node.start;
  if (node.type === "CallExpression") cx.visit(node.callee, "call");
  else visitRestricted(node.callee, cx);
  spareArguments(node, cx);
  visitAll(node.arguments, cx);
}

/** Visits what follows `new` or `@`, where a call needs parentheses. */
function visitRestricted(node: AnyNode, cx: Context): void {
  const opening = cx.edits.at(startOf(node, cx));
  const mark = cx.edits.length;
  cx.visit(node, "link");
  if (cx.edits.textAt(opening.start, mark) === undefined) return;
  opening.glue("(");
  cx.edits.at(node.end).glue(")");
}
