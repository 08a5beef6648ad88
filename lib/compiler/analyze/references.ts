// Questions about the shape of a chain of members and calls.
import type { AnyNode } from "acorn";
import { skipNonNull, unwrap } from "../ast.js";
import type { Binding } from "../directives/expand.js";
import { isReadByTools } from "./for-tools.js";
import type { Scope } from "./scopes.js";

const NONE: readonly Binding[] = [];

/** What stands before a link of a chain. */
export function innerOf(node: AnyNode): AnyNode | undefined {
  if (node.type === "MemberExpression") return node.object;
  if (node.type === "CallExpression") return node.callee;
  return node.type === "TaggedTemplateExpression" ? node.tag : undefined;
}

export const isOptional = (link: AnyNode): boolean => "optional" in link && link.optional === true;

/** Whether a chain has a `?.` in it. */
export function hasOptional(chain: AnyNode): boolean {
  let link: AnyNode | undefined = skipNonNull(chain);
  while (link && !isOptional(link)) link = innerOf(link) && skipNonNull(innerOf(link)!);
  return link !== undefined;
}

/** The `name` of `x.name`. No extension applies to `super.name` or `x.#name`. */
export function plainName(node: AnyNode): string | undefined {
  if (node.type !== "MemberExpression" || node.computed || node.object.type === "Super")
    return undefined;
  return node.property.type === "Identifier" ? node.property.name : undefined;
}

/** The extensions of a member's name, in the order to try. */
export function extensionsOf(node: AnyNode, { environment }: Scope): readonly Binding[] {
  const name = plainName(node);
  return (name !== undefined && environment.extensions.get(name)) || NONE;
}

/** What a member, or a `!` or parentheses, stands on. */
function baseOf(node: AnyNode): AnyNode | undefined {
  switch (node.type) {
    case "MemberExpression":
      return node.object;
    case "ChainExpression":
    case "ParenthesizedExpression":
    case "TSNonNullExpression":
      return node.expression;
    default:
      return undefined;
  }
}

/** The `a` of `a.b[c]`. */
export function rootOf(node: AnyNode): AnyNode {
  let root = unwrap(node);
  while (baseOf(root)) root = unwrap(baseOf(root)!);
  return root;
}

/** Whether a test holds of some member along `a.b.c`, back to the nearest call. */
export function someMember(node: AnyNode, test: (member: AnyNode) => boolean): boolean {
  for (let at: AnyNode | undefined = node; at; at = baseOf(at))
    if (at.type === "MemberExpression" && test(at)) return true;
  return false;
}

/** Whether TypeScript can narrow an expression: a.b[0], this.a */
export function isReference(node: AnyNode): boolean {
  let root = node;
  for (let base; (base = baseOf(root)); root = base) {
    const key = root.type === "MemberExpression" && root.computed ? root.property.type : undefined;
    if (key && key !== "Literal" && key !== "Identifier") return false;
  }
  return root.type === "Identifier" || root.type === "ThisExpression";
}

/** The keys of a member that is offered to the tables. */
export function keysOf(node: AnyNode, { environment }: Scope): AnyNode[] | undefined {
  if (environment.indexing.length === 0 || node.type !== "MemberExpression") return undefined;
  if (!node.computed || node.object.type === "Super" || isReadByTools(node)) return undefined;
  return splitKeys(node.property);
}

/** `i, j` is two keys, and so is `(i, j)`. */
export function splitKeys(node: AnyNode): AnyNode[] {
  const inner = unwrap(node);
  return inner.type === "SequenceExpression" ? inner.expressions : [node];
}

/** Whether some member along `a[0].b` is offered. */
export const hasIndex = (node: AnyNode, scope: Scope): boolean =>
  scope.environment.indexing.length > 0 &&
  someMember(node, (member) => keysOf(member, scope) !== undefined);
