import type { AnyNode } from "acorn";

const FUNCTION = "id? params* body";
const CLASS = "id? superClass? body";

/** Each node's children, in source order. `?` marks an optional one and `*` a list. */
const GRAMMAR: Record<AnyNode["type"], string> = {
  ArrayExpression: "elements*",
  ArrayPattern: "elements*",
  ArrowFunctionExpression: "params* body",
  AssignmentExpression: "left right",
  AssignmentPattern: "left right",
  AwaitExpression: "argument",
  BinaryExpression: "left right",
  BlockStatement: "body*",
  BreakStatement: "label?",
  CallExpression: "callee arguments*",
  CatchClause: "param? body",
  ChainExpression: "expression",
  ClassBody: "body*",
  ClassDeclaration: CLASS,
  ClassExpression: CLASS,
  ConditionalExpression: "test consequent alternate",
  ContinueStatement: "label?",
  DebuggerStatement: "",
  DoWhileStatement: "body test",
  EmptyStatement: "",
  ExportAllDeclaration: "exported? source attributes*?",
  ExportDefaultDeclaration: "declaration",
  ExportNamedDeclaration: "declaration? specifiers*? source? attributes*?",
  ExportSpecifier: "local exported",
  ExpressionStatement: "expression",
  ForInStatement: "left right body",
  ForOfStatement: "left right body",
  ForStatement: "init? test? update? body",
  FunctionDeclaration: FUNCTION,
  FunctionExpression: FUNCTION,
  Identifier: "",
  IfStatement: "test consequent alternate?",
  ImportAttribute: "key value",
  ImportDeclaration: "specifiers* source attributes*?",
  ImportDefaultSpecifier: "local",
  ImportExpression: "source options?",
  ImportNamespaceSpecifier: "local",
  ImportSpecifier: "imported local",
  LabeledStatement: "label body",
  Literal: "",
  LogicalExpression: "left right",
  MemberExpression: "object property",
  MetaProperty: "meta property",
  MethodDefinition: "key value",
  NewExpression: "callee arguments*",
  ObjectExpression: "properties*",
  ObjectPattern: "properties*",
  ParenthesizedExpression: "expression",
  PrivateIdentifier: "",
  Program: "body*",
  Property: "key value",
  PropertyDefinition: "key value?",
  RestElement: "argument",
  ReturnStatement: "argument?",
  SequenceExpression: "expressions*",
  SpreadElement: "argument",
  StaticBlock: "body*",
  Super: "",
  SwitchCase: "test? consequent*",
  SwitchStatement: "discriminant cases*",
  TaggedTemplateExpression: "tag quasi",
  TemplateElement: "",
  TemplateLiteral: "quasis* expressions*",
  ThisExpression: "",
  ThrowStatement: "argument",
  TryStatement: "block handler? finalizer?",
  UnaryExpression: "argument",
  UpdateExpression: "argument",
  VariableDeclaration: "declarations*",
  VariableDeclarator: "id init?",
  WhileStatement: "test body",
  WithStatement: "object body",
  YieldExpression: "argument?",
};

export interface Field {
  key: string;
  isList: boolean;
  isOptional: boolean;
}

export const FIELDS: ReadonlyMap<string, readonly Field[]> = new Map(
  Object.entries(GRAMMAR).map(([type, fields]) => [
    type,
    (fields.match(/\S+/g) ?? []).map((field) => ({
      key: field.replace(/\W/g, ""),
      isList: field.includes("*"),
      isOptional: field.includes("?"),
    })),
  ]),
);

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const { key, isList } of FIELDS.get(node.type)!) {
    const child = (node as any)[key];
    if (!child) continue;
    if (!isList) children.push(child);
    else for (const item of child) if (item) children.push(item);
  }
  return children;
}

/** Visits a tree in no set order, and without recursion. `enter` returns false to skip children. */
export function traverse(root: AnyNode, enter: (node: AnyNode) => boolean | void): void {
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (enter(node) !== false) for (const child of childrenOf(node)) pending.push(child);
  }
}

export function unparen(node: AnyNode): AnyNode {
  let inner = node;
  while (inner.type === "ParenthesizedExpression") inner = inner.expression;
  return inner;
}

export function isNamed(node: AnyNode, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}

/** Whether assigning this to a variable would give it the variable's name. */
export function isAnonymousDefinition(node: AnyNode): boolean {
  const inner = unparen(node);
  if (inner.type === "ArrowFunctionExpression") return true;
  return (inner.type === "FunctionExpression" || inner.type === "ClassExpression") && !inner.id;
}

/** The name that an identifier or a literal spells, as a key or as an export. */
export function nameOf(node: AnyNode): string | undefined {
  if (node.type === "Identifier") return node.name;
  return node.type === "Literal" ? String(node.value) : undefined;
}

/** The text of a string, or of a template with no substitutions. */
export function stringOf(node: AnyNode | undefined): string | undefined {
  if (node?.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node?.type !== "TemplateLiteral" || node.expressions.length > 0) return undefined;
  return node.quasis[0].value.cooked ?? undefined;
}

/** A string literal that holds no line break, and so can go on any line. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (c) => `\\u${c.charCodeAt(0).toString(16)}`,
  );
}
