// A formula whose first operands are stored. Its operators turn into commas, which leaves each operand
// to be read where it stands. The formula itself then follows, on the temporaries.
//
// (a - b.p) * 2   →   (($$0 = a, $$1 = b.p), 2, <($$0 - $$1) * 2>)
import type { AnyNode, BinaryExpression } from "acorn";
import type { Role } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import { operandsOf, type Application, type Term } from "../analyze/terms.js";
import { unwrap } from "../ast.js";
import { nextTemporary, temporary, writeInTemporary, type Context } from "./context.js";
import { guardFor } from "./guards.js";
import { declinesFormula, operatorAfter } from "./offer.js";

export function writeStoredFormula(
  formula: Application,
  node: BinaryExpression,
  scope: Scope,
  cx: Context,
): void {
  const [left, right] = formula.terms;
  cx.out.open(node.start, "(");
  writeOperands(left, node.left, scope, cx);
  cx.out.close(node.left.end, ",");
  writeOperands(right, node.right, scope, cx);
  const result = temporary(cx);
  const native = nativeOf(formula);
  const value =
    formula.offers === 0
      ? native
      : `${isNativeFormula(formula, result, scope, cx)} ? ${native} : ${result}`;
  cx.out.close(node.end, `, ${value})`, operatorAfter(node.left, node.operator, cx));
}

/** Writes a term as a list of its operands, and gives each stored one its temporary's name. */
export function writeOperands(term: Term, wrapped: AnyNode, scope: Scope, cx: Context): void {
  const node = unwrap(wrapped);
  if (term.key === undefined) {
    if (term.formula) term.operand.code = writeEarlier(term.formula, node, scope, cx);
    else if (term.stored) term.operand.code = writeOperand(term.stored, cx);
  } else if (node.type === "BinaryExpression") {
    writeOperands(term.terms[0], node.left, scope, cx);
    const token = operatorAfter(node.left, node.operator, cx);
    cx.out.replace(token.start, token.end, ", ");
    writeOperands(term.terms[1], node.right, scope, cx);
  } else if (node.type === "UnaryExpression") {
    cx.out.replace(node.start, node.start + 1, "(");
    writeOperands(term.terms[0], node.argument, scope, cx);
    cx.out.close(node.end, ")");
  }
  cx.queue.skipTo(wrapped.end);
}

function writeOperand(node: AnyNode, cx: Context): string {
  // The sites around it are the formula's own operators.
  cx.queue.skipInto(node);
  return writeInTemporary(node, cx);
}

/** Stores the result of the formula that the chain began with. */
function writeEarlier(formula: Application, node: AnyNode, scope: Scope, cx: Context): string {
  const { inUse } = cx.frame;
  cx.out.open(node.start, `${nextTemporary(cx)} = `);
  writeStoredFormula(formula, node as BinaryExpression, scope, cx);
  cx.frame.inUse = inUse;
  return temporary(cx);
}

/** The test of whether JavaScript's own operators are to run. Where it fails, `result` holds the value. */
export function isNativeFormula(
  formula: Application,
  result: string,
  scope: Scope,
  cx: Context,
  role?: Role,
): string {
  const guard = guardFor(formula.key, operandsOf(formula), scope, cx);
  return guard + declinesFormula(formula, result, scope, cx, role);
}

export function nativeOf({ key, terms }: Application): string {
  const [a, b] = terms.map((term) => {
    const code = term.key === undefined ? term.operand.code : nativeOf(term);
    return term.key || code.startsWith("-") ? `(${code})` : code;
  });
  return terms.length === 1 ? `${key[0]} ${a}` : `${a} ${key} ${b}`;
}
