// One pass over the tree, in source order, that hands each node to the rewrite for its construct.
import type {
  AnyNode,
  AssignmentProperty,
  Class,
  ConditionalExpression,
  IfStatement,
  Property,
  PropertyDefinition,
  MethodDefinition,
} from "acorn";
import { spareSpecifier } from "../analyze/for-tools.js";
import { isSignedNumber } from "../analyze/literals.js";
import { spareKey } from "../analyze/native.js";
import { childrenOf, isAnonymousDefinition, isNamed } from "../ast.js";
import { visitFunction, visitInitializer, visitStatements, visitStaticBlock } from "./bodies.js";
import type { Context } from "./context.js";
import { problems } from "../errors.js";
import { MAX_CHAIN, MAX_DEPTH, MAX_EDITS } from "../limits.js";
import { visitAssignment, visitUpdate } from "./assignments.js";
import { visitIdentifier, visitShorthand } from "./builtins.js";
import { visitChain, visitDecorators, visitNew } from "./chains.js";
import { noteUnpacked, visitLiteral } from "./literals.js";
import { visitBinary, visitSwitch, visitUnary } from "./operators.js";
import { visitExpressionStatement, visitTry } from "./result.js";
import type { Use } from "../emit/support.js";
import type { AccessorProperty } from "../parse/nodes.js";
import { disarm } from "./tripwire.js";
import { noteConstant, visitEnum, visitJsx, visitNamespace } from "./typescript.js";

export function visit(this: Context, node: AnyNode, use: Use | "discard" = "read"): void {
  const { depth } = this;
  if (node.type !== "Property" && ++this.depth > MAX_DEPTH) {
    throw this.source.error(problems.tooDeep(), node.start);
  }
  if (this.out.edits.length > MAX_EDITS) {
    throw this.source.error(
      problems.tooLarge(MAX_EDITS, "edits, at two to a literal or an operator"),
      node.start,
    );
  }
  const { frame } = this;
  if (frame) {
    const { inUse } = frame;
    visitNode(node, this, use);
    frame.inUse = inUse;
  } else if (use !== "write" && isWrappable(node)) {
    visitInitializer(node, this);
  } else {
    visitNode(node, this, use);
  }
  this.depth = depth;
}

const UNWRAPPABLE = /Definition$|^(StaticBlock|AccessorProperty|SpreadElement|JSXEmptyExpression)$/;

/** Only an expression can be wrapped. A function or class would lose its name, and Svelte its rune. */
function isWrappable(node: AnyNode): boolean {
  return !UNWRAPPABLE.test(node.type) && !isAnonymousDefinition(node) && !isRune(node);
}

/** $state(…), $derived.by(…) */
function isRune(node: AnyNode): boolean {
  if (node.type !== "CallExpression") return false;
  const root = node.callee.type === "MemberExpression" ? node.callee.object : node.callee;
  return isNamed(root, "$state") || isNamed(root, "$derived");
}

function visitNode(node: AnyNode, cx: Context, use: Use | "discard"): void {
  switch (node.type) {
    case "Identifier":
      return visitIdentifier(node, cx, use === "write");
    case "MemberExpression":
    case "CallExpression":
    case "TaggedTemplateExpression":
      if (disarm(node, cx)) return;
      return visitChain(node, cx, use === "discard" ? "read" : use);
    case "Literal":
    case "ArrayExpression":
    case "ObjectExpression":
    case "TemplateLiteral":
      return visitLiteral(node, cx);
    case "ExpressionStatement":
      return visitExpressionStatement(node, cx);
    case "BinaryExpression":
    case "LogicalExpression":
      return visitBinary(node, cx);
    case "AssignmentExpression":
      return visitAssignment(node, cx, use === "discard");
    case "UpdateExpression":
      return visitUpdate(node, cx, use === "discard");
    case "UnaryExpression":
      return isSignedNumber(node) ? visitLiteral(node, cx) : visitUnary(node, cx);
    case "ParenthesizedExpression":
    case "ChainExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return cx.visit(node.expression, use);
    case "NewExpression":
      return visitNew(node, cx);
    case "IfStatement":
    case "ConditionalExpression":
      return visitBranches(node, cx);
    case "BlockStatement":
      cx.scopes.enter(node);
      visitStatements(node.body, cx);
      return cx.scopes.leave();
    case "FunctionDeclaration":
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return visitFunction(node, cx);
    case "VariableDeclarator":
      cx.visit(node.id, "write");
      if (node.init && node.id.type === "ArrayPattern") noteUnpacked(node.init, cx);
      return node.init ? cx.visit(node.init) : undefined;
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
      return visitProperty(node, cx, use === "write" ? use : "read");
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
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
      return visitLoop(node, cx);
    case "SwitchStatement":
      return visitSwitch(node, cx);
    case "TryStatement":
      return visitTry(node, cx);
    case "CatchClause":
      cx.scopes.enter(node);
      if (node.param) cx.visit(node.param, "write");
      cx.visit(node.body);
      return cx.scopes.leave();
    case "ClassDeclaration":
    case "ClassExpression":
      return visitClass(node, cx);
    case "StaticBlock":
      return visitStaticBlock(node, cx);
    case "LabeledStatement":
      return cx.visit(node.body);
    case "ExportNamedDeclaration":
      return node.declaration ? cx.visit(node.declaration) : undefined;
    case "VariableDeclaration":
      for (const declarator of node.declarations) {
        const { length } = cx.out.edits;
        cx.visit(declarator);
        if (cx.hasTypes && node.kind === "const")
          noteConstant(declarator, cx.out.edits.length > length, cx);
      }
      return;
    case "ReturnStatement":
    case "ThrowStatement":
      return node.argument ? cx.visit(node.argument) : undefined;
    case "JSXElement":
    case "JSXFragment":
      return visitJsx(node, cx);
    case "TSEnumDeclaration":
      return visitEnum(node, cx);
    case "TSModuleBlock":
      return visitNamespace(node, cx);
    case "ImportDeclaration":
      return void disarm(node, cx);
    case "ThisExpression":
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "TSImportEqualsDeclaration":
    case "ExportAllDeclaration":
      return;
    default:
      if (node.type === "ImportExpression")
        childrenOf(node).forEach((each) => spareSpecifier(each, cx));
      for (const child of childrenOf(node)) cx.visit(child);
  }
}

/** An else-if ladder is flat to its author, so it does not count as nesting. */
function visitBranches(first: IfStatement | ConditionalExpression, cx: Context): void {
  let node: AnyNode | null | undefined = first;
  for (
    let length = 1;
    node?.type === "IfStatement" || node?.type === "ConditionalExpression";
    length++
  ) {
    if (length > MAX_CHAIN) throw cx.source.error(problems.tooDeep(), node.start);
    cx.visit(node.test);
    cx.visit(node.consequent);
    node = node.alternate;
  }
  if (node) cx.visit(node);
}

function visitLoop(node: AnyNode, cx: Context): void {
  const { repeats } = cx;
  cx.repeats = true;
  cx.scopes.enter(node);
  for (const child of childrenOf(node)) {
    if (node.type === "ForOfStatement" && child === node.right) noteUnpacked(child, cx);
    if ("left" in node && child === node.left) cx.visit(child, "write");
    else cx.visit(child, "update" in node && child === node.update ? "discard" : "read");
  }
  cx.scopes.leave();
  cx.repeats = repeats;
}

function visitClass(node: Class & AnyNode, cx: Context): void {
  visitDecorators(node, cx);
  cx.scopes.enter(node);
  if (node.superClass) cx.visit(node.superClass);
  visitStatements(node.body.body, cx);
  cx.scopes.leave();
}

function visitProperty(
  node: Property | AssignmentProperty | MethodDefinition | PropertyDefinition | AccessorProperty,
  cx: Context,
  use: Use,
): void {
  if (node.type !== "Property") visitDecorators(node, cx);
  if (node.type === "AccessorProperty") cx.foreign ??= node;
  if (node.computed) {
    spareKey(node.key, cx);
    cx.visit(node.key);
  }
  if (node.type === "Property") {
    if (node.shorthand) visitShorthand(node.key, cx);
    return cx.visit(node.value, use);
  }
  const { frame, repeats } = cx;
  cx.frame = undefined;
  cx.repeats = true;
  if (node.value) cx.visit(node.value);
  cx.frame = frame;
  cx.repeats = repeats;
}
