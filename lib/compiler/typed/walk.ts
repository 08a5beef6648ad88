// One pass over the tree, in source order. It binds, and spares literals, as the compiler's walk does.
import type {
  AnyNode,
  CallExpression,
  Function as FunctionNode,
  Identifier,
  NewExpression,
  SwitchStatement,
} from "acorn";
import { spareSpecifier } from "../analyze/for-tools.js";
import { isSignedNumber } from "../analyze/literals.js";
import { spareArguments, spareKey, spareTypeName } from "../analyze/native.js";
import { childrenOf, decoratorsOf, isTypeOnly, unwrap } from "../ast.js";
import { stepsIn } from "../directives/collect.js";
import { layer } from "../directives/environment.js";
import { visitIdentifier, visitShorthand, visitTagName } from "./builtins.js";
import { startOf, type Context, type Use } from "./context.js";
import { visitLiteral, visitWrapper } from "./literals.js";
import { isReference, visitMember } from "./members.js";
import { losesNarrowing, visitDiscriminant, visitTwice } from "./narrowing.js";
import { openOffer } from "./offers.js";
import { visitAssignment, visitBinary, visitUnary, visitUpdate } from "./operators.js";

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
      for (const side of [node.left, node.right]) {
        // What is said twice loses a getter's type, which the value of `a.km || 0` needs.
        const narrows =
          unwrap(side).type === "BinaryExpression" ||
          (side === node.left && node.operator === "&&");
        cx.visit(side, use === "test" || narrows ? "test" : "read");
      }
      return;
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

function visitStatement(node: AnyNode, cx: Context): void {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      cx.scopes.enter(node);
      visitStatements(node.body, cx);
      return cx.scopes.leave();
    case "ClassDeclaration":
    case "ClassExpression":
      visitAll(decoratorsOf(node), cx);
      cx.scopes.enter(node);
      if (node.superClass) cx.visit(node.superClass, "link");
      visitStatements(node.body.body, cx);
      return cx.scopes.leave();
    case "SwitchStatement":
      return visitSwitch(node, cx);
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "CatchClause":
      cx.scopes.enter(node);
      visitChildren(node, cx);
      return cx.scopes.leave();
    case "LabeledStatement":
      return cx.visit(node.body);
    case "ExportNamedDeclaration":
      return node.declaration ? cx.visit(node.declaration) : undefined;
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "TSImportEqualsDeclaration":
    case "TSEnumDeclaration":
      return;
    default:
      return visitChildren(node, cx);
  }
}

function visitChildren(node: AnyNode, cx: Context): void {
  const { test, update, left, param } = node as Record<string, any>;
  for (const child of childrenOf(node)) {
    if (child === left || child === param) cx.visit(child, "write");
    else cx.visit(child, child === test ? "test" : child === update ? "discard" : "read");
  }
}

function visitAll(nodes: readonly AnyNode[], cx: Context): void {
  for (const node of nodes) cx.visit(node);
}

/** Where a line break stood for a semicolon, a bracket on the next line must not undo that. */
function visitStatements(statements: readonly AnyNode[], cx: Context): void {
  const { edits, source } = cx;
  let previous: AnyNode | undefined;
  for (const statement of statements) {
    const mark = edits.length;
    if (!cx.hasTypes || !isTypeOnly(statement)) cx.visit(statement);
    if (previous && source.text[previous.end - 1] !== ";") {
      const first = edits.textAt(startOf(statement, cx), mark) ?? source.text[statement.start];
      if (/^[([`]/.test(first)) edits.at(previous.end).glue(";");
    }
    previous = statement;
  }
}

function visitSwitch(node: SwitchStatement, cx: Context): void {
  const close = visitDiscriminant(node, cx);
  cx.scopes.enter(node);
  for (const { test, consequent } of node.cases) {
    if (test) {
      spareTypeName(test, node.discriminant, cx);
      cx.visit(test);
    }
    visitStatements(consequent, cx);
  }
  cx.scopes.leave();
  close?.();
}

function visitFunction(node: FunctionNode & AnyNode, cx: Context): void {
  const { environment } = cx;
  const { body } = node;
  if (body.type === "BlockStatement")
    cx.environment = layer(environment, stepsIn(body.body, cx.directives));
  cx.scopes.enter(node);
  for (const param of node.params) {
    visitAll(decoratorsOf(param), cx);
    cx.visit(param, "write");
  }
  cx.visit(body);
  cx.scopes.leave();
  cx.environment = environment;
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
