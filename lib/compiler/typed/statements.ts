// Statements, classes and functions: where scopes open and directives take effect.
import type {
  AnyNode,
  ConditionalExpression,
  Function as FunctionNode,
  IfStatement,
  SwitchStatement,
} from "acorn";
import { spareTypeName } from "../analyze/native.js";
import { childrenOf, decoratorsOf, isTypeOnly } from "../ast.js";
import { stepsIn } from "../directives/collect.js";
import { layer } from "../directives/environment.js";
import { linksOf, startOf, visitAll, type Context } from "./context.js";
import { visitDiscriminant } from "./narrowing.js";

/** Also takes any node that only holds others. */
export function visitStatement(node: AnyNode, cx: Context): void {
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
    case "IfStatement":
    case "ConditionalExpression":
      return visitBranches(node, cx);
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

function visitBranches(first: IfStatement | ConditionalExpression, cx: Context): void {
  const next = ({ alternate }: typeof first): typeof first | false =>
    alternate?.type === first.type && (alternate as typeof first);
  const links = linksOf(first, next, cx);
  for (const { test, consequent } of links) {
    cx.visit(test, "test");
    cx.visit(consequent);
  }
  const { alternate } = links.at(-1)!;
  if (alternate) cx.visit(alternate);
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

export function visitFunction(node: FunctionNode & AnyNode, cx: Context): void {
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
