import type { AnyNode, MemberExpression } from "acorn";
import { hasOptional, isOptional, isReference, keysOf } from "../analyze/references.js";
import type { Scope } from "../analyze/scopes.js";
import { isCalled, isWritten, type Site } from "../analyze/sites.js";
import { unwrap } from "../ast.js";
import { tokenAfter } from "../parse/trivia.js";
import { lineBreaksOf } from "../source.js";
import { bracketsFor, copyOf, isExpectingError, startOf, type Context } from "./context.js";
import type { Edit } from "./edits.js";
import { isTypedIndex, typedExtensions } from "./left-alone.js";
import { operand, replace } from "./operator-parts.js";

type Action = "get" | "set" | "has" | "delete";

/** The function that has every handler of an action as an overload. */
const handlersFor = (action: Action, { environment }: Scope, cx: Context): string =>
  `${cx.declared.indexes(environment.indexing)}.${action}`;

export function writeIndex(site: Site<"index">, cx: Context): void {
  const { node, use, scope } = site;
  if (!isTypedIndex(node, use, scope, cx)) return;
  if (hasOptional(node)) return writeOptional(site, cx);
  // `writeSlot` copies the receiver and the keys. Copies inside copies would grow exponentially.
  if (isCalled(use) && !cx.isCopy) writeSlot(site, "get", cx);
  else if (isWritten(use) && use !== "updated")
    writeSlot(site, use === "deleted" ? "delete" : "set", cx);
  else writeRead(site, cx);
}

// x[k]   →   $$().index(($$l, $$r) => $$l[$$r], ...[$$().indexes0.get(x, k)], x[k])
function writeRead(site: Site<"index">, cx: Context): void {
  const opening = cx.edits.at(startOf(site.node, cx));
  openRead(opening, site, cx);
  closeRead(writeOperands(opening, site, cx), site.node, cx);
}

function openRead(edit: Edit, { node, keys, scope }: Site<"index">, cx: Context): void {
  const { call, left, right } = cx.declared;
  edit
    .glue(`${call}.index(`)
    .hide(`(${left}, ${right}) => `)
    .add(...operand(left, node.object))
    .glue("[")
    .add(...operand(right, keys.at(-1)!))
    .glue(`], ...[${handlersFor("get", scope, cx)}(`);
}

function closeRead(edit: Edit, node: MemberExpression, cx: Context): void {
  edit.glue(")]");
  if (isReference(node) && !isExpectingError(node, cx)) edit.hide(`, ${cx.source.slice(node)}`);
  edit.glue(")", { start: node.end, end: node.end });
}

/** Makes arguments of the receiver and the keys, and gives the edit after the last. */
function writeOperands(opening: Edit, { node, keys }: Site<"index">, cx: Context): Edit {
  const [open, close] = bracketsFor(node.object);
  opening.glue(open);
  cx.writeUntil(node.object.end);
  const bracket = tokenAfter(node.object, "[", cx);
  cx.edits.at(bracket.start, bracket.end).glue(`${close}, `);
  return writeBracketed(node, keys, cx);
}

/** Writes the keys, and gives the edit that replaces the `]`. */
function writeBracketed({ property, end }: MemberExpression, keys: AnyNode[], cx: Context): Edit {
  writeKeys(property, keys, cx);
  return cx.edits.at(end - 1, end);
}

/** `(i, j)` loses its parentheses. */
function writeKeys(property: AnyNode, keys: AnyNode[], cx: Context): void {
  const inner = keys.length > 1 ? unwrap(property) : property;
  const drop = (start: number, until: number): void => {
    cx.edits.at(start, until).glue(lineBreaksOf(cx.source.text.slice(start, until)));
  };
  drop(property.start, inner.start);
  cx.writeUntil(property.end);
  drop(inner.end, property.end);
}

/** Copies of the receiver and the keys. */
const operandsOf = (node: MemberExpression, scope: Scope, cx: Context): string[] =>
  [node.object, ...keysOf(node, scope)!].map((part) => copyOf(part, cx));

/** The code for a slot's `object` and `key`, before the index itself is written. */
export function slotOf(node: MemberExpression, action: Action, scope: Scope, cx: Context): string {
  return `${cx.declared.call}.slot(${handlersFor(action, scope, cx)}(${operandsOf(node, scope, cx).join(", ")}))`;
}

// x[k] = v   →   $$().slot($$().indexes0.set(x, k)).object[<the same slot>.key] = v
function writeSlot(site: Site<"index">, action: Action, cx: Context): void {
  const { node, scope } = site;
  const slot = slotOf(node, action, scope, cx);
  const opening = cx.edits.at(startOf(node, cx));
  opening.glue(`${cx.declared.call}.slot(${handlersFor(action, scope, cx)}(`);
  // An error about the key starts at its first character.
  writeOperands(opening, site, cx)
    .glue(")).object[")
    .glue("(", site.keys.at(-1))
    .hide(`${slot}.key`)
    .glue(")]", { start: node.end, end: node.end });
}

// The chain stays, with a key that fits anything, since `x?.[x.length]` narrows `x` inside the brackets.
//
// x?.[k].a   →   $$().unlessCut(x?.[$$().anyKey(k)], <x[k], from copies>)?.a
function writeOptional(site: Site<"index">, cx: Context): void {
  const { node, keys, scope, after, next } = site;
  const { call } = cx.declared;
  const [receiver, ...rest] = operandsOf(node, scope, cx);
  const opening = cx.edits.at(startOf(node, cx));
  if (cx.isCopy) {
    cx.edits.at(node.start, node.end);
    cx.queue.skipTo(node.end);
    opening.glue(`${call}.second(0,`);
  } else {
    opening.glue(`${call}.unlessCut(`);
    cx.writeUntil(node.object.end);
    const bracket = tokenAfter(after ? node.object : tokenAfter(node.object, "?.", cx), "[", cx);
    cx.edits.at(bracket.start, bracket.end).glue(`${after ? "?." : ""}[${call}.anyKey(`);
    writeBracketed(node, keys, cx).glue(")],");
  }
  const closing = cx.edits.at(node.end);
  openRead(closing, site, cx);
  closing.hide([`${call}.there(${receiver})`, ...rest].join(", "));
  closeRead(closing, node, cx);
  closing.glue(")");

  // The call has cut the chain in two, so the second half is made optional, unless its own rewrite does that.
  if (!next || isOptional(next) || keysOf(next, scope)) return;
  if (next.type === "CallExpression") cx.edits.at(next.callee.end).glue("?.");
  else if (
    next.type === "MemberExpression" &&
    typedExtensions(next, site.nextUse, scope).length === 0
  )
    cx.edits.at(tokenAfter(next.object, ".", cx).start).glue(next.computed ? "?." : "?");
}

// TypeScript narrows a member by an assignment to it as written, so one goes in front, hidden.
//
// x[k] = v   →   x[k] = $$().stored(x, <x[k] = v>)
export function writeStore({ node, scope }: Site<"store">, cx: Context): void {
  const { left } = node;
  const isLeftAlone =
    keysOf(left, scope) && !isTypedIndex(left as MemberExpression, "assigned", scope, cx);
  if (left.type !== "MemberExpression" || isLeftAlone) return;
  if (!isReference(left) || isExpectingError(left, cx)) return;
  const { source, edits, declared } = cx;
  const receiver = left.computed ? source.slice(left.object) : "0";
  edits.at(startOf(node, cx)).hide(`${source.slice(left)} =${declared.call}.stored(${receiver}, `);
  cx.writeUntil(node.end);
  edits.at(node.end).hide(")");
}

// k in x   →   $$().op(($$l, $$r) => $$l in $$r, $$().indexes0.has(k, x))
export function writeHas({ node, keys, scope }: Site<"has">, cx: Context): void {
  const { left, right } = node;
  const { call, left: l, right: r } = cx.declared;
  const token = tokenAfter(left, "in", cx);
  cx.edits
    .at(startOf(node, cx))
    .glue(`${call}.op(`)
    .hide(`(${l}, ${r}) => `)
    .add(...operand(l, keys.at(-1)!))
    .glue(" in ", token)
    .add(...operand(r, right))
    .glue(`, ...[${handlersFor("has", scope, cx)}(`);
  writeKeys(left, keys, cx);
  replace(token, cx).glue(", ");
  cx.writeUntil(node.end);
  cx.edits.at(node.end).glue(")])");
}
