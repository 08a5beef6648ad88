// One pass over the tree, in source order. It says how each value is used, and hands each node to
// the function that finds the sites of its construct.
import type {
  AnyNode,
  AssignmentProperty,
  Class,
  ConditionalExpression,
  IfStatement,
  MethodDefinition,
  Property,
  PropertyDefinition,
  VariableDeclaration,
} from "acorn";
import { childrenOf } from "../ast.js";
import { NATIVE } from "../directives/environment.js";
import { problems } from "../errors.js";
import { MAX_CHAIN, MAX_DEPTH } from "../limits.js";
import type { AccessorProperty } from "../parse/nodes.js";
import {
  visitExpressionStatement,
  visitFunction,
  visitStatements,
  visitStaticBlock,
  visitTry,
} from "./find-bodies.js";
import { visitChain, visitDecorators, visitNew } from "./find-members.js";
import { findTripwire, visitJsx, visitLiteral, visitName, visitSpread } from "./find-values.js";
import {
  visitAssignment,
  visitBinary,
  visitLogical,
  visitSwitch,
  visitUnary,
  visitUpdate,
} from "./find-operators.js";
import { visitForChecker } from "./for-checker.js";
import { spareSpecifier } from "./for-tools.js";
import { isSignedNumber } from "./literal-kinds.js";
import { spareKey } from "./native.js";
import { visitDeclaring } from "./file-variables.js";
import { conditionKeyOf } from "./operator-keys.js";
import { isTested, isWritten, type Use } from "./sites.js";
import { enter, visitAround, type Walk } from "./state.js";
import { getsOwnFunction, visitDetached } from "./temporaries.js";

export function visit(this: Walk, node: AnyNode, use: Use = "read"): void {
  const { depth } = this;
  if (node.type !== "Property" && ++this.depth > MAX_DEPTH)
    throw this.source.error(problems.tooDeep(), node.start);
  if (!this.canDeclare && !isWritten(use) && getsOwnFunction(node, this)) {
    this.canDeclare = true;
    visitAround("initializer", node, use, this);
    this.canDeclare = false;
  } else if (this.isForChecker) {
    visitForChecker(node, this, use, visitNode);
  } else {
    visitNode(node, this, use);
  }
  this.depth = depth;
}

function visitNode(node: AnyNode, walk: Walk, use: Use): void {
  switch (node.type) {
    case "Identifier":
      return visitName(node, walk, use);
    case "MemberExpression":
    case "CallExpression":
    case "TaggedTemplateExpression":
      return visitChain(node, walk, use);
    case "Literal":
    case "ArrayExpression":
    case "ObjectExpression":
    case "TemplateLiteral":
      return visitLiteral(node, walk, use);
    case "ExpressionStatement":
      return visitExpressionStatement(node, walk);
    case "BinaryExpression":
      return visitBinary(node, walk, use);
    case "LogicalExpression":
      return visitLogical(node, walk, use);
    case "AssignmentExpression":
      return visitAssignment(node, walk, use);
    case "UpdateExpression":
      return visitUpdate(node, walk, use);
    case "UnaryExpression":
      return isSignedNumber(node) ? visitLiteral(node, walk, use) : visitUnary(node, walk, use);
    case "ParenthesizedExpression":
    case "ChainExpression":
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return walk.visit(node.expression, use);
    case "SpreadElement":
      return visitSpread(node, walk, use);
    case "NewExpression":
      return visitNew(node, walk);
    case "IfStatement":
      return visitBranches(node, walk, "read");
    case "ConditionalExpression":
      return visitBranches(node, walk, isTested(use) ? use : "read");
    case "SequenceExpression":
      for (const each of node.expressions)
        walk.visit(each, isTested(use) && each === node.expressions.at(-1) ? use : "read");
      return;
    case "BlockStatement":
    case "TSModuleBlock": {
      const outer = enter(node, walk);
      if (node === walk.template) visitDetached(walk, () => visitStatements(node.body, walk));
      else visitStatements(node.body, walk);
      walk.scope = outer;
      return;
    }
    case "FunctionDeclaration":
      return visitDeclaring(node.id, walk, () => visitFunction(node, walk));
    case "FunctionExpression":
    case "ArrowFunctionExpression":
      return visitFunction(node, walk);
    case "VariableDeclaration":
      return visitDeclaration(node, walk);
    case "Property":
    case "MethodDefinition":
    case "PropertyDefinition":
    case "AccessorProperty":
      return visitProperty(node, walk, use);
    case "AssignmentPattern":
      walk.visit(node.left, "write");
      return walk.visit(node.right);
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
    case "TSParameterProperty":
      for (const child of childrenOf(node))
        if (child.type !== "Decorator") walk.visit(child, "write");
      return;
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "DoWhileStatement":
    case "CatchClause":
      return visitClauses(node, walk);
    case "SwitchStatement":
      return visitSwitch(node, walk);
    case "TryStatement":
      return visitTry(node, walk);
    case "ClassDeclaration":
      return visitDeclaring(node.id, walk, () => visitClass(node, walk));
    case "ClassExpression":
      return visitClass(node, walk);
    case "StaticBlock":
      return visitStaticBlock(node, walk);
    case "LabeledStatement":
      return walk.visit(node.body);
    case "ExportNamedDeclaration":
      return node.declaration ? walk.visit(node.declaration) : undefined;
    case "ReturnStatement":
    case "ThrowStatement":
      return node.argument ? walk.visit(node.argument) : undefined;
    case "JSXElement":
    case "JSXFragment":
      return visitJsx(node, walk);
    case "TSEnumDeclaration":
      return visitEnum(node, walk);
    case "ImportDeclaration":
      return findTripwire(node, walk);
    case "ThisExpression":
    case "BreakStatement":
    case "ContinueStatement":
    case "MetaProperty":
    case "TSImportEqualsDeclaration":
    case "ExportAllDeclaration":
      return;
    default:
      if (node.type === "WithStatement") walk.variables.giveUp();
      for (const child of childrenOf(node)) {
        if (node.type === "ImportExpression") spareSpecifier(child, walk);
        walk.visit(child);
      }
  }
}

function visitDeclaration({ kind, declarations }: VariableDeclaration, walk: Walk): void {
  for (const declarator of declarations) {
    const { id, init, end } = declarator;
    const isStored = kind === "const" && conditionKeyOf(declarator) !== undefined;
    visitDeclaring(id, walk, () => {
      walk.variables.noteWrite(id, walk.scope, init ?? null, kind === "var" ? 0 : end);
      walk.visit(id, "write");
      if (!init) return;
      const count = walk.sites.length;
      walk.visit(init, id.type === "ArrayPattern" ? "unpacked" : isStored ? "stored" : "read");
      if (walk.hasTypes && kind === "const")
        walk.enums.noteConstant(id, init, walk.scope, walk.sites.length > count);
    });
  }
}

/** An else-if ladder is flat to its author, so it does not count as nesting. */
function visitBranches(first: IfStatement | ConditionalExpression, walk: Walk, use: Use): void {
  let node: AnyNode | null | undefined = first;
  for (let length = 1; node?.type === first.type; length++) {
    if (length > MAX_CHAIN) throw walk.source.error(problems.tooDeep(), node.start);
    walk.visit(node.test, "test");
    walk.visit(node.consequent, use);
    node = node.alternate;
  }
  if (node) walk.visit(node, use);
}

/** A loop, or a `catch`. */
function visitClauses(node: AnyNode, walk: Walk): void {
  const { left, right, param, test, update, body } = node as Record<string, any>;
  const outer = enter(node, walk);
  if (left?.type === "VariableDeclaration")
    walk.variables.noteWrite(left.declarations[0].id, walk.scope, undefined, body.start);
  else if (left) walk.variables.noteWrite(left, walk.scope);
  for (const child of childrenOf(node)) {
    if (child === left || child === param) walk.visit(child, "write");
    else if (child === test) walk.visit(child, "test");
    else if (child === update) visitAround("step", child, "discard", walk);
    else walk.visit(child, child === right && node.type === "ForOfStatement" ? "unpacked" : "read");
  }
  walk.scope = outer;
}

function visitClass(node: Class & AnyNode, walk: Walk): void {
  visitDecorators(node, walk);
  const outer = enter(node, walk);
  if (node.superClass) walk.visit(node.superClass, "link");
  visitStatements(node.body.body, walk);
  walk.scope = outer;
}

function visitProperty(
  node: Property | AssignmentProperty | MethodDefinition | PropertyDefinition | AccessorProperty,
  walk: Walk,
  use: Use,
): void {
  if (node.type !== "Property") visitDecorators(node, walk);
  if (node.type === "AccessorProperty") walk.needsTransform ??= node;
  if (node.computed) {
    spareKey(node.key, walk);
    walk.visit(node.key, "link");
  }
  if (node.type === "Property")
    return walk.visit(node.value, node.shorthand && use !== "write" ? "shorthand" : use);
  if (!node.value) return;
  if (node.type === "MethodDefinition" && node.kind === "constructor")
    walk.constructors.add(node.value);
  const { canDeclare } = walk;
  const outer = enter(node, walk);
  walk.canDeclare = false;
  walk.visit(node.value);
  walk.canDeclare = canDeclare;
  walk.scope = outer;
}

/** TypeScript works out an enum's values itself, so they stay native. */
function visitEnum(node: AnyNode, walk: Walk): void {
  const outer = enter(node, walk, NATIVE);
  walk.enums.note(node);
  for (const child of childrenOf(node)) walk.visit(child);
  walk.scope = outer;
}
