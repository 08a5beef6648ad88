import type { AnyNode, AssignmentExpression, UpdateExpression } from "acorn";
import { spareExports, spareKey } from "../analyze/native.js";
import { isOffered } from "../analyze/primitives.js";
import { nameOf, unwrap } from "../ast.js";
import { temporary, visitStored, type Context } from "./context.js";
import { dispatch, postponable, tokenAfter } from "./dispatch.js";
import { hintAssignedExports } from "./exports.js";
import { apply, isFormula, openFormula, termOf } from "./formulas.js";
import { noteUnpacked } from "./literals.js";
import { visitRight } from "./operators.js";

const ONE = { code: "1", type: "number", value: 1, isPrimitive: true };

// total += price   →   (<total + price is declined> ? total += price : total = $$0)
// total += f()     →   total = ($$0 = total, $$1 = f(), <$$0 + $$1>)
// row[i++] += 1    →   row[$$0 = i++] = ($$1 = row[$$0], <$$1 + 1>)
export function visitAssignment(
  node: AssignmentExpression,
  cx: Context,
  isDiscarded: boolean,
): void {
  const { left, right } = node;
  const operator = node.operator.slice(0, -1);
  if (!isOffered(operator, cx.environment) || cx.variables.isPrimitive(node, cx)) {
    const exported = operator === "" && spareExports(node, cx);
    if (exported) hintAssignedExports(exported, cx);
    cx.visit(left, "write");
    if (isDiscarded && left.type === "ArrayPattern") noteUnpacked(right, cx);
    return cx.visit(right);
  }
  const token = tokenAfter(left, node.operator, cx);
  const target = termOf(left, cx);
  const term = target && apply(operator, [target, termOf(right, cx)], cx);
  if (isFormula(term, cx))
    return openFormula(term, node.start, token.start, cx)(node.end, nameOf(unwrap(left)));

  const read = visitTarget(left, node.end, cx);
  const a = { code: temporary(cx) };
  const b = visitRight(left.end, right, ` = (${a.code} = ${read},`, cx);
  const value = dispatch(operator, [a, b], temporary(cx), `${a.code} ${operator} ${b.code}`, cx);
  cx.out.close(right.end, `${value})`, token);
}

// ++f().n   →   (($$0 = f()).n = ($$1 = $$0.n, <$$1 + 1, or else ++$$1>))
// a.n++     →   (a.n = ($$0 = a.n, <the same>), $$0)
export function visitUpdate(node: UpdateExpression, cx: Context, isDiscarded: boolean): void {
  const { start, end, operator, argument, prefix } = node;
  if (!isOffered("+", cx.environment) || cx.variables.isPrimitive(node, cx))
    return cx.visit(argument, "write");
  const term =
    prefix || isDiscarded ? apply(operator[0], [termOf(argument, cx), ONE], cx) : undefined;
  if (isFormula(term, cx))
    return openFormula(term, start, prefix ? start : end - 2, cx)(end, nameOf(unwrap(argument)));

  if (prefix) cx.out.replace(start, start + 1, "(");
  else cx.out.open(start, "(");
  const read = visitTarget(argument, end, cx);

  const old = temporary(cx);
  const result = temporary(cx);
  const wantsOld = !prefix && !isDiscarded;
  // Natively the old value is given as a number: "5"++ is 5.
  const native = wantsOld
    ? `(${result} = ${old}, ${old} = ${result}${operator}, ${result})`
    : operator + old;
  const value = dispatch(operator[0], [{ code: old }, ONE], result, native, cx);
  const token = prefix ? { start: start + 1, end: start + 2 } : { start: end - 2, end };
  cx.out.close(
    end,
    ` = (${old} = ${read}, ${value})${wantsOld ? `, ${oldValue(old, result, cx)}` : ""})`,
    token,
  );
}

/** Where a table turned "5" or null into a number, the old value is a number too, as it is natively. */
function oldValue(old: string, result: string, cx: Context): string {
  if (!cx.environment.hasPrimitives) return old;
  const coerces = `${old} === null || typeof ${old} === "string" || typeof ${old} === "boolean"`;
  return `typeof ${result} === "number" && (${coerces}) ? +${old} : ${old}`;
}

/** Visits a target so that its parts are evaluated once, and returns the code that reads it. */
function visitTarget(target: AnyNode, until: number, cx: Context): string {
  const { out, source } = cx;
  const textOf = ({ start, end }: AnyNode): string => source.text.slice(start, end);
  const node = unwrap(target);
  if (node.type !== "MemberExpression") {
    cx.visit(node, "write");
    return textOf(node);
  }

  const { object, property } = node;
  const isFixed =
    object.type === "Super" ||
    object.type === "ThisExpression" ||
    (object.type === "Identifier" && postponable(object, until, cx));
  const base = isFixed ? textOf(object) : temporary(cx);
  if (!isFixed) {
    out.open(object.start, `(${base} = `);
    visitStored(object, cx);
    out.close(object.end, ")");
  }
  if (!node.computed) return `${base}.${textOf(property)}`;

  const key = temporary(cx);
  spareKey(property, cx);
  out.open(property.start, `${key} = `);
  visitStored(property, cx);
  return `${base}[${key}]`;
}
