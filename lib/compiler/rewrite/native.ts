// The literals that stay native. A parent marks them before they are visited.
import type { AnyNode, AssignmentExpression, CallExpression, NewExpression } from "acorn";
import { isNamed, nameOf, stringOf, unparen } from "../ast.js";
import type { Context } from "./context.js";
import type { Declaration } from "../analyze/scopes.js";
import { kindOf } from "./literals.js";

/** x[0], { ["a"]: 1 } */
export function spareKey(key: AnyNode, cx: Context): void {
  const inner = unparen(key);
  if (kindOf(inner)) cx.spared.add(inner);
}

/** import("./a.json", { with: { type: "json" } }), require(`./${name}.js`) */
export function spareSpecifier(argument: AnyNode, cx: Context): void {
  const inner = unparen(argument);
  if (inner.type === "TemplateLiteral") cx.spared.add(inner);
  else if (kindOf(inner)) cx.nativeMarks.add(inner.start);
}

/** typeof x === "string" */
export function spareTypeName(operand: AnyNode, other: AnyNode, cx: Context): void {
  const compared = unparen(other);
  if (compared.type !== "UnaryExpression" || compared.operator !== "typeof") return;
  const inner = unparen(operand);
  if (stringOf(inner) !== undefined) cx.spared.add(inner);
}

/** module.exports = { a }, from which Node reads the export names */
export function spareExports({ left, right }: AssignmentExpression, cx: Context): void {
  if (!isModuleExports(left)) return;
  let value = unparen(right);
  while (value.type === "AssignmentExpression") value = unparen(value.right);
  if (value.type !== "ObjectExpression") return;
  cx.spared.add(value);
  for (const property of value.properties) {
    if (property.type !== "Property" || property.computed || cx.environment.tables.length === 0)
      continue;
    if (/^(Binary|Logical|Conditional|Update|Assignment)/.test(property.value.type))
      cx.support.hintExport(nameOf(property.key)!);
  }
}

/** require("a"), and object({ a: 1 }) where `object` is that literal's own factory */
export function spareArguments(call: CallExpression | NewExpression, cx: Context): void {
  if (cx.environment.literals.size === 0 || call.arguments.length === 0) return;
  const callee = unparen(call.callee);
  if (isNamed(callee, "require")) call.arguments.forEach((each) => spareSpecifier(each, cx));
  if (isMember(callee, "Object", "defineProperty")) hintDefinedExport(call.arguments, cx);

  const first = unparen(call.arguments[0]);
  const factory = cx.environment.literals.get(kindOf(first) ?? "");
  const called = factory && exportBehind(callee, factory.name, cx);
  if (factory && called?.name === factory.name && called.from === factory.from)
    cx.spared.add(first);
}

function exportBehind(callee: AnyNode, wanted: string, cx: Context): Declaration | undefined {
  if (callee.type === "Identifier") {
    const declared = cx.scopes.find(callee.name) ?? cx.environment.builtins.get(callee.name);
    // `const f = require("./f.cjs")` is the default export.
    return declared?.from && !declared.name ? { ...declared, name: "default" } : declared;
  }
  if (callee.type !== "MemberExpression" || callee.object.type !== "Identifier") return undefined;
  if (!isMember(callee, callee.object.name, wanted)) return undefined;
  const whole = cx.scopes.find(callee.object.name);
  return whole && (whole.name ?? "default") === "default"
    ? { from: whole.from, name: wanted }
    : undefined;
}

function hintDefinedExport([target, key]: AnyNode[], cx: Context): void {
  const name = stringOf(key);
  if (name !== undefined && (isNamed(target, "exports") || isModuleExports(target)))
    cx.support.hintExport(name);
}

const isModuleExports = (node: AnyNode): boolean => isMember(node, "module", "exports");

function isMember(node: AnyNode, object: string, name: string): boolean {
  if (node.type !== "MemberExpression" || !isNamed(node.object, object)) return false;
  return (node.computed ? stringOf(node.property) : nameOf(node.property)) === name;
}
