import type { AnyNode, BinaryExpression } from "acorn";
import type { Scope } from "../analyze/scopes.js";
import type { Site } from "../analyze/sites.js";
import { tokenAfter } from "../parse/trivia.js";
import { bracketsFor, startOf, type Context } from "./context.js";
import type { Edit } from "./edits.js";
import { handlersFor, operand, replace } from "./operator-parts.js";
import { isLoose, isTypedEquality, isTypedOperator } from "./left-alone.js";

// a * b   →   $$().op(($$l, $$r) => $$l * $$r, $$().tables0["*"](a, b))
export function writeBinary({ node, links, scope }: Site<"binary">, cx: Context): void {
  const openings = links.map(() => cx.edits.at(startOf(node, cx))).reverse();
  links.forEach((link, i) => {
    if (!isLoose(link.operator) || isTypedEquality(link, scope, cx))
      return writeLink(link, openings[i], scope, cx);
    writeCompared(link.left, cx);
    writeCompared(link.right, cx);
  });
}

function writeLink(node: BinaryExpression, opening: Edit, scope: Scope, cx: Context): void {
  const { left, operator, right } = node;
  const { source } = cx;
  cx.writeUntil(right.end);
  if (!isTypedOperator(node, operator, [left, right], scope, cx)) return;

  const pick = handlersFor(operator, scope, cx);
  const token = tokenAfter(left, operator, cx);
  const { call, left: l, right: r } = cx.declared;
  const addArrow = (edit: Edit): Edit =>
    edit
      .hide(`(${l}, ${r}) => `)
      .add(...operand(l, left))
      .glue(` ${operator} `, token)
      .add(...operand(r, right));
  const [openLeft, closeLeft] = bracketsFor(left);
  const [openRight, closeRight] = bracketsFor(right);
  for (const side of [left, { start: token.end, end: right.end }])
    if (!source.slice(side).includes("(")) opening.add("anchor", " ", side);
  replace(token, cx).glue(`${closeLeft}, ${openRight}`);
  const closing = cx.edits.at(node.end).glue(`${closeRight})]`);

  // `@ts-expect-error` goes by lines, so the arrow goes on the line that the comment is about.
  if (source.text.slice(left.end, right.start).includes("@ts-")) {
    opening.glue(`${call}.opBelow(...[${pick}(${openLeft}`);
    addArrow(closing.glue(", "));
  } else {
    addArrow(opening.glue(`${call}.op(`)).glue(`, ...[${pick}(${openLeft}`);
  }
  closing.glue(")");
}

/** TypeScript says that `a == [1]` is always false, unless the literal is in parentheses. */
function writeCompared(node: AnyNode, cx: Context): void {
  const isLiteral = node.type === "ObjectExpression" || node.type === "ArrayExpression";
  if (isLiteral) cx.edits.at(node.start).glue("(");
  cx.writeUntil(node.end);
  if (isLiteral) cx.edits.at(node.end).glue(")");
}

// -a   →   $$().op(($$l) => -$$l, $$().tables0["-x"](a))
export function writeUnary({ node, scope }: Site<"unary">, cx: Context): void {
  const { start, operator, argument } = node;
  const opening = cx.edits.at(start);
  cx.writeUntil(node.end);
  if (!isTypedOperator(node, `${operator}x`, [argument], scope, cx)) return;
  const { call, left } = cx.declared;
  const [open, close] = bracketsFor(argument);
  cx.edits.at(start, start + 1);
  opening
    .glue(`${call}.op(`)
    .hide(`(${left}) => `)
    .glue(operator)
    .add(...operand(left, argument))
    .glue(`, ...[${handlersFor(`${operator}x`, scope, cx)}(${open}`);
  cx.edits.at(node.end).glue(`${close})])`);
}
