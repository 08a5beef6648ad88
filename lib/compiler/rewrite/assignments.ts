import type { AnyNode, AssignmentExpression, UpdateExpression } from "acorn";
import { spareExports, spareKey } from "../analyze/native.js";
import { unwrap } from "../ast.js";
import { temporary, visitStored, type Context } from "./context.js";
import { OPERATOR_NAMES, dispatch, primitiveType, tokenAfter } from "./dispatch.js";
import { hintAssignedExports } from "./exports.js";

// total += price   →   total = ($$0 = total, $$1 = price, <$$0 + $$1>)
// row[i++] += 1    →   ($$0 = row)[$$1 = i++] = ($$2 = $$0[$$1], $$3 = 1, <$$2 + $$3>)
export function visitAssignment(node: AssignmentExpression, cx: Context): void {
  const { left, right } = node;
  const operator = node.operator.slice(0, -1);
  if (cx.environment.tables.length === 0 || !OPERATOR_NAMES.has(operator)) {
    const exported = operator === "" && spareExports(node, cx);
    if (exported) hintAssignedExports(exported, cx);
    cx.visit(left, "write");
    return cx.visit(right);
  }
  const read = visitTarget(left, cx);
  const a = { code: temporary(cx) };
  const b = { code: temporary(cx), type: primitiveType(right, cx) };
  cx.out.close(left.end, ` = (${a.code} = ${read}, ${b.code} =`);
  visitStored(right, cx);
  const value = dispatch(operator, [a, b], temporary(cx), `${a.code} ${operator} ${b.code}`, cx);
  cx.out.close(right.end, `, ${value})`, tokenAfter(left, node.operator, cx));
}

// ++a   →   (a = ($$0 = a, <$$0 + 1, or else ++$$0>))
// a++   →   (a = ($$0 = a, <the same>), $$0)
export function visitUpdate(node: UpdateExpression, cx: Context, isDiscarded: boolean): void {
  const { start, end, operator, argument, prefix } = node;
  if (cx.environment.tables.length === 0) return cx.visit(argument, "write");
  if (prefix) cx.out.replace(start, start + 1, "(");
  else cx.out.open(start, "(");
  const read = visitTarget(argument, cx);

  const old = temporary(cx);
  const result = temporary(cx);
  const wantsOld = !prefix && !isDiscarded;
  // Natively the old value is given as a number: "5"++ is 5.
  const native = wantsOld
    ? `(${result} = ${old}, ${old} = ${result}${operator}, ${result})`
    : operator + old;
  const value = dispatch(
    operator[0],
    [{ code: old }, { code: "1", type: "number" }],
    result,
    native,
    cx,
  );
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
function visitTarget(target: AnyNode, cx: Context): string {
  const { out, source } = cx;
  const textOf = ({ start, end }: AnyNode): string => source.text.slice(start, end);
  const node = unwrap(target);
  if (node.type !== "MemberExpression") {
    cx.visit(node, "write");
    return textOf(node);
  }

  const { object, property } = node;
  const isFixed = object.type === "Super" || object.type === "ThisExpression";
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
