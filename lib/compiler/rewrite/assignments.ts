import type { AnyNode, MemberExpression } from "acorn";
import { isReference, keysOf } from "../analyze/references.js";
import { isFixedReceiver, type Operand } from "../analyze/operands.js";
import { roleOf, type Role } from "../analyze/operator-keys.js";
import type { Scope } from "../analyze/scopes.js";
import type { Site } from "../analyze/sites.js";
import { isInTemplate, isWatched } from "../analyze/state.js";
import { storedUpdateOf } from "../analyze/stored-formulas.js";
import { ONE, formulaOf } from "../analyze/terms.js";
import { nameOf, skipNonNull, unwrap } from "../ast.js";
import { problems } from "../errors.js";
import { temporary, writeInTemporary, type Context } from "./context.js";
import { closeParts, reading, storing, writeParts } from "./indexes.js";
import { isInPlace, isNative, offer, operatorAfter, writeFormula, writeRight } from "./offer.js";
import { isNativeFormula, nativeOf, writeOperands } from "./stored-formulas.js";

// total += price   →   (($$0 = $$add(total, price)) === void 0 ? total += price : total = $$0)
// total += f()     →   ($$0 = total, $$1 = f(), total = <$$0 + $$1>)
// row[i++] += 1    →   ($$1 = row[$$0 = i++], row[$$0] = <$$1 + 1>)
//
// The first is a formula, which `writeFormula` writes. `<a + b>` is short for such an offer to the tables.
// Where a table may work in place, a handler's result goes through   $$2 === $$inPlace ? $$0 : total = $$2
export function writeAssignment(site: Site<"assignment">, cx: Context): void {
  const { node, scope } = site;
  const { left, right } = node;
  const key = node.operator.slice(0, -1);
  const role = roleOf(key, site);
  // A template may assign its instance's properties, even those that the script declares as `const`.
  const isProperty = cx.embedding?.instance !== undefined && isInTemplate(node, cx);
  const isConstant = role !== undefined && !isProperty && cx.variables.isConstant(left, scope);
  if (!isConstant && staysNative(site, left, cx)) return;
  const token = operatorAfter(left, node.operator, cx);
  const formula = isConstant ? undefined : formulaOf(site, cx);
  if (formula)
    return writeFormula(formula, node, token.start, scope, cx, role, nameOf(unwrap(left)));

  const a = { code: temporary(cx) };
  cx.out.open(node.start, `(${a.code} = `);
  const assign = writeTarget(left, right, scope, cx);
  const { result, test, native } = writeOperation(site, key, a, role, cx);
  const store = (value: string): string =>
    isConstant ? `${cx.support.imports.runtimeName("assignConstant")}(${value})` : assign(value);
  const ending = role
    ? `${test} ? ${store(native)} : ${isInPlace(result, cx)} ? ${a.code} : ${store(result)}`
    : store(`${test} ? ${native} : ${result}`);
  cx.out.close(right.end, `${ending})`, token);
}

/** Writes the right side of `a += b`, after the target has been stored in `a`. */
function writeOperation(
  site: Site<"assignment">,
  key: string,
  a: Operand,
  role: Role,
  cx: Context,
): Record<"result" | "test" | "native", string> {
  const { node, scope } = site;
  const formula = storedUpdateOf(site, a, cx);
  if (formula) {
    cx.out.close(node.left.end, ",");
    writeOperands(formula.terms[1], node.right, scope, cx);
    cx.out.close(node.right.end, ", ");
    const result = temporary(cx);
    const test = isNativeFormula(formula, result, scope, cx, role);
    return { result, test, native: nativeOf(formula) };
  }
  const b = writeRight(node.left.end, node.right, ",", scope, cx);
  const result = temporary(cx);
  const test = isNative(key, [a, b], result, scope, cx, role);
  return { result, test, native: `${a.code} ${key} ${b.code}` };
}

// ++f().n   →   ($$0 = ($$1 = f()).n, $$1.n = <$$0 + 1, or else ++$$0>)
// a.n++     →   ($$0 = a.n, a.n = <the same>, $$0)
export function writeUpdate(site: Site<"update">, cx: Context): void {
  const { node, scope, use } = site;
  const { start, end, operator, argument, prefix } = node;
  if (staysNative(site, argument, cx)) return;
  const wantsOld = !prefix && use !== "discard";
  const formula = wantsOld ? undefined : formulaOf(site, cx);
  const role = roleOf(operator[0], site);
  const name = nameOf(unwrap(argument));
  if (formula) return writeFormula(formula, node, prefix ? start : end - 2, scope, cx, role, name);

  const old = temporary(cx);
  if (prefix) cx.out.replace(start, start + 1, `(${old} = `);
  else cx.out.open(start, `(${old} = `);
  const assign = writeTarget(argument, undefined, scope, cx);
  const result = temporary(cx);
  // Natively the old value is given as a number: "5"++ is 5.
  const native = wantsOld
    ? `(${result} = ${old}, ${old} = ${result}${operator}, ${result})`
    : operator + old;
  const value = offer(operator[0], [{ code: old }, ONE], result, native, scope, cx, role);
  const given = wantsOld ? `, ${oldValue(old, result, scope, cx)}` : "";
  const token = prefix ? { start: start + 1, end: start + 2 } : { start: end - 2, end };
  cx.out.close(end, `, ${assign(value)}${given})`, token);
}

/** Where a table turned "5", null or a Date into a number, the old value is a number too, as it is natively. */
function oldValue(old: string, result: string, { environment }: Scope, cx: Context): string {
  if (!environment.hasPrimitives) return old;
  const coerces = `${old} === null || typeof ${old} === "string" || typeof ${old} === "boolean"`;
  const [isNumber, converted] = ["isNumber", "oldValue"].map((name) =>
    cx.support.imports.runtimeName(name),
  );
  return `typeof ${old} === "number" ? ${old} : (${coerces}) && ${isNumber}(${result}) ? +${old} : ${converted}(${old})`;
}

const staysNative = (
  { node, scope }: Site<"assignment" | "update">,
  target: AnyNode,
  cx: Context,
): boolean => cx.variables.isPrimitive(node, scope) && !keysOf(unwrap(target), scope);

/** Writes a target as a read that keeps its parts, and gives the way to assign to it. */
function writeTarget(
  target: AnyNode,
  right: AnyNode | undefined,
  scope: Scope,
  cx: Context,
): (value: string) => string {
  const node = unwrap(target);
  const keys = keysOf(node, scope);
  if (!keys) {
    const code = writePlainTarget(node, right, scope, cx);
    return (value) => `${code} = ${value}`;
  }
  const index = writeParts(node as MemberExpression, keys, scope, cx);
  closeParts(index, `, ${reading(index, cx)})`, cx);
  const stored = temporary(cx);
  return (value) => `(${stored} = ${value}, ${storing(index, stored, cx)})`;
}

/** Writes a target that is no index, and gives the code that names it a second time. */
function writePlainTarget(
  node: AnyNode,
  right: AnyNode | undefined,
  scope: Scope,
  cx: Context,
): string {
  const { out, source } = cx;
  if (node.type !== "MemberExpression") return source.slice(node);

  const { object, property } = node;
  const mustRepeat = isWatched(node, scope, cx);
  if (mustRepeat && !isReference(object))
    throw source.error(problems.unseenAssignment(), node.start);
  const isFixed = mustRepeat || isFixedReceiver(node, right, scope, cx);
  if (!isFixed) out.open(object.start, "(");
  const base = isFixed ? source.slice(skipNonNull(object)) : writeInTemporary(object, cx);
  if (!isFixed) out.close(object.end, ")");
  return (
    base + (node.computed ? `[${writeInTemporary(property, cx)}]` : `.${source.slice(property)}`)
  );
}
