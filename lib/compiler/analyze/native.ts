// The literals and operators that stay native. A parent marks them before they are visited.
import type { AnyNode, BinaryExpression, CallExpression, NewExpression } from "acorn";
import { memberNameOf, stringOf, unwrap } from "../ast.js";
import type { Origin } from "./declared-names.js";
import { spareForTools, testsEnvironment } from "./for-tools.js";
import { factoryOf, kindOf, longFactoryOf } from "./literal-kinds.js";
import { isEquality } from "./operator-keys.js";
import type { Walk } from "./state.js";
import { spareStateArguments } from "./svelte.js";

/** A declaration wins over a builtin, even one in an earlier input of the REPL. */
export const isDeclared = (name: string, { scope, snippet }: Walk): boolean =>
  scope.find(name) !== undefined || snippet?.declared.has(name) === true;

/** x[0], { ["a"]: 1 }. In an index that `isOffered` to tables, `x[[1, 2]]` is no name, and goes to its factory. */
export function spareKey(key: AnyNode, walk: Walk, isOffered = false): void {
  const inner = unwrap(key);
  const kind = kindOf(inner);
  const isValue = kind === "array" || kind === "object" || longFactoryOf(inner, walk.scope);
  if (kind && !(isOffered && isValue)) walk.spared.add(inner);
}

/** typeof x === "string" */
export function spareTypeName(operand: AnyNode, other: AnyNode, walk: Walk): void {
  const compared = unwrap(other);
  if (compared.type !== "UnaryExpression" || compared.operator !== "typeof") return;
  const inner = unwrap(operand);
  if (stringOf(inner) !== undefined) walk.spared.add(inner);
}

/** A `typeof` that is compared only with strings, and with neither "number" nor "object" */
export function spareTypeOf(operand: AnyNode, others: AnyNode[], walk: Walk): void {
  if (!walk.scope.environment.hooks.has("typeof")) return;
  const node = unwrap(operand);
  const isOtherType = (other: AnyNode): boolean =>
    !/^(number|object)$/.test(stringOf(unwrap(other)) ?? "object");
  if (Object(node).operator === "typeof" && others.every(isOtherType)) walk.spared.add(node);
}

/** typeof x === "string", process.env.NODE_ENV === "production" */
export function spareEquality(node: BinaryExpression, walk: Walk): void {
  const { left, operator, right } = node;
  if (!isEquality(operator)) return;
  spareTypeName(left, right, walk);
  spareTypeName(right, left, walk);
  spareTypeOf(left, [right], walk);
  spareTypeOf(right, [left], walk);
  if (testsEnvironment(left, right) || testsEnvironment(right, left))
    walk.spared.add(node).add(unwrap(left)).add(unwrap(right));
}

/** The hooks that take a list of dependencies last. React's compiler wants it to be a plain literal. */
const HOOKS = /^use(Memo|Callback|(Layout|Insertion)?Effect|ImperativeHandle)$/;

/** Spares the arguments that a tool reads, and the literal of `object({ a: 1 })` if that is its own factory. */
export function spareArguments(call: CallExpression | NewExpression, walk: Walk): void {
  const { length } = call.arguments;
  if (length === 0) return;
  spareForTools(call, walk);
  spareStateArguments(call, walk);
  const { scope, spared } = walk;
  const first = unwrap(call.arguments[0]);
  const factory = factoryOf(first, scope, spared);
  const called = factory && exportBehind(call.callee, walk);
  if (factory && called?.name === factory.name && called.from === factory.from) spared.add(first);

  const last = unwrap(call.arguments[length - 1]);
  const hook = length > 1 && last.type === "ArrayExpression" && exportBehind(call.callee, walk);
  if (hook && hook.from === "react" && HOOKS.test(hook.name!)) spared.add(last);
}

/** The export that `f` or `module.f` stands for. */
function exportBehind(wrapped: AnyNode, { scope }: Walk): Origin | undefined {
  const callee = unwrap(wrapped);
  if (callee.type === "Identifier") {
    const origin = scope.find(callee.name)?.origin ?? scope.environment.builtins.get(callee.name);
    // `const f = require("./f.cjs")` is the default export.
    return origin?.from && !origin.name ? { ...origin, name: "default" } : origin;
  }
  if (callee.type !== "MemberExpression" || callee.object.type !== "Identifier") return undefined;
  const whole = scope.find(callee.object.name)?.origin;
  if (!whole || (whole.name ?? "default") !== "default") return undefined;
  return { from: whole.from, name: memberNameOf(callee) };
}
