// The literals and operators that stay native. A parent marks them before they are visited.
import type {
  AnyNode,
  AssignmentExpression,
  BinaryExpression,
  CallExpression,
  LogicalExpression,
  NewExpression,
  ObjectExpression,
} from "acorn";
import { isMember, stringOf, unwrap } from "../ast.js";
import { spareForTools, testsEnvironment } from "./for-tools.js";
import { factoryOf, kindOf, type Analysis } from "./literals.js";
import type { Declaration } from "./scopes.js";

export const isEquality = (operator: string): boolean => operator[0] === "=" || operator[0] === "!";

/** x[0], { ["a"]: 1 } */
export function spareKey(key: AnyNode, cx: Analysis): void {
  const inner = unwrap(key);
  if (kindOf(inner)) cx.spared.add(inner);
}

/** typeof x === "string" */
export function spareTypeName(operand: AnyNode, other: AnyNode, cx: Analysis): void {
  const compared = unwrap(other);
  if (compared.type !== "UnaryExpression" || compared.operator !== "typeof") return;
  const inner = unwrap(operand);
  if (stringOf(inner) !== undefined) cx.spared.add(inner);
}

/** typeof x === "string", process.env.NODE_ENV === "production" */
export function spareEquality(node: BinaryExpression | LogicalExpression, cx: Analysis): void {
  const { left, operator, right } = node;
  if (!isEquality(operator)) return;
  spareTypeName(left, right, cx);
  spareTypeName(right, left, cx);
  if (testsEnvironment(left, right) || testsEnvironment(right, left))
    cx.spared.add(node).add(unwrap(left)).add(unwrap(right));
}

/** module.exports = { a }, from which Node reads the export names. Gives the object. */
export function spareExports(
  { left, right }: AssignmentExpression,
  cx: Analysis,
): ObjectExpression | undefined {
  if (!isMember(unwrap(left), "module", "exports")) return undefined;
  let value = unwrap(right);
  while (value.type === "AssignmentExpression") value = unwrap(value.right);
  if (value.type !== "ObjectExpression") return undefined;
  cx.spared.add(value);
  return value;
}

/** What a bundler reads, and object({ a: 1 }) where `object` is that literal's own factory */
export function spareArguments(call: CallExpression | NewExpression, cx: Analysis): void {
  if (call.arguments.length === 0) return;
  spareForTools(call, cx);
  const first = unwrap(call.arguments[0]);
  const factory = factoryOf(first, kindOf(first), cx);
  const called = factory && exportBehind(unwrap(call.callee), factory.name, cx);
  if (factory && called?.name === factory.name && called.from === factory.from)
    cx.spared.add(first);
}

function exportBehind(callee: AnyNode, wanted: string, cx: Analysis): Declaration | undefined {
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
