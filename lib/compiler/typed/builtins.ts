import type { Site } from "../analyze/sites.js";
import type { Context } from "./context.js";

// range(3)   →   $$().module0.range(3)          <Card.Title>   →   <$$b.module0.Card.Title>
export function writeBuiltin({ node, use, binding }: Site<"builtin">, cx: Context): void {
  const edit = cx.edits.at(node.start, node.end);
  if (use === "shorthand") edit.glue(`${node.name}: `);
  // To assign one is overlit's error, and TypeScript need not add to it.
  if (use === "write") edit.hide(node.name);
  else cx.declared.addBuiltin(edit, binding, use === "dotted");
}
