import type { AnyNode, MemberExpression } from "acorn";
import { spareKey } from "../analyze/native.js";
import type { Binding } from "../directives/expand.js";
import { skipTrivia } from "../parse/trivia.js";
import { isMethod, keepsNativeType } from "./built-in.js";
import { bracketsFor, startOf, textOf, type Context, type Use } from "./context.js";

// x.len()   →   $$().member0.call(x, $$().own(x.len)).len()
// x.km      →   $$().member1.narrow($$().member1.read(x).km, x.km)
//
// The member as written goes along, hidden, wherever TypeScript could have narrowed it. But not
// under `@ts-expect-error`, which would take an error in it for the one that is expected.
export function visitMember(node: MemberExpression, cx: Context, use: Use): void {
  const { object, property } = node;
  if (cx.environment.extensions.size === 0) return visitParts(node, cx);
  const extensions = extensionsOf(node, cx, use);
  const isRead = use !== "write" && use !== "call";
  if (!extensions && !(isRead && isSwapped(node, cx))) return visitParts(node, cx);
  const isExpecting = cx.expectingLines.some(
    ({ start, end }) => start < node.end && node.end <= end,
  );
  const goesAlong = isReference(node) && !isExpecting;
  const hides = isRead && goesAlong;

  const opening = cx.edits.at(startOf(node, cx));
  const member = extensions && cx.support.member(extensions, property);
  if (hides) opening.glue(member ? `${member}.narrow(` : `${cx.support.call}.narrow(`);
  if (member) {
    const [open, close] = bracketsFor(object);
    opening.glue(`${member}.${use === "call" ? "call" : "read"}(${open}`);
    cx.visit(object, "link");
    const closing = cx.edits.at(object.end).glue(close);
    if (use === "call" && goesAlong) closing.hide(`, ${cx.support.call}.own(${textOf(node, cx)})`);
    closing.glue(")");
    // The call has cut an optional chain in two, so the second half is made optional as well.
    if (!node.optional && isOptional(object))
      cx.edits.at(skipTrivia(cx.source.text, object.end, cx.format)).glue("?");
  } else {
    visitParts(node, cx);
  }
  if (!hides) return;
  cx.edits
    .at(node.end)
    .hide(`, ${textOf(node, cx)}`)
    .glue(")");
}

function visitParts({ object, property, computed }: MemberExpression, cx: Context): void {
  cx.visit(object, "link");
  if (!computed) return;
  spareKey(property, cx);
  cx.visit(property, "link");
}

/** The extensions that may change the type of a member, in the order to try. */
export function extensionsOf(node: AnyNode, cx: Context, use: Use): readonly Binding[] | undefined {
  const name = use === "write" ? undefined : plainName(node);
  const all = name === undefined ? undefined : cx.environment.extensions.get(name);
  const matters = (each: Binding): boolean =>
    !keepsNativeType(each) && (use === "call" || !isMethod(each));
  return all?.some(matters) ? all.filter(matters) : undefined;
}

export function plainName(node: AnyNode): string | undefined {
  if (node.type !== "MemberExpression" || node.computed || node.object.type === "Super")
    return undefined;
  return node.property.type === "Identifier" ? node.property.name : undefined;
}

/** What a member, or a `!` or parentheses, stands on. */
function baseOf(node: AnyNode): AnyNode | undefined {
  if (node.type === "MemberExpression") return node.object;
  return /^(Chain|Parenthesized|TSNonNull)Expression$/.test(node.type)
    ? (node as { expression: AnyNode }).expression
    : undefined;
}

/** Whether TypeScript can narrow an expression: a.b[0], this.a */
export function isReference(node: AnyNode): boolean {
  const base = baseOf(node);
  if (!base) return node.type === "Identifier" || node.type === "ThisExpression";
  const isFixed =
    node.type !== "MemberExpression" ||
    !node.computed ||
    /^(Literal|Identifier)$/.test(node.property.type);
  return isFixed && isReference(base);
}

/** Whether some member along a reference is read through an extension. */
export function isSwapped(node: AnyNode, cx: Context): boolean {
  const base = baseOf(node);
  return base !== undefined && (Boolean(extensionsOf(node, cx, "read")) || isSwapped(base, cx));
}

/** Whether a chain has a `?.` in it. */
export function isOptional(chain: AnyNode): boolean {
  for (let node = chain; ;) {
    if ("optional" in node && node.optional) return true;
    if (node.type === "MemberExpression") node = node.object;
    else if (node.type === "CallExpression") node = node.callee;
    else if (node.type === "TSNonNullExpression") node = node.expression;
    else return false;
  }
}
