// Literals and builtins.
import { kindOf } from "../analyze/literal-kinds.js";
import type { Site } from "../analyze/sites.js";
import { skipParentheses } from "../ast.js";
import type { Context } from "./context.js";
import { isTypedLiteral } from "./left-alone.js";

// [1]   →   $$().factory0([1])          `a${b}`   →   $$().factory0`a${b}`
export function writeLiteral(site: Site<"literal">, cx: Context): void {
  const { node, scope, factory } = site;
  if (!isTypedLiteral(node, scope, cx)) return;
  const [open, close] = bracketsOf(site, cx);
  cx.edits.at(node.start).glue(cx.declared.factory(factory) + open);
  cx.writeUntil(node.end);
  cx.edits.at(node.end).glue(close);
}

/** `as const` does not reach through a call, so each literal inside it gets its own. */
function bracketsOf({ node, use }: Site<"literal">, cx: Context): [open: string, close: string] {
  if (node.type === "TemplateLiteral") return ["", ""];
  if (use !== "const" || kindOf(node) === "regexp") return ["(", ")"];
  return cx.hasTypes ? ["(", " as const)"] : ["(/** @type {const} */ (", "))"];
}

// TypeScript allows `as const` on a literal and on no call, so one with a factory loses it.
//
// [1] as const   →   $$().factory0([1] as const)
export function writeConstant({ inner, cast, scope }: Site<"constant">, cx: Context): void {
  if (!isTypedLiteral(skipParentheses(inner), scope, cx)) return;
  cx.writeUntil(cast.start);
  cx.edits.at(cast.start, cast.end);
}

// range(3)   →   $$().module0.range(3)          <Card.Title>   →   <$$b.module0.Card.Title>
export function writeBuiltin({ node, use, binding }: Site<"builtin">, cx: Context): void {
  const edit = cx.edits.at(node.start, node.end);
  if (use === "shorthand") edit.glue(`${node.name}: `);
  // overlit reports an assignment to a builtin, so TypeScript need not.
  if (use === "write") edit.hide(node.name);
  else cx.declared.addBuiltin(edit, binding, use === "dotted");
}
