import type { AnyNode, NewExpression } from "acorn";
import type { Context } from "./context.js";
import type { Use } from "../emit/support.js";
import { openExtensions, useBefore, type Link } from "./extensions.js";
import { spareArguments, spareKey } from "./native.js";
import { spineOf } from "./spine.js";

/** Visits `a.b(c)[d]` from left to right. */
export function visitChain(node: Link, cx: Context, use: Use): void {
  const links = spineOf(node, innerOf, cx);
  const { depth } = cx;
  const closers = openExtensions(links, use, cx);
  cx.visit(innerOf(links[0])!, useBefore(links[0]));
  cx.depth = depth;
  for (let i = 0; i < links.length; i++) {
    const link = links[i];
    closers?.[i]?.();
    if (link.type === "CallExpression") {
      spareArguments(link, cx);
      for (const argument of link.arguments) cx.visit(argument);
    } else if (link.type === "TaggedTemplateExpression") {
      for (const expression of link.quasi.expressions) cx.visit(expression);
    } else if (link.computed) {
      spareKey(link.property, cx);
      cx.visit(link.property);
    }
  }
}

function innerOf(node: AnyNode): AnyNode | undefined {
  if (node.type === "MemberExpression") return node.object;
  if (node.type === "CallExpression") return node.callee;
  return node.type === "TaggedTemplateExpression" ? node.tag : undefined;
}

// new [].constructor(2)   →   new ($$literal(0)([]).constructor)(2)
export function visitNew(node: NewExpression, cx: Context): void {
  const { out } = cx;
  const { callee } = node;
  const opening = out.open(callee.start);
  const mark = out.edits.length;
  cx.visit(callee);
  if (out.startsWithEdit(callee.start, mark) && callee.type !== "Identifier") {
    opening.text = "(";
    out.close(callee.end, ")");
  }
  spareArguments(node, cx);
  for (const argument of node.arguments) cx.visit(argument);
}
