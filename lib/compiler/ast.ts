import type { AnyNode, Identifier, MemberExpression } from "acorn";
import { FIELDS, type Field } from "./parse/grammar.js";
import type { Decorator, TypeWrapper } from "./parse/nodes.js";

const NONE: readonly never[] = [];

/** The fields that hold a node's children. A type, or an interface, has none. */
export const fieldsOf = (node: { type: string }): readonly Field[] => FIELDS.get(node.type) ?? NONE;

export const decoratorsOf = (node: AnyNode): readonly Decorator[] =>
  (node as { decorators?: Decorator[] }).decorators ?? NONE;

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const { key, isList } of fieldsOf(node)) {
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

export function isTypeWrapper(node: { type: string }): node is TypeWrapper {
  switch (node.type) {
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "TSNonNullExpression":
    case "TSTypeAssertion":
    case "TSInstantiationExpression":
      return true;
    default:
      return false;
  }
}

/** The expression inside any parentheses and type syntax: `a` in `(a as T)!`. */
export function unwrap(node: AnyNode): AnyNode {
  let inner = node;
  while (inner.type === "ParenthesizedExpression" || isTypeWrapper(inner)) inner = inner.expression;
  return inner;
}

export function skipParentheses(node: AnyNode): AnyNode {
  return node.type === "ParenthesizedExpression" ? skipParentheses(node.expression) : node;
}

/** `a!` compiles as `a` does. */
export function skipNonNull(node: AnyNode): AnyNode {
  let inner = node;
  while (inner.type === "TSNonNullExpression") inner = inner.expression;
  return inner;
}

/** The variables that a target or a pattern declares or assigns. */
export function namesIn(target: AnyNode): Identifier[] {
  if (target.type === "Identifier") return [target];
  const names: Identifier[] = [];
  const pending: AnyNode[] = [target];
  for (const part of pending) {
    const node = unwrap(part);
    if (node.type === "Identifier") names.push(node);
    else if (node.type === "AssignmentPattern") pending.push(node.left);
    else if (node.type === "Property") pending.push(node.value);
    else if (PATTERNS.has(node.type)) for (const child of childrenOf(node)) pending.push(child);
  }
  return names;
}

const PATTERNS = new Set(["ArrayPattern", "ObjectPattern", "RestElement", "TSParameterProperty"]);

/** Whether a statement or a class member is gone once types are erased. */
export function isTypeOnly(node: AnyNode): boolean {
  const { declare, importKind, exportKind, declaration, value } = node as Record<string, any>;
  if (declare || importKind === "type" || exportKind === "type") return true;
  if (declaration) return isTypeOnly(declaration);
  if (node.type === "TSModuleDeclaration") return node.body.body.every(isTypeOnly);
  return !FIELDS.has(node.type) || value?.type === "TSEmptyBodyFunctionExpression";
}

export function isNamed(node: AnyNode, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}

/** Whether assigning this to a variable would give it the variable's name. */
export function isAnonymousDefinition(node: AnyNode): boolean {
  const inner = unwrap(node);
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
  const json = JSON.stringify(text);
  if (!/[\u2028\u2029]/.test(json)) return json;
  return json.replace(/[\u2028\u2029]/g, (c) => `\\u${c.charCodeAt(0).toString(16)}`);
}

/** The `name` of `x.name`, or of `x["name"]`. */
export const memberNameOf = ({ computed, property }: MemberExpression): string | undefined =>
  computed ? stringOf(property) : nameOf(property);

export function isMember(node: AnyNode, object: string, name: string): boolean {
  if (node.type !== "MemberExpression") return false;
  return isNamed(unwrap(node.object), object) && memberNameOf(node) === name;
}

/** The `name` in `import.meta.name`. */
export function metaMemberOf(wrapped: AnyNode): string | undefined {
  const node = unwrap(wrapped);
  if (node.type !== "MemberExpression") return undefined;
  const object = unwrap(node.object);
  const isMeta = object.type === "MetaProperty" && object.meta.name === "import";
  return isMeta ? nameOf(node.property) : undefined;
}
