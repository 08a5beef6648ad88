import type { AnyNode, Identifier } from "acorn";
import type { Context } from "./context.js";
import type { Binding } from "../directives/expand.js";
import { problems } from "../errors.js";

// range(3)   →   $$range(3)
export function visitIdentifier(
  node: Pick<Identifier, "name" | "start" | "end">,
  cx: Context,
  isWritten: boolean,
): void {
  const builtin = builtinNamed(node.name, cx);
  if (!builtin) return;
  if (isWritten) throw cx.source.error(problems.assignedBuiltin(node.name), node.start);
  cx.out.replace(node.start, node.end, cx.support.imports.add(builtin).local);
}

// { range }   →   { range: $$range }
export function visitShorthand(key: AnyNode, cx: Context): void {
  const { name, start } = key as Identifier;
  if (builtinNamed(name, cx))
    cx.out.open(start, name === "__proto__" ? '["__proto__"]: ' : `${name}: `);
}

function builtinNamed(name: string, cx: Context): Binding | undefined {
  const builtin = cx.environment.builtins.get(name);
  return builtin && !cx.scopes.find(name) ? builtin : undefined;
}

// <Card.Title>   →   <$$Card.Title>, where <card> names no variable
export function visitTagName(tag: AnyNode, cx: Context): void {
  let root = tag;
  while (root.type === "JSXMemberExpression") root = root.object;
  if (root.type !== "JSXIdentifier" || (root === tag && /^[a-z]/.test(root.name))) return;
  visitIdentifier(root, cx, false);
}
