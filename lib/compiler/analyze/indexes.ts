import type { AnyNode } from "acorn";
import { unwrap } from "../ast.js";
import { isReadByTools } from "./for-tools.js";
import { someMember } from "./references.js";
import type { Scope } from "./scopes.js";

/** The keys of a member that is offered to the tables: two for `x[i, j]`, and for `x[(i, j)]`. */
export function keysOf(node: AnyNode, { environment }: Scope): AnyNode[] | undefined {
  if (environment.indexing.length === 0 || node.type !== "MemberExpression") return undefined;
  if (!node.computed || node.object.type === "Super" || isReadByTools(node)) return undefined;
  const inner = unwrap(node.property);
  return inner.type === "SequenceExpression" ? inner.expressions : [node.property];
}

/** Whether some member along `a[0].b` is offered. */
export const hasIndex = (node: AnyNode, scope: Scope): boolean =>
  scope.environment.indexing.length > 0 &&
  someMember(node, (member) => keysOf(member, scope) !== undefined);
