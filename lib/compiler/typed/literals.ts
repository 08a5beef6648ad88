import type { AnyNode } from "acorn";
import { factoryOf, kindOf } from "../analyze/literals.js";
import { childrenOf } from "../ast.js";
import { NATIVE } from "../directives/environment.js";
import type { Binding } from "../directives/expand.js";
import { keepsNativeType } from "./built-in.js";
import { startOf, textOf, type Context, type Use } from "./context.js";

/** The factory that a literal goes through, if that can change its type. */
export function typedFactoryOf(node: AnyNode, cx: Context): Binding | undefined {
  const factory = factoryOf(node, kindOf(node), cx);
  return factory && !keepsNativeType(factory) ? factory : undefined;
}

// [1]   →   $$().factory0([1])          `a${b}`   →   $$().factory0`a${b}`
export function visitLiteral(node: AnyNode, cx: Context, use: Use): void {
  const { environment } = cx;
  if (cx.nativeMarks.has(node.start)) {
    cx.environment = { ...environment, literals: NATIVE.literals };
    visitParts(node, cx, use);
    cx.environment = environment;
    return;
  }
  const binding = typedFactoryOf(node, cx);
  if (!binding) return visitParts(node, cx, use);

  const [open, close] = bracketsOf(node, use, cx);
  cx.edits.at(node.start).glue(cx.support.factory(binding) + open);
  visitParts(node, cx, use);
  cx.edits.at(node.end).glue(close);
}

/** `as const` does not reach through a call, so each literal inside it gets its own. */
function bracketsOf(node: AnyNode, use: Use, cx: Context): [open: string, close: string] {
  if (node.type === "TemplateLiteral") return ["", ""];
  if (use !== "const" || kindOf(node) === "regexp") return ["(", ")"];
  return cx.hasTypes ? ["(", " as const)"] : ["(/** @type {const} */ (", "))"];
}

function visitParts(node: AnyNode, cx: Context, use: Use): void {
  if (node.type === "TemplateLiteral") for (const part of node.expressions) cx.visit(part);
  if (node.type !== "ObjectExpression" && node.type !== "ArrayExpression") return;
  for (const part of childrenOf(node)) cx.visit(part, use === "const" ? use : "read");
}

type Wrapper = AnyNode & { expression: AnyNode; typeAnnotation?: AnyNode };

// TypeScript allows `as const` on a literal and on no call, so one with a factory loses it.
//
// [1] as const   →   $$().factory0([1] as const)
export function visitWrapper(node: Wrapper, cx: Context, use: Use): void {
  const { expression, typeAnnotation } = node;
  const start = startOf(node, cx);
  const isConst = typeAnnotation
    ? textOf(typeAnnotation, cx) === "const"
    : node.type === "ParenthesizedExpression" &&
      /@type\s*\{const\}/.test(textOf({ start, end: node.start }, cx));
  if (!isConst) return cx.visit(expression, use);

  let inner = expression;
  while (inner.type === "ParenthesizedExpression") inner = inner.expression;
  const losesCast = typedFactoryOf(inner, cx) !== undefined;
  if (losesCast) cx.edits.at(start, typeAnnotation ? expression.start : node.start);
  cx.visit(expression, "const");
  if (losesCast && typeAnnotation) cx.edits.at(expression.end, node.end);
}
