// A node with its place, and what little is asked of nodes alone.
import type { AnyNode } from "acorn";
import type { Scope } from "../../compiler/analyze/scopes.js";
import { stringOf } from "../../compiler/ast.js";
import type { Module } from "../modules.js";

export interface Code {
  readonly node: AnyNode;
  /** For a function, its own, which has its directives. */
  readonly scope: Scope;
  readonly module: Module;
}

const scopesByNode = new WeakMap<Module, Map<AnyNode, Scope>>();

/** A node that stands directly in some other code. */
export function codeAt(node: AnyNode, { scope, module }: Code): Code {
  let scopes = scopesByNode.get(module);
  if (!scopes) {
    scopes = new Map(module.analysis!.scopes.map((each) => [each.node, each]));
    scopesByNode.set(module, scopes);
  }
  return { node, scope: scopes.get(node) ?? scope, module };
}

const ARITHMETIC = new Set(["+", "-", "*", "/", "%", "**"]);

/** The "+" of `a + b`, `a += b` and `a++`. `+a` only converts, and so has none. */
export function arithmeticOf(node: AnyNode): string | undefined {
  if (node.type === "UpdateExpression") return node.operator[0];
  if (node.type === "UnaryExpression") return node.operator === "-" ? "-" : undefined;
  if (node.type !== "BinaryExpression" && node.type !== "AssignmentExpression") return undefined;
  const operator = node.type === "BinaryExpression" ? node.operator : node.operator.slice(0, -1);
  return ARITHMETIC.has(operator) ? operator : undefined;
}

/** The name of a member or a property. A computed one may be any, and has none. */
export function keyOf(node: AnyNode): string | undefined {
  const { computed, property, key = property } = node as Record<string, any>;
  if (key.type === "Literal") return String(key.value);
  if (computed) return stringOf(key);
  return key.type === "PrivateIdentifier" ? `#${key.name}` : key.name;
}

/** Whether an annotation says `: string`. */
export const saysString = (annotation: unknown): boolean =>
  Object(annotation).typeAnnotation?.type === "TSStringKeyword";
