import type { AnyNode, BinaryExpression, UnaryExpression } from "acorn";
import { spareEquality } from "../analyze/native.js";
import { unwrap } from "../ast.js";
import type { Binding } from "../directives/expand.js";
import { mayHandle } from "./built-in.js";
import { bracketsFor, linksOf, startOf, textOf, type Context } from "./context.js";
import { operand, pickerFor, replace, tokenAfter } from "./dispatch.js";
import type { Edit } from "./edits.js";

// a * b   →   $$().op(($$l, $$r) => $$l * $$r, $$().tables0["*"](a, b))
export function visitBinary(node: BinaryExpression, cx: Context): void {
  const { left, operator, right } = node;
  spareEquality(node, cx);
  if (isLoose(operator) && !dispatchesEquality(node, cx)) {
    visitCompared(left, cx);
    return visitCompared(right, cx);
  }
  const links = linksOf(node, ({ left: inner }) => isArithmetic(inner) && inner, cx);
  const openings = links.map(() => cx.edits.at(startOf(node, cx)));
  cx.visit(links.at(-1)!.left);
  for (let i = links.length - 1; i >= 0; i--) finishBinary(links[i], openings[i], cx);
}

/** Unlike an equality, `in` and `instanceof`, these narrow nothing. */
const isArithmetic = (node: AnyNode): node is BinaryExpression =>
  node.type === "BinaryExpression" && !/^[=!i]/.test(node.operator);

function finishBinary(node: BinaryExpression, opening: Edit, cx: Context): void {
  const { left, operator, right } = node;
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
  replace(token, cx).glue(`${closeLeft}, ${openRight}`);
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
  const staysNative = (side: AnyNode): boolean =>
    /^(null$|undefined$|(void|typeof)\b)/.test(textOf(unwrap(side), cx));
  const mayTake = (table: Binding): boolean => mayHandle(table, operator, false);
  return (
    isLoose(operator) && cx.environment.tables.some(mayTake) && ![left, right].some(staysNative)
  );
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
