// What the rewrites of operators and of assignments share.
import type { AnyNode } from "acorn";
import { kindOf } from "../analyze/literals.js";
import { isOffered } from "../analyze/primitives.js";
import { unwrap } from "../ast.js";
import type { Span } from "../directives/expand.js";
import { skipTrivia } from "../parse/trivia.js";
import { mayHandle } from "./built-in.js";
import type { Context } from "./context.js";
import type { Edit } from "./edits.js";
import { typedFactoryOf } from "./literals.js";

/** TypeScript's own stack gives out soon after, so the rest of a longer sum stays native. */
const MAX_NESTING = 50;

/** The function that offers these operands to the tables, unless the operator is surely native. */
export function pickerFor(
  node: AnyNode,
  key: string,
  operands: (AnyNode | undefined)[],
  cx: Context,
): string | undefined {
  // `===` has to narrow, and a handler could only give the same type.
  if (!isOffered(key, cx.environment) || key === "===" || key === "!==") return undefined;
  const primitives = operands.filter((each) => !each || isPrimitive(each, cx)).length;
  const mayDispatch = cx.environment.tables.some(
    (table) =>
      (primitives < operands.length || table.keyword === "primitives") &&
      mayHandle(table, key, primitives > 0),
  );
  const inner = Math.max(...operands.map((each) => (each && cx.operators.get(unwrap(each))) ?? 0));
  const isNative = !mayDispatch || cx.spared.has(node) || inner >= MAX_NESTING;
  cx.operators.set(node, isNative && inner < MAX_NESTING ? 0 : inner + 1);
  return isNative ? undefined : `${cx.support.tables(cx.environment.tables)}["${key}"]`;
}

/** Whether an operand that has been visited is a primitive, whatever the types. */
function isPrimitive(wrapped: AnyNode, cx: Context): boolean {
  const node = unwrap(wrapped);
  const kind = kindOf(node);
  if (!kind) return cx.operators.get(node) === 0;
  return !/object|array|regexp/.test(kind) && !typedFactoryOf(node, cx);
}

/** TypeScript's messages quote a dotted name, and no other operand. Parentheses keep it from doing so. */
export function operand(name: string, node: AnyNode): ["alias" | "glue", string, Span] {
  let root = node;
  while (root.type === "ChainExpression" || (root.type === "MemberExpression" && !root.computed))
    root = root.type === "ChainExpression" ? root.expression : root.object;
  return root.type === "Identifier" ? ["alias", name, node] : ["glue", `(${name})`, node];
}

/** The spaces around a token go with it, or an editor's formatter would take them out of the source. */
export function replace({ start, end }: Span, { source: { text }, edits }: Context): Edit {
  let [from, to] = [start, end];
  while (text[from - 1] === " ") from--;
  while (text[to] === " ") to++;
  return edits.at(from, to);
}

export function tokenAfter(node: AnyNode, operator: string, cx: Context): Span {
  const start = skipTrivia(cx.source.text, node.end, cx.format);
  return { start, end: start + operator.length };
}
