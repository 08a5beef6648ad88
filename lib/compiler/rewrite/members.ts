// x.len()   →   $$callLen(x).len()
//
// Only the receiver is wrapped, so `this`, optional calls and the order of evaluation stay as they
// are. After a `?.` the wrapper would end the short circuit. So the member becomes optional, and a
// temporary tells a chain that was cut short from a receiver that really is missing:
//
// a?.b.len()   →   $$callLen(($$0 = ($$1 = a)?.b) ?? ($$1 == null ? $$0 : $$0.len))?.len()
import { plainName } from "../analyze/references.js";
import type { Link, Site } from "../analyze/sites.js";
import { tokenAfter } from "../parse/trivia.js";
import { temporary, writeStored, type Context } from "./context.js";

export function writeMember({ node, use, extensions, after }: Site<"member">, cx: Context): void {
  const { out } = cx;
  const { object } = node;
  const name = plainName(node)!;
  const swap = cx.support.swap(name, use, extensions);
  if (!after) {
    out.open(object.start, `${swap}(`);
    cx.writeUntil(object.end);
    out.close(object.end, ")");
    return;
  }
  const passed = passedFor(after, cx);
  const value = temporary(cx);
  const reset = after.type === "CallExpression" ? `${passed} = null, ` : "";
  out.open(object.start, `${swap}((${reset}${value} = `);
  cx.writeUntil(object.end);
  out.close(object.end, `) ?? (${passed} == null ? ${value} : ${value}.${name}))`);
  out.open(tokenAfter(object, ".", cx).start, "?");
}

/** The temporary that says whether a chain got past this `?.`. */
export function passedFor(optional: Link, cx: Context): string {
  if (!cx.passed.has(optional)) cx.passed.set(optional, temporary(cx));
  return cx.passed.get(optional)!;
}

/** Makes a temporary nullish exactly when the chain stops at or before this optional link. */
export function writeOptional({ node }: Site<"optional">, cx: Context): void {
  const { out } = cx;
  const passed = cx.passed.get(node)!;
  if (node.type === "MemberExpression") {
    out.open(node.start, `(${passed} = `);
    writeStored(node.object, cx);
    out.close(node.object.end, ")");
  } else if (node.type === "CallExpression") {
    // Storing the callee would lose `this`, so an empty spread in the arguments sets it.
    const before = Object(node).typeArguments ?? tokenAfter(node.callee, "?.", cx);
    cx.writeUntil(node.callee.end);
    out.close(tokenAfter(before, "(", cx).end, `...(${passed} = ""), `);
  }
}
