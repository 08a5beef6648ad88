import type { AnyNode, AssignmentExpression, UpdateExpression } from "acorn";
import { spareExports } from "../analyze/native.js";
import { bracketsFor, copyOf, startOf, type Context, type Use } from "./context.js";
import { operand, pickerFor, replace, tokenAfter } from "./dispatch.js";
import type { Edit } from "./edits.js";

// The target stays a target, of `+= any`, so that it narrows as it did and a `const` is refused.
//
// a *= b   →   a += $$().update(($$l, $$r, …) => { $$l *= $$r; … }, a, $$().tables0["*"](a, b))
export function visitAssignment(node: AssignmentExpression, cx: Context, use: Use): void {
  const { left, operator, right } = node;
  if (operator === "=") spareExports(node, cx);
  const opening = cx.edits.at(startOf(node, cx));
  cx.visit(left, "write");
  cx.visit(right);
  const pick = pickerFor(node, operator.slice(0, -1), [left, right], cx);
  if (!pick) return;

  const token = tokenAfter(left, operator, cx);
  const [open, close] = bracketsFor(right);
  const middle = replace(token, cx);
  openUpdate(middle, left, pick, cx, () =>
    middle
      .add(...operand(cx.support.left, left))
      .glue(` ${operator} `, token)
      .add(...operand(cx.support.right, right)),
  ).glue(open);
  giveValue(opening, cx.edits.at(node.end).glue(`${close})])`), left, use, cx);
}

// a++   →   a += $$().update(($$l, …) => { $$l++; … }, a, $$().tables0["+"](a, 1))
export function visitUpdate(node: UpdateExpression, cx: Context, use: Use): void {
  const { start, end, operator, argument, prefix } = node;
  const opening = cx.edits.at(prefix ? start : startOf(node, cx));
  cx.visit(argument, "write");
  const pick = pickerFor(node, operator[0], [argument, undefined], cx);
  if (!pick) return;

  if (prefix) cx.edits.at(start, start + 2);
  const closing = cx.edits.at(prefix ? end : end - 2, end);
  openUpdate(closing, argument, pick, cx, () =>
    closing.add(...operand(cx.support.left, argument)).glue(operator),
  ).glue("1)])", { start: end, end });
  giveValue(opening, closing, argument, use, cx);
}

/** Writes from `+=` up to the right operand. */
function openUpdate(
  edit: Edit,
  target: AnyNode,
  pick: string,
  cx: Context,
  addNative: () => void,
): Edit {
  const { call, left, right, name } = cx.support;
  const copy = copyOf(target, cx);
  edit.glue(` +=${call}.update(`).hide(`(${left}, ${right}, ${name}t, ${name}v) => { `);
  addNative();
  return edit
    .hide("; ")
    .add("alias", `${name}t`, target)
    .hide(` = ${name}v; }, ${copy}, ...[${pick}(${copy}, `);
}

/** The assignment itself is now of type `any`, so the target is read again. */
function giveValue(opening: Edit, closing: Edit, target: AnyNode, use: Use, cx: Context): void {
  if (use === "discard") return;
  opening.glue(`${cx.support.call}.second(`);
  closing.hide(`, ${copyOf(target, cx)}`).glue(")", { start: closing.end, end: closing.end });
}
