import type {
  AnyNode,
  AssignmentExpression,
  BinaryExpression,
  UnaryExpression,
  UpdateExpression,
} from "acorn";
import { kindOf } from "../analyze/literals.js";
import { spareEquality, spareExports } from "../analyze/native.js";
import { isOffered } from "../analyze/primitives.js";
import { unwrap } from "../ast.js";
import type { Binding, Span } from "../directives/expand.js";
import { skipTrivia } from "../parse/trivia.js";
import { mayHandle } from "./built-in.js";
import { bracketsFor, copyOf, startOf, textOf, type Context, type Use } from "./context.js";
import type { Edit } from "./edits.js";
import { typedFactoryOf } from "./literals.js";

/** TypeScript's own stack gives out soon after, so the rest of a longer sum stays native. */
const MAX_NESTING = 50;

// a * b   →   $$().op(($$l, $$r) => $$l * $$r, $$().tables0["*"](a, b))
export function visitBinary(node: BinaryExpression, cx: Context): void {
  const { left, operator, right } = node;
  spareEquality(node, cx);
  if (isLoose(operator) && !dispatchesEquality(node, cx)) {
    visitCompared(left, cx);
    return visitCompared(right, cx);
  }
  const opening = cx.edits.at(startOf(node, cx));
  cx.visit(left);
  cx.visit(right);
  const pick = pickerFor(node, operator, [left, right], cx);
  if (!pick) return;

  const token = tokenAfter(left, operator, cx);
  const { call, left: l, right: r } = cx.support;
  const addArrow = (edit: Edit): Edit =>
    edit
      .hide(`(${l}, ${r}) => `)
      .add(...operand(l, left))
      .glue(` ${operator} `, token)
      .add(...operand(r, right));
  const [openLeft, closeLeft] = bracketsFor(left);
  const [openRight, closeRight] = bracketsFor(right);
  for (const side of [left, { start: token.end, end: right.end }])
    if (!textOf(side, cx).includes("(")) opening.add("anchor", " ", side);
  replace(token, cx).glue(`${closeLeft},${openRight}`);
  const closing = cx.edits.at(node.end).glue(`${closeRight})]`);

  // `@ts-expect-error` goes by lines, so the arrow goes on the line that the comment is about.
  if (textOf({ start: left.end, end: right.start }, cx).includes("@ts-")) {
    opening.glue(`${call}.opBelow(...[${pick}(${openLeft}`);
    addArrow(closing.glue(", "));
  } else {
    addArrow(opening.glue(`${call}.op(`)).glue(`, ...[${pick}(${openLeft}`);
  }
  closing.glue(")");
}

const isLoose = (operator: string): boolean => operator === "==" || operator === "!=";

/** Whether this is an `==` or a `!=` that a table may give other operands, or another type. */
export function dispatchesEquality(
  { left, operator, right }: BinaryExpression,
  cx: Context,
): boolean {
  const isNullish = (side: AnyNode): boolean =>
    /^(null$|undefined$|void\b)/.test(textOf(unwrap(side), cx));
  const mayTake = (table: Binding): boolean => mayHandle(table, operator, false);
  return isLoose(operator) && cx.environment.tables.some(mayTake) && ![left, right].some(isNullish);
}

/** TypeScript says that `a == [1]` is always false, unless the literal is in parentheses. */
function visitCompared(node: AnyNode, cx: Context): void {
  const isLiteral = node.type === "ObjectExpression" || node.type === "ArrayExpression";
  if (!isLiteral || cx.environment.tables.length === 0) return cx.visit(node);
  cx.edits.at(node.start).glue("(");
  cx.visit(node);
  cx.edits.at(node.end).glue(")");
}

// -a   →   $$().op(($$l) => -$$l, $$().tables0["-x"](a))
export function visitUnary(node: UnaryExpression, cx: Context): void {
  const { start, operator, argument } = node;
  if (operator === "!") return cx.visit(argument, "test");
  if (operator === "delete")
    return cx.visit(argument, unwrap(argument).type === "Identifier" ? "read" : "write");
  const opening = cx.edits.at(start);
  cx.visit(argument);
  const pick = pickerFor(node, `${operator}x`, [argument], cx);
  if (!pick) return;
  const { call, left } = cx.support;
  const [open, close] = bracketsFor(argument);
  cx.edits.at(start, start + 1);
  opening
    .glue(`${call}.op(`)
    .hide(`(${left}) => `)
    .glue(operator)
    .add(...operand(left, argument))
    .glue(`, ...[${pick}(${open}`);
  cx.edits.at(node.end).glue(`${close})])`);
}

// The target stays a target, of `+= any`, so that it narrows as it did and a `const` is refused.
//
// a *= b   →   a += $$().update(($$l, $$r, …) => { $$l *= $$r; … }, a, $$().tables0["*"](a, b))
export function visitAssignment(node: AssignmentExpression, cx: Context, use: Use): void {
  const { left, operator, right } = node;
  if (operator === "=") spareExports(node, cx);
  const opening = cx.edits.at(startOf(node, cx));
  cx.visit(left, "write");
  cx.visit(right);
  const pick = pickerFor(node, operator.slice(0, -1), [left, right], cx);
  if (!pick) return;

  const token = tokenAfter(left, operator, cx);
  const [open, close] = bracketsFor(right);
  const middle = replace(token, cx);
  openUpdate(middle, left, pick, cx, () =>
    middle
      .add(...operand(cx.support.left, left))
      .glue(` ${operator} `, token)
      .add(...operand(cx.support.right, right)),
  ).glue(open);
  giveValue(opening, cx.edits.at(node.end).glue(`${close})])`), left, use, cx);
}

// a++   →   a += $$().update(($$l, …) => { $$l++; … }, a, $$().tables0["+"](a, 1))
export function visitUpdate(node: UpdateExpression, cx: Context, use: Use): void {
  const { start, end, operator, argument, prefix } = node;
  const opening = cx.edits.at(prefix ? start : startOf(node, cx));
  cx.visit(argument, "write");
  const pick = pickerFor(node, operator[0], [argument, undefined], cx);
  if (!pick) return;

  if (prefix) cx.edits.at(start, start + 2);
  const closing = cx.edits.at(prefix ? end : end - 2, end);
  openUpdate(closing, argument, pick, cx, () =>
    closing.add(...operand(cx.support.left, argument)).glue(operator),
  ).glue("1)])", { start: end, end });
  giveValue(opening, closing, argument, use, cx);
}

/** Writes from `+=` up to the right operand. */
function openUpdate(
  edit: Edit,
  target: AnyNode,
  pick: string,
  cx: Context,
  addNative: () => void,
): Edit {
  const { call, left, right, name } = cx.support;
  const copy = copyOf(target, cx);
  edit.glue(` +=${call}.update(`).hide(`(${left}, ${right}, ${name}t, ${name}v) => { `);
  addNative();
  return edit
    .hide("; ")
    .add("alias", `${name}t`, target)
    .hide(` = ${name}v; }, ${copy}, ...[${pick}(${copy}, `);
}

/** The assignment itself is now of type `any`, so the target is read again. */
function giveValue(opening: Edit, closing: Edit, target: AnyNode, use: Use, cx: Context): void {
  if (use === "discard") return;
  opening.glue(`${cx.support.call}.second(`);
  closing.hide(`, ${copyOf(target, cx)}`).glue(")", { start: closing.end, end: closing.end });
}

/** The function that offers these operands to the tables, unless the operator is surely native. */
function pickerFor(
  node: AnyNode,
  key: string,
  operands: (AnyNode | undefined)[],
  cx: Context,
): string | undefined {
  // `===` has to narrow, and a handler could only give the same type.
  if (!isOffered(key, cx.environment) || key === "===" || key === "!==") return undefined;
  const primitives = operands.filter((each) => !each || isPrimitive(each, cx)).length;
  const mayDispatch = cx.environment.tables.some(
    (table) =>
      (primitives < operands.length || table.keyword === "primitives") &&
      mayHandle(table, key, primitives > 0),
  );
  const inner = Math.max(...operands.map((each) => (each && cx.operators.get(unwrap(each))) ?? 0));
  const isNative = !mayDispatch || cx.spared.has(node) || inner >= MAX_NESTING;
  cx.operators.set(node, isNative && inner < MAX_NESTING ? 0 : inner + 1);
  return isNative ? undefined : `${cx.support.tables(cx.environment.tables)}["${key}"]`;
}

/** Whether an operand that has been visited is a primitive, whatever the types. */
function isPrimitive(wrapped: AnyNode, cx: Context): boolean {
  const node = unwrap(wrapped);
  const kind = kindOf(node);
  if (!kind) return cx.operators.get(node) === 0;
  return !/object|array|regexp/.test(kind) && !typedFactoryOf(node, cx);
}

/** TypeScript's messages quote a dotted name, and no other operand. Parentheses keep it from doing so. */
function operand(name: string, node: AnyNode): ["alias" | "glue", string, Span] {
  let root = node;
  while (root.type === "ChainExpression" || (root.type === "MemberExpression" && !root.computed))
    root = root.type === "ChainExpression" ? root.expression : root.object;
  return root.type === "Identifier" ? ["alias", name, node] : ["glue", `(${name})`, node];
}

/** The spaces around a token go with it, or an editor's formatter would take them out of the source. */
function replace({ start, end }: Span, { source: { text }, edits }: Context): Edit {
  let [from, to] = [start, end];
  while (text[from - 1] === " ") from--;
  while (text[to] === " ") to++;
  return edits.at(from, to);
}

function tokenAfter(node: AnyNode, operator: string, cx: Context): Span {
  const start = skipTrivia(cx.source.text, node.end, cx.format);
  return { start, end: start + operator.length };
}
