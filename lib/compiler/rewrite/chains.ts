import type { AnyNode, NewExpression } from "acorn";
import { spareArguments, spareKey } from "../analyze/native.js";
import { decoratorsOf } from "../ast.js";
import type { Context } from "./context.js";
import type { Use } from "../emit/support.js";
import { openExtensions, useBefore, type Link } from "./extensions.js";
import { hintDefinedExport } from "./exports.js";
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
      hintDefinedExport(link, cx);
      for (const argument of link.arguments) cx.visit(argument);
    } else if (link.type === "TaggedTemplateExpression") {
      for (const expression of link.quasi.expressions) cx.visit(expression);
    } else if (link.computed) {
      spareKey(link.property, cx);
      cx.visit(link.property);
    }
  }
}

/** A `!` is no link, and does not end an optional chain. */
function innerOf(node: AnyNode): AnyNode | undefined {
  let inner: AnyNode | undefined;
  if (node.type === "MemberExpression") inner = node.object;
  else if (node.type === "CallExpression") inner = node.callee;
  else if (node.type === "TaggedTemplateExpression") inner = node.tag;
  while (inner?.type === "TSNonNullExpression") inner = inner.expression;
  return inner;
}

// new [].constructor(2)   →   new ($$literal(0)([]).constructor)(2)
export function visitNew(node: NewExpression, cx: Context): void {
  visitRestricted(node.callee, cx);
  spareArguments(node, cx);
  for (const argument of node.arguments) cx.visit(argument);
}

export function visitDecorators(node: AnyNode, cx: Context): void {
  for (const decorator of decoratorsOf(node)) {
    cx.foreign ??= decorator;
    visitRestricted(decorator.expression, cx);
  }
}

/** Visits what follows `new` or `@`, where only a few forms may stand without parentheses. */
function visitRestricted(node: AnyNode, cx: Context): void {
  const { out } = cx;
  const opening = out.open(node.start);
  const mark = out.edits.length;
  cx.visit(node);
  if (out.startsWithEdit(node.start, mark) && node.type !== "Identifier") {
    opening.text = "(";
    out.close(node.end, ")");
  }
}
