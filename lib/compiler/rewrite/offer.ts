// The expression that offers an operator's operands to the tables. The native operator stays in
// place for when they decline, and so keeps its speed, its type feedback and its errors.
import type { AnyNode } from "acorn";
import { describe, repeatable, type Operand } from "../analyze/operands.js";
import { isOffered, type Role } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import { operandsOf, type Application, type Term } from "../analyze/terms.js";
import type { Span } from "../directives/expand.js";
import { tokenAfter } from "../parse/trivia.js";
import { temporary, writeInTemporary, type Context } from "./context.js";
import { guardFor } from "./guards.js";

// typeof a === "number" && typeof b === "number" || (r = $$add(a, b)) === void 0 ? a + b : r
export function offer(
  key: string,
  operands: Operand[],
  result: string,
  native: string,
  scope: Scope,
  cx: Context,
  role?: Role,
): string {
  return `${isNative(key, operands, result, scope, cx, role)} ? ${native} : ${result}`;
}

/** The test of `offer`. Where it fails, `result` holds what a handler gave. */
export function isNative(
  key: string,
  operands: Operand[],
  result: string,
  scope: Scope,
  cx: Context,
  role: Role,
): string {
  // An index may be updated where no operator is rebound.
  if (!isOffered(key, scope)) return "true";
  const dispatcher = cx.dispatchers.operator(key, scope, role);
  return guardFor(key, operands, scope, cx) + declines(dispatcher, operands, result);
}

const declines = (dispatcher: string, operands: Operand[], result: string): string =>
  `(${result} = ${dispatcher}(${operands.map(({ code }) => code).join(", ")})) === void 0`;

// A formula stays as it is written, behind one guard for the lot. Only if a variable holds an object
// does the runtime work it out. `target` is the variable that a `+=` or a `++` assigns.
//
// x * x + y   →   (typeof x === "number" && typeof y === "number" || ($$0 = $$operation(0)(x, y)) === void 0 ? x * x + y : $$0)
export function writeFormula(
  formula: Application,
  { start, end }: Span,
  operatorAt: number,
  scope: Scope,
  cx: Context,
  role?: Role,
  target?: string,
): void {
  const operands = operandsOf(formula);
  const result = temporary(cx);
  const test = declinesFormula(formula, result, scope, cx, role);
  // An error in a handler is placed at the operator.
  cx.out.open(start, `(${guardFor(formula.key, operands, scope, cx)}`);
  cx.out.open(start, `${test} ? `, operatorAt);
  const assigned = target ? `${target} = ${result}` : result;
  const kept = role === "assign" ? `${isInPlace(result, cx)} ? ${target} : ` : "";
  cx.out.close(end, ` : ${kept}${assigned})`);
  cx.queue.skipTo(end);
}

/** The call of a formula's dispatcher, and the test of whether it declined. */
export function declinesFormula(
  formula: Application,
  result: string,
  scope: Scope,
  cx: Context,
  role: Role,
): string {
  const operands = operandsOf(formula);
  if (formula.size === 1)
    return declines(cx.dispatchers.operator(formula.key, scope, role), operands, result);
  const names = [...new Set(operands.filter(({ type }) => !type).map(({ code }) => code))];
  const term = spell(formula, names);
  const dispatcher = cx.dispatchers.formula(term, names.length, scope.environment, role);
  return declines(
    dispatcher,
    names.map((code) => ({ code })),
    result,
  );
}

/** The test of whether a dispatcher's result says that an in-place handler ran. */
export const isInPlace = (result: string, cx: Context): string =>
  `${result} === ${cx.support.imports.runtimeName("inPlace")}`;

// x * x + 1   →   ["+", ["*", 0, 0], [1]]
function spell(term: Term, names: string[]): string {
  if (term.key === undefined)
    return term.operand.type ? `[${term.operand.code}]` : `${names.indexOf(term.operand.code)}`;
  return `["${term.key}", ${term.terms.map((each) => spell(each, names)).join(", ")}]`;
}

/** Writes a right operand, after `before` at the end of the left one. What comes next follows a comma. */
export function writeRight(
  leftEnd: number,
  right: AnyNode,
  before: string,
  scope: Scope,
  cx: Context,
): Operand {
  const simple = repeatable(right, scope, cx);
  cx.out.close(leftEnd, before);
  if (simple) {
    cx.out.replace(right.start, right.end, "");
    return simple;
  }
  const code = writeInTemporary(right, cx);
  cx.out.close(right.end, ", ");
  return describe(right, code, scope, cx);
}

/** The operator's token after an operand, with one space that follows it. */
export function operatorAfter(operand: AnyNode, operator: string, cx: Context): Span {
  const { start, end } = tokenAfter(operand, operator, cx);
  return { start, end: cx.source.text[end] === " " ? end + 1 : end };
}
