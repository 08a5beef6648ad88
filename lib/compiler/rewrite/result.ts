import type { ExpressionStatement } from "acorn";
import { visitStored, type Context } from "../context.js";

// For `evaluate`:   a + 1;   →   $$result = a + 1;
export function visitExpressionStatement({ expression }: ExpressionStatement, cx: Context): void {
  if (!cx.frame!.isTopLevel) return cx.visit(expression, "discard");
  // A script's last value can be seen, as in the REPL.
  if (!cx.snippet?.returnsValue)
    return cx.visit(expression, cx.format === "module" ? "discard" : "read");
  cx.out.open(expression.start, `${resultName(cx)} = `);
  visitStored(expression, cx);
}

export function resultDeclaration(cx: Context): string {
  return cx.snippet?.returnsValue ? `var ${resultName(cx)}; ` : "";
}

export const resultName = (cx: Context): string => `${cx.names.prefix}result`;
