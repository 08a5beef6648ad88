// What the rewrites of operators and of assignments share.
import type { AnyNode } from "acorn";
import type { Scope } from "../analyze/scopes.js";
import type { Span } from "../directives/expand.js";
import type { Context } from "./context.js";
import type { Edit } from "./edits.js";

/** The function that has every handler of a key as an overload. */
export const handlersFor = (key: string, { environment }: Scope, cx: Context): string =>
  `${cx.declared.tables(environment.tables)}["${key}"]`;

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
