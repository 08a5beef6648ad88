import type { AnyNode, BinaryExpression } from "acorn";
import { isComparison, isCondition } from "../analyze/operator-keys.js";
import type { Site } from "../analyze/sites.js";
import { tokenAfter } from "../parse/trivia.js";
import { bracketsFor, startOf, type Context } from "./context.js";
import type { Edit } from "./edits.js";
import { addVerdict, handlersFor, operand, operatorsFor, replace } from "./operator-parts.js";
import { isLoose, isTypedEquality, isTypedOperator } from "./left-alone.js";

// a * b   →   $$().op(($$l, $$r) => $$l * $$r, $$().tables0["*"](a, b))
export function writeBinary(site: Site<"binary">, cx: Context): void {
  const { node, links, scope } = site;
  const openings = links.map(() => cx.edits.at(startOf(node, cx))).reverse();
  links.forEach((link, i) => {
    if (!isLoose(link.operator) || isTypedEquality(link, scope, cx))
      return writeLink(link, openings[i], site, cx);
    writeCompared(link.left, cx);
    writeCompared(link.right, cx);
  });
}

function writeLink(node: BinaryExpression, opening: Edit, site: Site<"binary">, cx: Context): void {
  const { scope } = site;
  const { left, operator, right } = node;
  const { source } = cx;
  cx.writeUntil(right.end);
  if (!isTypedOperator(node, operator, [left, right], scope, cx)) return;

  const pick = handlersFor(operator, scope, cx);
  const token = tokenAfter(left, operator, cx);
  const { left: l, right: r } = cx.declared;
  const isTested = node === site.node && isCondition(operator, site);
  const call = operatorsFor(operator, isTested, scope, cx);
  const addArrow = (edit: Edit): Edit => {
    edit.hide(`(${l}, ${r}`);
    // TypeScript finds the mistakes of arithmetic by itself.
    if (isTested || isComparison(operator)) addVerdict(edit, token, cx);
    return edit
      .hide(") => ")
      .add(...operand(l, left))
      .glue(` ${operator} `, token)
      .add(...operand(r, right));
  };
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

// if (isAdult)   →   if (($$().tables0.tested["<"].op(…, isAdult), isAdult))
export function writeCondition({ node, scope, key }: Site<"condition">, cx: Context): void {
  if (cx.isCopy || key === "===" || key === "!==") return;
  const { left, right } = cx.declared;
  const edit = cx.edits.at(node.start).glue("(");
  edit.hide(`${operatorsFor(key, true, scope, cx)}.op((${left}, ${right}`);
  addVerdict(edit, node, cx).hide(`) => 0, ${node.name}), `);
  cx.writeUntil(node.end);
  cx.edits.at(node.end).glue(")");
}

// -a   →   $$().op(($$l) => -$$l, $$().tables0["-x"](a))
export function writeUnary(site: Site<"unary">, cx: Context): void {
  const { node, scope } = site;
  const { start, operator, argument } = node;
  const opening = cx.edits.at(start);
  cx.writeUntil(node.end);
  if (!isTypedOperator(node, `${operator}x`, [argument], scope, cx)) return;
  const { left, right } = cx.declared;
  const call = operatorsFor(`${operator}x`, isCondition(`${operator}x`, site), scope, cx);
  const [open, close] = bracketsFor(argument);
  cx.edits.at(start, start + 1);
  opening.glue(`${call}.op(`).hide(`(${left}, ${right}`);
  addVerdict(opening, { start, end: start + 1 }, cx)
    .hide(") => ")
    .glue(operator)
    .add(...operand(left, argument))
    .glue(`, ...[${handlersFor(`${operator}x`, scope, cx)}(${open}`);
  cx.edits.at(node.end).glue(`${close})])`);
}
