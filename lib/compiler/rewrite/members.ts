// x.len()   →   $$callLen(x).len()
//
// Only the receiver is wrapped, so `this`, optional calls and the order of evaluation stay as they
// are. After a `?.` the wrapper would end the short circuit. So the member becomes optional, and a
// temporary tells a chain that was cut short from a receiver that really is missing:
//
// a?.b.len()   →   $$callLen(($$0 = ($$1 = a)?.b) ?? ($$1 == null ? $$0 : $$0.len))?.len()
import type { AnyNode } from "acorn";
import { plainName } from "../analyze/references.js";
import { isCalled, type Link, type Site, type Use } from "../analyze/sites.js";
import { nameOf, unwrap } from "../ast.js";
import { obtain } from "../maps.js";
import { tokenAfter } from "../parse/trivia.js";
import { temporary, writeStored, type Context } from "./context.js";

export function writeMember({ node, use, extensions, after }: Site<"member">, cx: Context): void {
  const { out } = cx;
  const { object } = node;
  const name = plainName(node)!;
  const [open, close] = labelIfCalled(object, use);
  out.open(object.start, `${open}${cx.support.swap(name, use, extensions)}(`);
  if (!after) {
    cx.writeUntil(object.end);
    out.close(object.end, `)${close}`);
    return;
  }
  const passed = passedFor(after, cx);
  const value = temporary(cx);
  const reset = after.type === "CallExpression" ? `${passed} = null, ` : "";
  out.open(object.start, `(${reset}${value} = `);
  cx.writeUntil(object.end);
  out.close(object.end, `) ?? (${passed} == null ? ${value} : ${value}.${name}))${close}`);
  out.open(tokenAfter(object, ".", cx).start, "?");
}

// V8 builds "… is not a function" from the code, and would name a helper. It does not look into an
// object literal, so one goes around the helper, with the user's own word for its key.
//
// $$callLen(cart.items).len()   →   ({ items: $$callLen(cart.items) }).items.len()
export function labelIfCalled(node: AnyNode, use: Use): [open: string, close: string] {
  if (!isCalled(use)) return ["", ""];
  const inner = unwrap(node);
  const word = inner.type === "ThisExpression" ? "this" : (plainName(inner) ?? nameOf(inner) ?? "");
  const label = /^[A-Za-z][\w$]{0,40}$/.test(word) ? word : "value";
  return [`({ ${label}: `, ` }).${label}`];
}

/** The temporary that says whether a chain got past this `?.`. */
export function passedFor(optional: Link, cx: Context): string {
  return obtain(cx.passed, optional, () => temporary(cx));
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
