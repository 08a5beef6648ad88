import type {
  AnyNode,
  BinaryExpression,
  LogicalExpression,
  SwitchStatement,
  UnaryExpression,
} from "acorn";
import { isEquality, spareEquality, spareTypeName } from "../analyze/native.js";
import { unwrap } from "../ast.js";
import { visitStatements } from "./bodies.js";
import { temporary, visitStored, type Context } from "./context.js";
import { OPERATOR_NAMES, dispatch, primitiveType, tokenAfter } from "./dispatch.js";
import { spineOf } from "./spine.js";

type Link = BinaryExpression | LogicalExpression;

// a + b       →   ($$0 = a, $$1 = b, <$$0 + $$1>)
// a + b - c   →   ($$0 = a, $$1 = b, $$0 = <$$0 + $$1>, $$1 = c, <$$0 - $$1>)
// A long sum stays flat, here and in the output, so it overflows no stack.
export function visitBinary(node: Link, cx: Context): void {
  const links = spineOf(node, leftOf, cx);
  const first = links[0].left;
  for (const link of links) spareEquality(link, cx);
  const rewritten = links.map((link) => dispatches(link, cx));

  // `$$0 = …` holds nothing until its operand is done, so that operand may use $$0 itself.
  const left = rewritten.includes(true) ? cx.names.temporary(cx.frame!.inUse) : "";
  for (let i = links.length - 1; i >= 0; i--) {
    if (rewritten[i] && (i === 0 || !rewritten[i - 1])) cx.out.open(node.start, `(${left} = `);
  }
  if (rewritten[0]) visitStored(first, cx);
  else cx.visit(first);
  for (let i = 0; i < links.length; i++) {
    if (rewritten[i]) rewriteLink(links[i], rewritten[i + 1] ?? false, cx);
    else cx.visit(links[i].right);
  }
}

function leftOf(node: AnyNode): AnyNode | undefined {
  return node.type === "BinaryExpression" || node.type === "LogicalExpression"
    ? node.left
    : undefined;
}

function rewriteLink({ left, operator, right }: Link, continues: boolean, cx: Context): void {
  const frame = cx.frame!;
  const { inUse } = frame;
  const a = { code: temporary(cx), type: primitiveType(left, cx) };
  cx.out.close(left.end, `, ${cx.names.temporary(frame.inUse)} =`);
  visitStored(right, cx);
  const b = { code: temporary(cx), type: primitiveType(right, cx) };
  const value = dispatch(operator, [a, b], temporary(cx), `${a.code} ${operator} ${b.code}`, cx);
  cx.out.close(
    right.end,
    continues ? `, ${a.code} = ${value}` : `, ${value})`,
    tokenAfter(left, operator, cx),
  );
  frame.inUse = inUse;
}

function dispatches(link: Link, cx: Context): boolean {
  const { left, operator, right } = link;
  const { tables, hasPrimitives } = cx.environment;
  if (tables.length === 0 || !OPERATOR_NAMES.has(operator) || cx.spared.has(link)) return false;
  if (isEquality(operator) && (isNullish(left) || isNullish(right))) return false;
  if (hasPrimitives) return true;
  if (operator === "===" || operator === "!==") return false;
  return !primitiveType(left, cx) || !primitiveType(right, cx);
}

function isNullish(operand: AnyNode): boolean {
  const node = unwrap(operand);
  return node.type === "Literal"
    ? node.raw === "null"
    : node.type === "UnaryExpression" && node.operator === "void";
}

// -a   →   ($$0 = a, <-$$0>)
export function visitUnary({ start, end, operator, argument }: UnaryExpression, cx: Context): void {
  const { tables, hasPrimitives } = cx.environment;
  if (operator === "delete") {
    return cx.visit(argument, unwrap(argument).type === "Identifier" ? "read" : "write");
  }
  const key = `${operator}x`;
  if (
    tables.length === 0 ||
    !OPERATOR_NAMES.has(key) ||
    (!hasPrimitives && primitiveType(argument, cx))
  ) {
    return cx.visit(argument);
  }
  const code = temporary(cx);
  cx.out.replace(start, start + 1, `(${code} = `);
  visitStored(argument, cx);
  cx.out.close(end, `, ${dispatch(key, [{ code }], temporary(cx), operator + code, cx)})`);
}

// Under `use primitives`:
// switch (a) { case b: }   →   switch ($$0 = a, true) { case !!($$1 = b, <$$0 === $$1>): }
export function visitSwitch(node: SwitchStatement, cx: Context): void {
  const { discriminant, cases } = node;
  const subject = cx.environment.hasPrimitives ? temporary(cx) : undefined;
  if (subject) {
    cx.out.open(discriminant.start, `${subject} = `);
    visitStored(discriminant, cx);
    cx.out.close(discriminant.end, ", true");
  } else {
    cx.visit(discriminant);
  }

  cx.scopes.enter(node);
  const [label, result] = subject ? [temporary(cx), temporary(cx)] : ["", ""];
  for (const { test, consequent } of cases) {
    if (test) spareTypeName(test, discriminant, cx);
    if (test && subject) {
      cx.out.open(test.start, `!!(${label} = `);
      visitStored(test, cx);
      const operands = [{ code: subject }, { code: label }];
      cx.out.close(
        test.end,
        `, ${dispatch("===", operands, result, `${subject} === ${label}`, cx)})`,
      );
    } else if (test) {
      cx.visit(test);
    }
    visitStatements(consequent, cx);
  }
  cx.scopes.leave();
}
