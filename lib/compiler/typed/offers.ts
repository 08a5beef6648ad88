// Completion has to know of extensions and builtins before their names are complete. So what may
// be the start of one is said twice, first where they can all be seen. The comma changes no type.
//
// xs.ma   →   (void $$().offer0(xs).ma, xs.ma)          ra   →   (void ((range = …) => ra), ra)
import type { AnyNode, MemberExpression } from "acorn";
import type { Binding, Span } from "../directives/expand.js";
import { keepsNativeType } from "./built-in.js";
import { copyOf, startOf, textOf, type Context, type Use } from "./context.js";
import { isOptional, plainName } from "./members.js";

const RECEIVER =
  /^(Identifier|(Template)?Literal|(This|Member|Call|New|Chain|Array|Object|Parenthesized|TaggedTemplate|TSNonNull)Expression)$/;

/** Opens an offer around a node, if it needs one, and gives what closes it. */
export function openOffer(node: AnyNode, cx: Context, use: Use): (() => void) | undefined {
  if (cx.isCopy) return undefined;
  const dot = cx.openDots.get(node.end);
  if (dot && RECEIVER.test(node.type)) {
    cx.openDots.delete(node.end);
    openMember(node, { start: dot.end - 1, end: dot.end }, cx);
    if (dot.isFollowed) return () => cx.edits.at(node.end).glue(")");
    return () => cx.edits.at(dot.end).hide(cx.support.name).glue(")");
  }
  if (node.type === "MemberExpression") noteLineEnd(node, cx);
  // Anywhere else, parentheses could change what the code means.
  if (use !== "read" && use !== "test" && use !== "discard") return undefined;
  const isOpened =
    node.type === "Identifier" ? openBuiltin(node.name, node, cx) : openExtension(node, cx);
  return isOpened ? () => cx.edits.at(node.end).glue(")") : undefined;
}

function openBuiltin(name: string, place: Span, cx: Context): boolean {
  const { builtins } = cx.environment;
  if (builtins.has(name) || !startsOneOf(name, builtins) || cx.scopes.find(name)) return false;
  cx.edits
    .at(place.start)
    .glue("(void")
    .hide(` ((${cx.support.parameters(builtins)}) => `)
    .add("offer", textOf(place, cx), place)
    .hide("), ");
  return true;
}

function openExtension(node: AnyNode, cx: Context): boolean {
  const name = plainName(node);
  if (name === undefined || !startsOneOf(name, cx.environment.extensions)) return false;
  const { object, property } = node as MemberExpression;
  const start = property.start - 1;
  if (cx.source.text[start] !== ".") return false;
  openMember(object, { start, end: property.end }, cx);
  return true;
}

/** A dot at the end of a line parses, since it takes the next line's first word for its name. */
function noteLineEnd({ object, property, computed }: MemberExpression, cx: Context): void {
  if (computed || property.start - object.end < 2 || cx.environment.extensions.size === 0) return;
  const [dot] =
    /^\??\.(?=\s*[\r\n])/.exec(textOf({ start: object.end, end: property.start }, cx)) ?? [];
  if (dot && !isOptional(object))
    cx.openDots.set(object.end, {
      start: object.end,
      end: object.end + dot.length,
      isFollowed: true,
    });
}

/** `typed` is the dot, and as much of the name as there is. */
function openMember(receiver: AnyNode, typed: Span, cx: Context): void {
  const { support } = cx;
  cx.edits
    .at(startOf(receiver, cx))
    .glue("(void")
    .hide(`${support.offer(cx.environment.extensions)}(${copyOf(receiver, cx)})`)
    .add("offer", textOf(typed, cx), typed)
    .hide(`${typed.end - typed.start === 1 ? support.name : ""}, `);
}

function startsOneOf(
  typed: string,
  names: ReadonlyMap<string, Binding | readonly Binding[]>,
): boolean {
  for (const [name, bound] of names)
    if (name !== typed && name.startsWith(typed) && ![bound].flat().every(keepsNativeType))
      return true;
  return false;
}
