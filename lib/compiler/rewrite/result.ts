import type { ExpressionStatement, TryStatement } from "acorn";
import { visitStored, type Context } from "./context.js";

// For `evaluate`:   a + 1;   →   $$result = a + 1;
export function visitExpressionStatement({ expression }: ExpressionStatement, cx: Context): void {
  if (!cx.frame!.givesResult) return cx.visit(expression, "discard");
  // A script's last value can be seen, as in the REPL.
  if (!cx.snippet?.returnsValue)
    return cx.visit(expression, cx.format === "module" ? "discard" : "read");
  cx.out.open(expression.start, `${cx.names.result} = `);
  visitStored(expression, cx);
}

/** As with `eval`, what a `finally` block evaluates is no result. */
export function visitTry({ block, handler, finalizer }: TryStatement, cx: Context): void {
  cx.visit(block);
  if (handler) cx.visit(handler);
  const frame = cx.frame!;
  const { givesResult } = frame;
  frame.givesResult = false;
  if (finalizer) cx.visit(finalizer);
  frame.givesResult = givesResult;
}

export function resultDeclaration(cx: Context): string {
  return cx.snippet?.returnsValue ? `var ${cx.names.result}; ` : "";
}
