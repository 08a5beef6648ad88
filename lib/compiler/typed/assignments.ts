// The target stays a target, of `+= any`, so that it narrows as it did and a `const` is refused.
import type { AnyNode } from "acorn";
import type { Site } from "../analyze/sites.js";
import { tokenAfter } from "../parse/trivia.js";
import { bracketsFor, copyOf, startOf, type Context } from "./context.js";
import type { Edit } from "./edits.js";
import { handlersFor, operand, replace } from "./operator-parts.js";
import { isTypedOperator } from "./left-alone.js";

// a *= b   →   a += $$().update(($$l, $$r, …) => { $$l *= $$r; … }, a, $$().tables0["*"](a, b))
export function writeAssignment(site: Site<"assignment">, cx: Context): void {
  const { node, scope } = site;
  const { left, operator, right } = node;
  if (cx.isCopy) return writeTargetAlone(node, left, cx);
  const key = operator.slice(0, -1);
  const copy = copyOf(left, cx);
  const opening = cx.edits.at(startOf(node, cx));
  cx.writeUntil(node.end);
  if (!isTypedOperator(node, key, [left, right], scope, cx)) return;

  const token = tokenAfter(left, operator, cx);
  const [open, close] = bracketsFor(right);
  const middle = replace(token, cx);
  openUpdate(middle, left, copy, handlersFor(key, scope, cx), cx, () =>
    middle
      .add(...operand(cx.declared.left, left))
      .glue(` ${operator} `, token)
      .add(...operand(cx.declared.right, right)),
  ).glue(open);
  const closing = cx.edits.at(node.end).glue(`${close})])`);
  if (site.use !== "discard") giveValue(opening, closing, copy, cx);
}

// a++   →   a += $$().update(($$l, …) => { $$l++; … }, a, $$().tables0["+"](a, 1))
export function writeUpdate({ node, scope, use }: Site<"update">, cx: Context): void {
  const { start, end, operator, argument, prefix } = node;
  if (cx.isCopy) return writeTargetAlone(node, argument, cx);
  const copy = copyOf(argument, cx);
  const opening = cx.edits.at(prefix ? start : startOf(node, cx));
  cx.writeUntil(end);
  if (!isTypedOperator(node, operator[0], [argument, undefined], scope, cx)) return;

  if (prefix) cx.edits.at(start, start + 2);
  const closing = cx.edits.at(prefix ? end : end - 2, end);
  openUpdate(closing, argument, copy, handlersFor(operator[0], scope, cx), cx, () =>
    closing.add(...operand(cx.declared.left, argument)).glue(operator),
  ).glue("1)])", { start: end, end });
  if (use !== "discard") giveValue(opening, closing, copy, cx);
}

// An update has its target's type. Written in full in a copy, nested ones would multiply.
//
// a[i++]   →   a[i]
function writeTargetAlone(node: AnyNode, target: AnyNode, cx: Context): void {
  cx.edits.at(node.start, target.start);
  cx.writeUntil(target.end);
  cx.edits.at(target.end, node.end);
  cx.queue.skipTo(node.end);
}

/** Writes from `+=` up to the right operand. */
function openUpdate(
  edit: Edit,
  target: AnyNode,
  copy: string,
  pick: string,
  cx: Context,
  addNative: () => void,
): Edit {
  const { call, left, right, name } = cx.declared;
  edit.glue(` +=${call}.update(`).hide(`(${left}, ${right}, ${name}t, ${name}v) => { `);
  addNative();
  return edit
    .hide("; ")
    .add("alias", `${name}t`, target)
    .hide(` = ${name}v; }, ${copy}, ...[${pick}(${copy}, `);
}

/** The assignment itself is now of type `any`, so the target is read again. */
function giveValue(opening: Edit, closing: Edit, copy: string, cx: Context): void {
  opening.glue(`${cx.declared.call}.second(`);
  closing.hide(`, ${copy}`).glue(")", { start: closing.end, end: closing.end });
}
