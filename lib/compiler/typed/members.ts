import type { AnyNode } from "acorn";
import { hasIndex, hasOptional, isReference, someMember } from "../analyze/references.js";
import type { Scope } from "../analyze/scopes.js";
import { isCalled, type Site } from "../analyze/sites.js";
import { tokenAfter } from "../parse/trivia.js";
import { bracketsFor, isExpectingError, startOf, type Context } from "./context.js";
import { typedExtensions } from "./left-alone.js";

// x.len()   →   $$().member0.call(x, $$().own(x.len)).len()
// x.km      →   $$().member1.narrow($$().member1.read(x).km, x.km)
//
// TypeScript narrows only a member as written, so a hidden copy of that is passed too.
export function writeMember({ node, scope, use }: Site<"member">, cx: Context): void {
  const { object, property } = node;
  const { source, edits, declared } = cx;
  const extensions = typedExtensions(node, use, scope);
  if (extensions.length === 0 && (isCalled(use) || !isSwapped(node, scope))) return;
  const mayBeNarrowed = isReference(node) && !isExpectingError(node, cx);
  // A call around the `a?.km` of `a?.km.b` would end its short circuit.
  const passesCopy = !isCalled(use) && mayBeNarrowed && !(use === "link" && hasOptional(node));

  const opening = edits.at(startOf(node, cx));
  const member = extensions.length > 0 ? declared.member(extensions, property) : undefined;
  if (passesCopy) opening.glue(`${member ?? declared.call}.narrow(`);
  if (member) {
    const [open, close] = bracketsFor(object);
    opening.glue(`${member}.${isCalled(use) ? "call" : "read"}(${open}`);
    cx.writeUntil(object.end);
    const closing = edits.at(object.end).glue(close);
    if (isCalled(use) && mayBeNarrowed)
      closing.hide(`, ${declared.call}.own(${source.slice(node)})`);
    closing.glue(")");
    // The call has cut an optional chain in two, so the second half is made optional as well.
    if (!node.optional && hasOptional(object))
      edits.at(tokenAfter(object, ".", cx).start).glue("?");
  }
  cx.writeUntil(node.end);
  if (passesCopy)
    edits
      .at(node.end)
      .hide(`, ${source.slice(node)}`)
      .glue(")");
}

/** Whether some member along a reference is an index, or is read through an extension. */
export const isSwapped = (node: AnyNode, scope: Scope): boolean =>
  hasIndex(node, scope) ||
  someMember(node, (member) => typedExtensions(member, "read", scope).length > 0);
