import type { AnyNode } from "acorn";
import { isFixedReceiver } from "../analyze/operands.js";
import type { Scope } from "../analyze/scopes.js";
import type { Site } from "../analyze/sites.js";
import { ONE, formulaOf } from "../analyze/terms.js";
import { nameOf, skipNonNull, unwrap } from "../ast.js";
import { temporary, writeStored, type Context } from "./context.js";
import { offer, operatorAfter, writeFormula, writeRight } from "./offer.js";

// total += price   →   (<total + price is declined> ? total += price : total = $$0)
// total += f()     →   total = ($$0 = total, $$1 = f(), <$$0 + $$1>)
// row[i++] += 1    →   row[$$0 = i++] = ($$1 = row[$$0], <$$1 + 1>)
export function writeAssignment(site: Site<"assignment">, cx: Context): void {
  const { node, scope } = site;
  const { left, right } = node;
  if (cx.variables.isPrimitive(node, scope)) return;
  const token = operatorAfter(left, node.operator, cx);
  const formula = formulaOf(site, cx);
  if (formula) return writeFormula(formula, node, token.start, scope, cx, nameOf(unwrap(left)));

  const key = node.operator.slice(0, -1);
  const read = writeTarget(left, scope, cx);
  const a = { code: temporary(cx) };
  const b = writeRight(left.end, right, ` = (${a.code} = ${read},`, scope, cx);
  const value = offer(key, [a, b], temporary(cx), `${a.code} ${key} ${b.code}`, scope, cx);
  cx.out.close(right.end, `${value})`, token);
}

// ++f().n   →   (($$0 = f()).n = ($$1 = $$0.n, <$$1 + 1, or else ++$$1>))
// a.n++     →   (a.n = ($$0 = a.n, <the same>), $$0)
export function writeUpdate(site: Site<"update">, cx: Context): void {
  const { node, scope, use } = site;
  const { start, end, operator, argument, prefix } = node;
  if (cx.variables.isPrimitive(node, scope)) return;
  const wantsOld = !prefix && use !== "discard";
  const formula = wantsOld ? undefined : formulaOf(site, cx);
  if (formula)
    return writeFormula(
      formula,
      node,
      prefix ? start : end - 2,
      scope,
      cx,
      nameOf(unwrap(argument)),
    );

  if (prefix) cx.out.replace(start, start + 1, "(");
  else cx.out.open(start, "(");
  const read = writeTarget(argument, scope, cx);
  const old = temporary(cx);
  const result = temporary(cx);
  // Natively the old value is given as a number: "5"++ is 5.
  const native = wantsOld
    ? `(${result} = ${old}, ${old} = ${result}${operator}, ${result})`
    : operator + old;
  const value = offer(operator[0], [{ code: old }, ONE], result, native, scope, cx);
  const given = wantsOld ? `, ${oldValue(old, result, scope)}` : "";
  const token = prefix ? { start: start + 1, end: start + 2 } : { start: end - 2, end };
  cx.out.close(end, ` = (${old} = ${read}, ${value})${given})`, token);
}

/** Where a table turned "5" or null into a number, the old value is a number too, as it is natively. */
function oldValue(old: string, result: string, { environment }: Scope): string {
  if (!environment.hasPrimitives) return old;
  const coerces = `${old} === null || typeof ${old} === "string" || typeof ${old} === "boolean"`;
  return `typeof ${result} === "number" && (${coerces}) ? +${old} : ${old}`;
}

/** Writes a target so that its parts are evaluated once, and returns the code that reads it. */
function writeTarget(target: AnyNode, scope: Scope, cx: Context): string {
  const { out, source } = cx;
  const node = unwrap(target);
  if (node.type !== "MemberExpression") return source.slice(node);

  const { object, property } = node;
  const isFixed = isFixedReceiver(node, scope, cx);
  const base = isFixed ? source.slice(skipNonNull(object)) : temporary(cx);
  if (!isFixed) {
    out.open(object.start, `(${base} = `);
    writeStored(object, cx);
    out.close(object.end, ")");
  }
  if (!node.computed) return `${base}.${source.slice(property)}`;

  const key = temporary(cx);
  out.open(property.start, `${key} = `);
  writeStored(property, cx);
  return `${base}[${key}]`;
}
