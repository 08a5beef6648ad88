import type { BinaryExpression } from "acorn";
import { describe, leftOperands, repeatable, type Operand } from "../analyze/operands.js";
import { roleOf, type Role } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import type { Site } from "../analyze/sites.js";
import { storedFormulaOf } from "../analyze/stored-formulas.js";
import { formulaOf, leadingFormula } from "../analyze/terms.js";
import {
  nextTemporary,
  temporary,
  writeInTemporary,
  writeStored,
  type Context,
} from "./context.js";
import { offer, operatorAfter, writeFormula, writeRight } from "./offer.js";
import { writeStoredFormula } from "./stored-formulas.js";

// f() + g()       →   ($$0 = f(), $$1 = g(), <$$0 + $$1>)
// f() + g() - 1   →   ($$0 = f(), $$1 = g(), $$0 = <$$0 + $$1>, <$$0 - 1>)
// A long sum stays flat, here and in the output, so it overflows no stack.
export function writeBinary(site: Site<"binary">, cx: Context): void {
  const { node, links, scope } = site;
  const lefts = leftOperands(site, cx);
  const count = lefts.findLastIndex(Boolean) + 1;
  if (count === 0) return;
  const { formula, length } = leadingFormula(site, count, cx);
  const stored = length < count && storedFormulaOf(site, cx);
  if (stored) return writeStoredFormula(stored, node, scope, cx);
  const isStored = (i: number): boolean => i >= length && lefts[i] !== undefined;

  const roleAt = (link: BinaryExpression): Role =>
    link === node ? roleOf(link.operator, site) : undefined;

  const { inUse } = cx.frame;
  for (let i = count - 1; i >= 0; i--)
    if (isStored(i) && !isStored(i - 1)) cx.out.open(node.start, `(${nextTemporary(cx)} = `);
  if (formula) {
    const last = links[length - 1];
    const token = operatorAfter(last.left, last.operator, cx);
    writeFormula(formula, last, token.start, scope, cx, roleAt(last));
  } else if (isStored(0)) {
    writeStored(links[0].left, cx);
  }
  for (let i = length; i < count; i++) {
    cx.frame.inUse = inUse;
    cx.writeUntil(links[i].left.end);
    if (isStored(i)) writeLink(links[i], lefts[i]!, isStored(i + 1), scope, cx, roleAt(links[i]));
  }
}

function writeLink(
  { left, operator, right }: BinaryExpression,
  known: Operand,
  continues: boolean,
  scope: Scope,
  cx: Context,
  role: Role,
): void {
  // The temporary that holds the left operand also takes the result.
  const a = { ...known, code: temporary(cx) };
  const b = writeRight(left.end, right, ",", scope, cx);
  const native = `${a.code} ${operator} ${b.code}`;
  const value = offer(operator, [a, b], temporary(cx), native, scope, cx, role);
  const text = continues ? `${a.code} = ${value}` : `${value})`;
  cx.out.close(right.end, text, operatorAfter(left, operator, cx));
}

// -f()   →   ($$0 = f(), <-$$0>)
export function writeUnary(site: Site<"unary">, cx: Context): void {
  const { node, scope } = site;
  const { start, end, operator, argument } = node;
  if (cx.variables.isPrimitive(node, scope)) return;
  const formula = formulaOf(site, cx);
  const role = roleOf(`${operator}x`, site);
  if (formula) return writeFormula(formula, node, start, scope, cx, role);

  const code = temporary(cx);
  cx.out.replace(start, start + 1, `(${code} = `);
  writeStored(argument, cx);
  const value = offer(`${operator}x`, [{ code }], temporary(cx), operator + code, scope, cx, role);
  cx.out.close(end, `, ${value})`);
}

// if (isAdult)   →   if ($$condition(isAdult))
export function writeCondition({ node, scope }: Site<"condition">, cx: Context): void {
  if (cx.variables.isPrimitive(node, scope)) return;
  cx.out.open(node.start, `${cx.support.imports.runtimeName("condition")}(`);
  cx.out.close(node.end, ")");
}

// Under `use primitives`. Constant labels stay as written, since React's compiler takes no others.
//
// switch (a) { case 1: }   →   switch ($$0 = a, (<$$0 === 1>) ? 1 : null) { case 1: }
// switch (a) { case b: }   →   switch ($$0 = a, true) { case !!($$1 = b, <$$0 === $$1>): }
export function writeSwitch({ node, scope }: Site<"switch">, cx: Context): void {
  const { discriminant, cases } = node;
  const subject = writeInTemporary(discriminant, cx);
  const [label, result] = [temporary(cx), temporary(cx)];
  const matches = (other: Operand): string =>
    offer("===", [{ code: subject }, other], result, `${subject} === ${other.code}`, scope, cx);

  const tests = cases.flatMap(({ test }) => test ?? []);
  const constants = tests.map((test) => repeatable(test, scope, cx)).filter((each) => each?.type);
  if (constants.length === tests.length && tests.length <= MAX_LADDER) {
    const ladder = constants.map((each) => `(${matches(each!)}) ? ${each!.code} : `);
    cx.out.close(discriminant.end, `, ${ladder.join("")}null`);
    return;
  }
  cx.out.close(discriminant.end, ", true");
  for (const test of tests) {
    cx.writeUntil(test.start);
    cx.out.open(test.start, `!!(${label} = `);
    writeStored(test, cx);
    cx.out.close(test.end, `, ${matches(describe(test, label, scope, cx))})`);
  }
}

/** A ladder of `?:` nests, and so cannot be of any length. */
const MAX_LADDER = 50;
