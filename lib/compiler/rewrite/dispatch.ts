// The one expression that every rewritten operator ends in. The guard is inline, and so is the
// native operator, which keeps its speed, its type feedback and its errors.
import type { AnyNode } from "acorn";
import { factoryOf, kindOf } from "../analyze/literals.js";
import { isTypeWrapper, unwrap } from "../ast.js";
import type { Span } from "../directives/expand.js";
import { skipTrivia } from "../parse/trivia.js";
import { lineBreaksOf } from "../source.js";
import type { Context } from "./context.js";
import { guardFor, type Operand } from "./guards.js";

// typeof a === "number" && typeof b === "number" || (r = $$add(a, b)) === void 0 ? a + b : r
export function dispatch(
  key: string,
  operands: Operand[],
  result: string,
  native: string,
  cx: Context,
): string {
  const dispatcher = cx.dispatchers.operator(key, cx.environment, cx.repeats);
  return `${declines(key, dispatcher, operands, operands, result, cx).join("")} ? ${native} : ${result}`;
}

/** The condition under which the native operator runs, in two parts: the guard, and the offer. */
export function declines(
  key: string,
  dispatcher: string,
  guarded: Operand[],
  offered: Operand[],
  result: string,
  cx: Context,
): [guard: string, offer: string] {
  const guard = guardFor(key, guarded, cx);
  const offer = `(${result} = ${dispatcher}(${offered.map(({ code }) => code).join(", ")})) === void 0`;
  return [guard ? `${guard} || ` : "", offer];
}

/** What is known of an operand, which `code` holds. */
export function describe(operand: AnyNode, code: string, cx: Context): Operand {
  const node = unwrap(operand);
  const type = typeOf(node, cx);
  const literal = node.type === "UnaryExpression" ? node.argument : node;
  const value = type === "number" ? Number(Object(literal).value) : undefined;
  const isPrimitive =
    type !== undefined || (!cx.environment.hasPrimitives && cx.variables.isPrimitive(node, cx));
  return { code, type, value: literal === node ? value : value && -value, isPrimitive };
}

function typeOf(node: AnyNode, cx: Context): string | undefined {
  const kind = kindOf(node);
  if (kind && factoryOf(node, kind, cx)) return undefined;
  if (kind === "integer" || kind === "float") return "number";
  if (kind === "string" || kind === "template") return "string";
  if (kind === "bigint") return kind;
  if (node.type === "Literal") return typeof node.value === "boolean" ? "boolean" : undefined;
  if (node.type !== "UnaryExpression") return undefined;
  if (node.operator === "typeof") return "string";
  return node.operator === "!" ? "boolean" : undefined;
}

/** `a!` compiles as `a` does. */
const withoutBang = (node: AnyNode): AnyNode =>
  isTypeWrapper(node) && Object(node).type === "TSNonNullExpression"
    ? withoutBang(node.expression)
    : node;

/** An operand that needs no temporary, since reading it again changes nothing: a short constant or a steady variable. */
export function repeatable(operand: AnyNode, cx: Context): Operand | undefined {
  const node = withoutBang(operand);
  if (node.type === "Identifier")
    return cx.variables.isSteady(node, cx) ? describe(node, node.name, cx) : undefined;
  if (node.type !== "Literal" && (node.type !== "UnaryExpression" || !kindOf(node)))
    return undefined;
  const code = cx.source.text.slice(node.start, node.end);
  return /^(?!-[^\d.]).{1,24}$/.test(code) && typeOf(node, cx)
    ? describe(node, code, cx)
    : undefined;
}

/** The same, for an operand that is to be read only after the code up to `end` has run, on the same line. */
export function postponable(written: AnyNode, end: number, cx: Context): Operand | undefined {
  const node = withoutBang(written);
  const operand = end - node.end < 200 ? repeatable(node, cx) : undefined;
  const rest = cx.source.text.slice(node.end, end);
  if (!operand || lineBreaksOf(rest)) return undefined;
  if (node.type !== "Identifier") return operand;
  const { variables } = cx;
  return variables.isUnchanged(node, end, cx) && variables.isReady(node, cx) ? operand : undefined;
}

/** The operator's token after an operand, with one space that follows it. */
export function tokenAfter(operand: AnyNode, operator: string, cx: Context): Span {
  const { text } = cx.source;
  const start = skipTrivia(text, operand.end, cx.format);
  const end = start + operator.length;
  return { start, end: text[end] === " " ? end + 1 : end };
}
