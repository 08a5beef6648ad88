// The target stays a target, of `+= any`, so that it narrows as it did and a `const` is refused.
import type { AnyNode, MemberExpression } from "acorn";
import { roleOf } from "../analyze/operator-keys.js";
import type { Site } from "../analyze/sites.js";
import { unwrap } from "../ast.js";
import { tokenAfter } from "../parse/trivia.js";
import { bracketsFor, copyOf, startOf, type Context } from "./context.js";
import type { Edit } from "./edits.js";
import { addVerdict, handlersFor, operand, replace } from "./operator-parts.js";
import { isTypedOperator } from "./left-alone.js";

// a *= b   →   a += $$().update(($$l, $$r, …) => { $$l *= $$r; … }, a, $$().tables0["*"](a, b))
//
// An in-place handler assigns nothing. So where there may be one, a constant or a member is only read:
//
// o.a *= b   →   $$().first(o.a, $$().updateMember(…)(o).a = any, o.a += any)
export function writeAssignment(site: Site<"assignment">, cx: Context): void {
  const { node, scope } = site;
  const { left, operator, right } = node;
  if (cx.isCopy) return writeTargetAlone(node, left, cx);
  const key = operator.slice(0, -1);
  const copy = copyOf(left, cx);
  const target = unwrap(left);
  const member =
    target.type === "MemberExpression" && target.object.type !== "Super" ? target : undefined;
  const receiverCopy = member && copyOf(member.object, cx);
  const keyCopy = member?.computed ? copyOf(member.property, cx) : undefined;
  const opening = cx.edits.at(startOf(node, cx));
  cx.writeUntil(node.end);
  if (!isTypedOperator(node, key, [left, right], scope, cx)) return;

  const token = tokenAfter(left, operator, cx);
  const role = roleOf(key, site);
  const isConstant = role !== undefined && cx.variables.isConstant(left, scope);
  const mayBeReadonly = role !== undefined && !isConstant && receiverCopy !== undefined;
  const [open, close] = bracketsFor(right);
  const middle = replace(token, cx);
  const { call } = cx.declared;
  middle.glue(isConstant || mayBeReadonly ? "," : " +=");
  middle.glue(`${call}.${mayBeReadonly ? "updateMember" : "update"}(`, left);
  addArrow(middle, left, isConstant, cx, () =>
    middle
      .add(...operand(cx.declared.left, left))
      .glue(` ${operator} `, token)
      .add(...operand(cx.declared.right, right)),
  );
  middle
    .hide(`, ${copy}, ...[${handlersFor(role ? operator : key, scope, cx)}(${copy}, `)
    .glue(open);
  const closing = cx.edits.at(node.end).glue(`${close})])`);
  if (!isConstant && !mayBeReadonly) {
    if (site.use !== "discard") giveValue(opening, closing, copy, cx);
    return;
  }
  opening.glue(`${call}.first(`);
  if (mayBeReadonly) {
    // In a constructor, TypeScript lets a readonly field be assigned, but only as `this.name`.
    if (member!.object.type !== "ThisExpression" || !cx.constructors.has(scope.owner))
      addTrial(closing, member!, receiverCopy, keyCopy, cx);
    closing.hide(`, ${copy} +=${call}.anything`);
  }
  closing.glue(")", { start: node.end, end: node.end });
}

/** An assignment to the member, which TypeScript refuses if it is readonly and no handler works in place. */
function addTrial(
  edit: Edit,
  member: MemberExpression,
  receiver: string,
  key: string | undefined,
  cx: Context,
): void {
  edit.hide(`(${receiver})`);
  if (member.computed) edit.hide(`[${key}]`);
  else edit.hide(".").glue(cx.source.slice(member.property), member.property);
  edit.hide(` =${cx.declared.call}.anything`);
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
  closing.glue(` +=${cx.declared.call}.update(`);
  addArrow(closing, argument, false, cx, () =>
    closing.add(...operand(cx.declared.left, argument)).glue(operator),
  );
  closing.hide(`, ${copy}, ...[${handlersFor(operator[0], scope, cx)}(${copy}, `);
  closing.glue("1)])", { start: end, end });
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

/** The function in which TypeScript checks the native operator, or that a handler's result fits the target. */
function addArrow(
  edit: Edit,
  target: AnyNode,
  isConstant: boolean,
  cx: Context,
  addNative: () => void,
): void {
  const { left, right, name } = cx.declared;
  edit.hide(`(${left}, ${right}, ${name}t, ${name}v`);
  if (isConstant) addVerdict(edit, target, cx);
  edit.hide(") => { ");
  addNative();
  edit.hide("; ").add("alias", `${name}t`, target).hide(` = ${name}v; }`);
}

/** The assignment itself is now of type `any`, so the target is read again. */
function giveValue(opening: Edit, closing: Edit, copy: string, cx: Context): void {
  opening.glue(`${cx.declared.call}.second(`);
  closing.hide(`, ${copy}`).glue(")", { start: closing.end, end: closing.end });
}
