import type { AnyNode, Identifier } from "acorn";
import type { Binding } from "../directives/expand.js";
import { problems } from "../errors.js";
import type { Context, Use } from "./context.js";

type Name = Pick<Identifier, "name" | "start" | "end">;

// range(3)   →   $$().module0.range(3)
export function visitIdentifier(node: Name, cx: Context, use: Use): void {
  const builtin = builtinNamed(node.name, cx);
  if (builtin && use === "write") {
    cx.errors.push(cx.source.error(problems.assignedBuiltin(node.name), node.start));
    cx.edits.at(node.start, node.end).hide(node.name);
  } else if (builtin) {
    cx.support.addBuiltin(cx.edits.at(node.start, node.end), builtin, cx.dottedAt === node.start);
  }
}

// { range }   →   { range: $$().module0.range }
export function visitShorthand({ name, start }: Name, cx: Context): void {
  if (builtinNamed(name, cx)) cx.edits.at(start).glue(`${name}: `);
}

// <Card.Title>   →   <$$b.module0.Card.Title>, where <card> names no variable
export function visitTagName(tag: AnyNode, cx: Context): void {
  let root = tag;
  while (root.type === "JSXMemberExpression") root = root.object;
  if (root.type !== "JSXIdentifier" || (root === tag && /^[a-z]/.test(root.name))) return;
  cx.dottedAt = root.start;
  visitIdentifier(root, cx, "read");
}

function builtinNamed(name: string, cx: Context): Binding | undefined {
  const builtin = cx.environment.builtins.get(name);
  return builtin && !cx.scopes.find(name) ? builtin : undefined;
}
