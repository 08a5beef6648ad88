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

/** The helper that takes an operator's arrow function and its handler. `key` is the operator's. */
export function operatorsFor(key: string, isTested: boolean, scope: Scope, cx: Context): string {
  const { declared } = cx;
  return isTested ? `${declared.tables(scope.environment.tables)}.tested["${key}"]` : declared.call;
}

/** A last parameter for an arrow function, whose type is the message if the operator is a mistake. */
export const addVerdict = (edit: Edit, at: Span, { declared }: Context): Edit =>
  edit.hide(", ").add("verdict", `_${declared.name} = 0`, at);
