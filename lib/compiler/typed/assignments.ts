// A variable stays a target, of `+= any`, so that it narrows as it did. But an in-place handler assigns
// nothing, and an index becomes a call. So a constant or a member may be only read, with a trial of
// whether it could be assigned, and a hidden assignment that narrows.
//
// a *= b     →   a += $$().update(($$l, $$r, …) => { $$l *= $$r; … }, a, $$().tables0["*"](a, b))
// o.a *= b   →   $$().first(o.a, $$().updateMember(<the same>)(o).a = any, o.a += any)
import type { AnyNode, MemberExpression } from "acorn";
import { roleOf } from "../analyze/operator-keys.js";
import { hasIndex, isReference, keysOf } from "../analyze/references.js";
import type { Scope } from "../analyze/scopes.js";
import type { Site } from "../analyze/sites.js";
import { unwrap } from "../ast.js";
import type { Span } from "../directives/expand.js";
import { tokenAfter } from "../parse/trivia.js";
import { bracketsFor, copyOf, isExpectingError, startOf, type Context } from "./context.js";
import type { Edit } from "./edits.js";
import { slotOf } from "./indexes.js";
import { isTypedIndex, isTypedOperator } from "./left-alone.js";
import { addVerdict, handlersFor, operand, replace } from "./operator-parts.js";

export function writeAssignment(site: Site<"assignment">, cx: Context): void {
  const { left, operator, right } = site.node;
  const token = tokenAfter(left, operator, cx);
  writeAny(site, left, right, cx, {
    key: operator.slice(0, -1),
    takeToken: () => replace(token, cx),
    addNative: (edit) =>
      edit.glue(` ${operator} `, token).add(...operand(cx.declared.right, right)),
  });
}

export function writeUpdate(site: Site<"update">, cx: Context): void {
  const { start, end, operator, argument, prefix } = site.node;
  writeAny(site, argument, undefined, cx, {
    key: operator[0],
    takeToken() {
      if (prefix) cx.edits.at(start, start + 2);
      return cx.edits.at(prefix ? end : end - 2, end);
    },
    addNative: (edit) => edit.glue(operator),
  });
}

interface Operator {
  key: string;
  /** Takes the operator out, and gives the edit that follows the target. */
  takeToken(): Edit;
  /** Adds what follows the target in the native code. */
  addNative(edit: Edit): Edit;
}

function writeAny(
  site: Site<"assignment" | "update">,
  target: AnyNode,
  right: AnyNode | undefined,
  cx: Context,
  { key, takeToken, addNative }: Operator,
): void {
  const { node, scope } = site;
  if (cx.isCopy) return writeTargetAlone(node, target, cx);
  const { call, left: l, right: r, name } = cx.declared;
  const mayBeInPlace = roleOf(key, site) === "assign";
  const inner = unwrap(target);
  const isIndexed = hasIndex(inner, scope);
  const isConstant = mayBeInPlace && cx.variables.isConstant(target, scope);
  const isMember = inner.type === "MemberExpression" && inner.object.type !== "Super";
  const addTrial =
    isMember && !isConstant && (mayBeInPlace || isIndexed) ? trialOf(inner, scope, cx) : undefined;
  const isOnlyRead = isConstant || addTrial !== undefined;
  const copy = copyOf(target, cx);
  const opening = cx.edits.at(startOf(node, cx));
  cx.writeUntil(node.end);
  if (!isTypedOperator(node, key, [target, right], scope, cx) && !isIndexed) return;

  const middle = takeToken().glue(isOnlyRead ? "," : " +=");
  middle.glue(`${call}.${addTrial ? "updateMember" : "update"}(`, target);
  middle.hide(`(${l}, ${r}, ${name}t, ${name}v`);
  if (isConstant) addVerdict(middle, target, cx);
  addNative(middle.hide(") => { ").add(...operand(l, target)))
    .hide("; ")
    .add("alias", `${name}t`, target)
    .hide(
      ` = ${name}v; }, ${copy}, ...[${handlersFor(mayBeInPlace ? `${key}=` : key, scope, cx)}(${copy}, `,
    );
  const [open, close] = right ? bracketsFor(right) : ["1", ""];
  const end: Span = { start: node.end, end: node.end };
  middle.glue(open, right ? undefined : end);
  const closing = cx.edits.at(node.end).glue(`${close})])`);

  if (isOnlyRead) {
    opening.glue(`${call}.first(`);
    addTrial?.(closing);
    if (addTrial && isReference(target) && !isExpectingError(target, cx))
      closing.hide(`, ${cx.source.slice(target)} +=${call}.anything`);
    closing.glue(")");
  } else if (site.use !== "discard") {
    // The assignment itself is now of type `any`, so the target is read again.
    opening.glue(`${call}.second(`);
    closing.hide(`, ${copy}`).glue(")");
  }
}

/** An assignment to the member, which TypeScript refuses if it is readonly and no handler works in place. */
function trialOf(member: MemberExpression, scope: Scope, cx: Context): (edit: Edit) => void {
  const { object, property, computed } = member;
  // In a constructor a readonly field may be assigned, but only as `this.name`.
  if (object.type === "ThisExpression" && cx.constructors.has(scope.owner)) return () => {};
  const slot =
    keysOf(member, scope) &&
    isTypedIndex(member, "updated", scope, cx) &&
    slotOf(member, "set", scope, cx);
  const receiver = slot ? `${slot}.object` : copyOf(object, cx);
  const key = slot ? `${slot}.key` : computed && copyOf(property, cx);
  return (edit) => {
    edit.hide(`(${receiver})`);
    if (key) edit.hide(`[${key}]`);
    else edit.hide(".").glue(cx.source.slice(property), property);
    edit.hide(` =${cx.declared.call}.anything`);
  };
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
