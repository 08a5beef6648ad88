import type {
  AnyNode,
  BinaryExpression,
  LogicalExpression,
  SwitchStatement,
  UnaryExpression,
} from "acorn";
import { isEquality, spareEquality, spareTypeName } from "../analyze/native.js";
import { isOffered } from "../analyze/primitives.js";
import { isNamed, unwrap } from "../ast.js";
import { visitStatements } from "./bodies.js";
import { temporary, visitStored, type Context } from "./context.js";
import { describe, dispatch, postponable, repeatable, tokenAfter } from "./dispatch.js";
import { apply, isFormula, openFormula, termOf, type Application, type Term } from "./formulas.js";
import type { Operand } from "./guards.js";
import { spineOf } from "./spine.js";

type Link = BinaryExpression | LogicalExpression;

// f() + g()       →   ($$0 = f(), $$1 = g(), <$$0 + $$1>)
// f() + g() - 1   →   ($$0 = f(), $$1 = g(), $$0 = <$$0 + $$1>, <$$0 - 1>)
// A long sum stays flat, here and in the output, so it overflows no stack.
export function visitBinary(node: Link, cx: Context): void {
  const links = spineOf(node, leftOf, cx);
  const first = links[0].left;
  for (const link of links) spareEquality(link, cx);
  if (cx.environment.tables.length === 0) {
    cx.visit(first);
    for (const { right } of links) cx.visit(right);
    return;
  }

  const lefts = leftOperands(links, cx);
  const { formula, length } = leadingFormula(links, lefts, cx);
  const isStored = (i: number): boolean => i >= length && lefts[i] !== undefined;
  // `$$0 = …` holds nothing until its operand is done, so that operand may use $$0 itself.
  const { inUse } = cx.frame!;
  const later = isStored(0) ? postponable(first, links[0].end, cx) : undefined;
  for (let i = links.length - 1; i >= 0; i--) {
    if (!isStored(i) || isStored(i - 1)) continue;
    cx.out.open(node.start, i === 0 && later ? "(" : `(${cx.names.temporary(inUse)} = `);
  }
  if (formula) {
    const { left, operator, end } = links[length - 1];
    openFormula(formula, node.start, tokenAfter(left, operator, cx).start, cx)(end);
    cx.frame!.inUse = inUse;
  } else if (later) cx.out.replace(first.start, first.end, "");
  else if (isStored(0)) visitStored(first, cx);
  else cx.visit(first);
  for (let i = length; i < links.length; i++) {
    if (isStored(i)) rewriteLink(links[i], (i === 0 && later) || lefts[i]!, isStored(i + 1), cx);
    else cx.visit(links[i].right);
  }
}

function leftOf(node: AnyNode): AnyNode | undefined {
  return node.type === "BinaryExpression" || node.type === "LogicalExpression"
    ? node.left
    : undefined;
}

/** For each link that dispatches, what is known of its left operand. */
function leftOperands(links: Link[], cx: Context): (Operand | undefined)[] {
  const { environment, variables } = cx;
  let left = describe(links[0].left, "", cx);
  return links.map((link) => {
    const { type, operator, right } = link;
    const known = left;
    const arePrimitives =
      !environment.hasPrimitives && known.isPrimitive && variables.isPrimitive(right, cx);
    const isNullTest =
      isEquality(operator) &&
      isOffered(operator, environment) &&
      (isNullish(link.left, cx) || isNullish(right, cx));
    const dispatches =
      isOffered(operator, environment) && !arePrimitives && !isNullTest && !cx.spared.has(link);
    left = { code: "", isPrimitive: type === "LogicalExpression" ? arePrimitives : !dispatches };
    return dispatches ? known : undefined;
  });
}

/** The longest run of first links that can stay in place. */
function leadingFormula(
  links: Link[],
  lefts: unknown[],
  cx: Context,
): { formula?: Application; length: number } {
  let found: ReturnType<typeof leadingFormula> = { length: 0 };
  const last = lefts.findLastIndex(Boolean);
  let term: Term | undefined = last < 0 ? undefined : termOf(links[0].left, cx);
  for (let i = 0; term && i <= last; i++) {
    term = apply(links[i].operator, [term, termOf(links[i].right, cx)], cx);
    if (isFormula(term, cx)) found = { formula: term, length: i + 1 };
  }
  return found;
}

function rewriteLink(
  { left, operator, right }: Link,
  known: Operand,
  continues: boolean,
  cx: Context,
): void {
  const frame = cx.frame!;
  const { inUse } = frame;
  // The first temporary takes the result, and holds the left operand unless that has a name.
  const first = known.code ? cx.names.temporary(inUse) : temporary(cx);
  const a = { ...known, code: known.code || first };
  const b = visitRight(left.end, right, known.code ? "" : ",", cx);
  const value = dispatch(operator, [a, b], temporary(cx), `${a.code} ${operator} ${b.code}`, cx);
  cx.out.close(
    right.end,
    continues ? `${first} = ${value}` : `${value})`,
    tokenAfter(left, operator, cx),
  );
  frame.inUse = inUse;
}

/** Visits a right operand, after writing `before` at the end of the left one. What comes next follows a comma. */
export function visitRight(leftEnd: number, right: AnyNode, before: string, cx: Context): Operand {
  const simple = repeatable(right, cx);
  cx.out.close(leftEnd, before);
  if (simple) {
    cx.out.replace(right.start, right.end, "");
    return simple;
  }
  cx.out.open(right.start, `${cx.names.temporary(cx.frame!.inUse)} = `);
  visitStored(right, cx);
  cx.out.close(right.end, ", ");
  return describe(right, temporary(cx), cx);
}

function isNullish(operand: AnyNode, cx: Context): boolean {
  const node = unwrap(operand);
  if (isNamed(node, "undefined")) return cx.variables.isGlobal("undefined", cx);
  return node.type === "Literal"
    ? node.raw === "null"
    : node.type === "UnaryExpression" && node.operator === "void";
}

// -f()   →   ($$0 = f(), <-$$0>)
export function visitUnary(node: UnaryExpression, cx: Context): void {
  const { start, end, operator, argument } = node;
  if (operator === "delete") {
    return cx.visit(argument, unwrap(argument).type === "Identifier" ? "read" : "write");
  }
  const key = `${operator}x`;
  if (!isOffered(key, cx.environment) || cx.variables.isPrimitive(node, cx))
    return cx.visit(argument);
  const term = termOf(node, cx);
  if (isFormula(term, cx)) return openFormula(term, start, start, cx)(end);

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
      const operands = [{ code: subject }, describe(test, label, cx)];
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
