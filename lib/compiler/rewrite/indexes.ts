// The receiver and the keys are stored, and the site's dispatcher says which handler takes them. If none
// does, the index runs in place. In the examples, `<native>` stands for
//
//     typeof $$1 === "number" && $$1 >= 0 && <$$0 is a plain array> || !($$2 = $$index(0)($$0, $$1))
import type { AnyNode, MemberExpression } from "acorn";
import { keysOf } from "../analyze/references.js";
import { describe, type Operand } from "../analyze/operands.js";
import type { Scope } from "../analyze/scopes.js";
import { isCalled, type Site, type Use } from "../analyze/sites.js";
import { unwrap } from "../ast.js";
import type { Span } from "../directives/expand.js";
import type { IndexUse } from "../emit/dispatchers.js";
import { tokenAfter } from "../parse/trivia.js";
import { temporary, writeInTemporary, type Context } from "./context.js";
import { labelIfCalled, passedFor } from "./members.js";
import { operatorAfter } from "./offer.js";

/** An index whose receiver and keys are in temporaries. */
export interface Index {
  receiver: string;
  keys: Operand[];
  /** The temporary for the handler. */
  handler: string;
  scope: Scope;
  /** The `[`, where its errors are placed, and the `]`. */
  opening: Span;
  closing: Span;
}

// x[i, j]   →   ($$0 = x, $$1 = i, $$2 = j]
export function writeParts(
  node: MemberExpression,
  keys: AnyNode[],
  scope: Scope,
  cx: Context,
  cut?: (receiver: string) => string,
): Index {
  const { object, property, optional } = node;
  cx.out.open(object.start, "(");
  const receiver = writeInTemporary(object, cx);
  const dot = optional ? tokenAfter(object, "?.", cx) : undefined;
  if (dot) cx.out.replace(dot.start, dot.end, "");
  const opening = tokenAfter(dot ?? object, "[", cx);
  cx.out.replace(opening.start, opening.end, cut ? `, ${cut(receiver)} ? void 0 : (` : ", ");
  const stored = keys.map((key) => describe(key, writeInTemporary(key, cx), scope, cx));
  const closing = tokenAfter(property, "]", cx);
  return { receiver, keys: stored, handler: temporary(cx), scope, opening, closing };
}

/** Writes what takes the place of the `]`. */
export function closeParts({ opening, closing }: Index, text: string, cx: Context): void {
  cx.out.open(closing.start, text, opening.start);
  cx.out.replace(closing.start, closing.end, "");
}

const operandsOf = ({ receiver, keys }: Index): string =>
  [receiver, ...keys.map(({ code }) => code)].join(", ");

const nativeOf = ({ receiver, keys }: Index): string => `${receiver}[${keys.at(-1)!.code}]`;

/** The test that the index is native. Where it fails, the handler is in its temporary. */
function isNative(index: Index, use: IndexUse, cx: Context, value?: string): string {
  const { receiver, keys, handler, scope } = index;
  const dispatcher = cx.dispatchers.index(use, keys.length, scope);
  const declines = `!(${handler} = ${dispatcher}(${operandsOf(index)}${value ? `, ${value}` : ""}))`;
  const [{ code, type = "number", value: number }] = keys;
  if (!scope.repeats || use === "delete" || keys.length > 1 || type !== "number" || number! < 0)
    return declines;
  const isInRange = number === undefined ? `typeof ${code} === "number" && ${code} >= 0 && ` : "";
  // `in` comes first, so that a Proxy for a dictionary sees no read.
  const hasLength = `typeof ${receiver} === "object" && ${receiver} !== null && "length" in ${receiver}`;
  const isArray = `(${receiver}.constructor ?? 0) === ${cx.dispatchers.plainArray(scope.environment)}`;
  return `${isInRange}${hasLength} && ${isArray} || ${declines}`;
}

export const reading = (index: Index, cx: Context): string =>
  `${isNative(index, "get", cx)} ? ${nativeOf(index)} : ${index.handler}(${operandsOf(index)})`;

/** `value` is a temporary. */
export const storing = (index: Index, value: string, cx: Context): string =>
  `${isNative(index, "set", cx, value)} ? ${nativeOf(index)} = ${value} : (${index.handler}(${operandsOf(index)}, ${value}), ${value})`;

// x[k]   →   ($$0 = x, $$1 = k, <native> ? $$0[$$1] : $$2($$0, $$1))
//
// A call, a target and an optional chain need a member expression. If a handler takes the index,
// that becomes the `value` of a stand-in.
//
// x[k]()    →   ($$0 = x, $$1 = k, <native> || ($$0 = $$2($$0, $$1), $$1 = "value"), $$0)[$$1]()
// x?.[k]    →   ($$0 = x, $$0 == null ? void 0 : ($$1 = k, <the same>, $$0))?.[$$1]
export function writeIndex({ node, keys, scope, use, after }: Site<"index">, cx: Context): void {
  if (use === "assigned" || use === "updated") return; // by the site around it
  const passed = after && passedFor(after, cx);
  const isOptional = node.optional || passed !== undefined;
  const [openReceiver, closeReceiver] = labelIfCalled(node.object, use);
  cx.out.open(node.start, openReceiver);
  if (after?.type === "CallExpression") cx.out.open(node.start, `(${passed} = null, `);
  const cut = isOptional ? (receiver: string) => `${passed ?? receiver} == null` : undefined;
  const index = writeParts(node, keys, scope, cx, cut);
  const how = standInFor(use, scope) ?? (isOptional ? "optional" : undefined);
  if (!how) return closeParts(index, `, ${reading(index, cx)})`, cx);

  const { receiver, handler } = index;
  const key = index.keys.at(-1)!.code;
  const swap = `${isNative(index, how, cx)} || (${receiver} = ${handler}(${operandsOf(index)}), ${key} = "value")`;
  // After an earlier `?.`, a receiver that really is missing must still throw.
  const given = passed ? `${receiver} ?? ${nativeOf(index)}` : receiver;
  const parentheses = !isOptional ? ")" : after?.type === "CallExpression" ? ")))" : "))";
  const member = `${isOptional ? "?." : ""}[${labelIfCalled(keys.at(-1)!, use).join(key)}]`;
  closeParts(index, `, ${swap}, ${given}${parentheses}${closeReceiver}${member}`, cx);
}

function standInFor(use: Use, scope: Scope): IndexUse | undefined {
  if (use === "write") return scope.isStrict() ? "write" : "sloppyWrite";
  if (use === "deleted") return "delete";
  return isCalled(use) ? "call" : undefined;
}

// x[k] = v   →   (($$0 = x, $$1 = k), $$3 = v, <native> ? $$0[$$1] = $$3 : ($$2($$0, $$1, $$3), $$3))
export function writeStore({ node, scope }: Site<"store">, cx: Context): void {
  const { left, operator, right } = node;
  if (operator !== "=") return;
  const target = unwrap(left) as MemberExpression;
  cx.out.open(node.start, "(");
  const index = writeParts(target, keysOf(target, scope)!, scope, cx);
  closeParts(index, ")", cx);
  cx.out.close(left.end, ",");
  const value = writeInTemporary(right, cx);
  cx.out.close(right.end, `, ${storing(index, value, cx)})`, operatorAfter(left, "=", cx));
}

// k in x   →   ($$0 = k, $$1 = x, ($$2 = $$index(0)($$1, $$0)) ? !!$$2($$1, $$0) : $$0 in $$1)
export function writeHas({ node, keys, scope }: Site<"has">, cx: Context): void {
  const { left, right } = node;
  cx.out.open(node.start, "(");
  const stored = keys.map((key) => writeInTemporary(key, cx));
  cx.out.close(left.end, ",");
  const receiver = writeInTemporary(right, cx);
  const handler = temporary(cx);
  const operands = `(${receiver}, ${stored.join(", ")})`;
  const test = `(${handler} = ${cx.dispatchers.index("has", keys.length, scope)}${operands})`;
  const text = `, ${test} ? !!${handler}${operands} : ${stored.at(-1)} in ${receiver})`;
  cx.out.close(right.end, text, operatorAfter(left, "in", cx));
}
