// The sites that the checker's text leaves as written. A call around one costs time, and a little of
// TypeScript's precision, so none is written where it changes no type.
import type { AnyNode, BinaryExpression, ForInStatement, MemberExpression } from "acorn";
import { factoryOf, kindOf } from "../analyze/literal-kinds.js";
import { isNullish } from "../analyze/operands.js";
import { isOffered } from "../analyze/operator-keys.js";
import { extensionsOf, hasOptional } from "../analyze/references.js";
import type { Scope } from "../analyze/scopes.js";
import { isCalled, isWritten, type Use } from "../analyze/sites.js";
import { stringOf, unwrap } from "../ast.js";
import type { Binding } from "../directives/expand.js";
import { hasOnlyNumberTables, isMethod, keepsNativeType, mayHandle } from "../shortcuts.js";
import type { Context } from "./context.js";

/** TypeScript's own stack gives out soon after, so the rest of a longer sum stays native. */
const MAX_NESTING = 50;

/** Those of some exports that can change a type. */
export const typedAmong = (bindings: readonly Binding[]): Binding[] =>
  bindings.filter((each) => !keepsNativeType(each));

export function isTypedLiteral(node: AnyNode, scope: Scope, cx: Context): boolean {
  const factory = factoryOf(node, scope, cx.spared);
  return factory !== undefined && !keepsNativeType(factory);
}

/** The extensions that may change the type of a member, in the order to try. */
export function typedExtensions(node: AnyNode, use: Use, scope: Scope): Binding[] {
  if (isWritten(use)) return [];
  return typedAmong(extensionsOf(node, scope)).filter((each) => isCalled(use) || !isMethod(each));
}

/** The loop that declares a key, if that is a `for…in`. */
function forInOf(key: AnyNode, scope: Scope): ForInStatement | undefined {
  const declaring = key.type === "Identifier" ? scope.find(key.name)?.scope.node : undefined;
  return declaring?.type === "ForInStatement" ? declaring : undefined;
}

export function isTypedIndex(node: MemberExpression, use: Use, scope: Scope, cx: Context): boolean {
  // `delete` takes no call, which is what an optional index becomes.
  if (use === "deleted") return !hasOptional(node);
  const { object } = node;
  // TypeScript takes a `for…in` variable for a number, but only as it is written.
  const loop = forInOf(node.property, scope);
  if (loop && cx.source.slice(loop.right) === cx.source.slice(object)) return false;
  // A constructor may assign a readonly field, but only as it is written.
  const isField = object.type === "ThisExpression" && stringOf(node.property) !== undefined;
  if (use === "assigned" && isField && cx.constructors.has(scope.owner)) return false;
  // After `const a = []`, to pass `a` to a function before anything is stored in it is an error.
  const isEvolving = object.type === "Identifier" && scope.find(object.name)?.origin.isEvolving;
  return !(use === "assigned" && isEvolving && !stringOf(node.property)?.includes(":"));
}

/** Whether an operator is offered to the tables. Its operands have been written. `++` has no second one. */
export function isTypedOperator(
  node: AnyNode,
  key: string,
  operands: (AnyNode | undefined)[],
  scope: Scope,
  cx: Context,
): boolean {
  // `===` has to narrow, and a handler could only give the same type.
  if (!isOffered(key, scope) || key === "===" || key === "!==") return false;
  // `==`, `+=` and `++` have other types here than natively, even where TypeScript takes their operands.
  const isArithmetic =
    !isLoose(key) && (node.type === "BinaryExpression" || node.type === "UnaryExpression");
  if (cx.assumesNumbers && isArithmetic && hasOnlyNumberTables(scope.environment)) {
    cx.assumed.add(node);
    return false;
  }
  const primitives = operands.filter((each) => !each || isPrimitive(each, scope, cx)).length;
  const mayDispatch = scope.environment.tables.some(
    (table) =>
      (primitives < operands.length || table.keyword === "primitives") &&
      mayHandle(table, key, primitives > 0),
  );
  const inner = Math.max(...operands.map((each) => (each && cx.nesting.get(unwrap(each))) ?? 0));
  const isTyped = mayDispatch && inner < MAX_NESTING;
  cx.nesting.set(node, isTyped || inner >= MAX_NESTING ? inner + 1 : 0);
  return isTyped;
}

/** Whether an operand that has been written is a primitive, whatever the types. */
function isPrimitive(wrapped: AnyNode, scope: Scope, cx: Context): boolean {
  const node = unwrap(wrapped);
  const kind = kindOf(node);
  if (!kind) return cx.nesting.get(node) === 0;
  return !/object|array|regexp/.test(kind) && !isTypedLiteral(node, scope, cx);
}

export const isLoose = (operator: string): boolean => operator === "==" || operator === "!=";

/** Whether this is an `==` or a `!=` that a table may give other operands, or another type. */
export function isTypedEquality(node: BinaryExpression, scope: Scope, cx: Context): boolean {
  const { left, operator, right } = node;
  const staysNative = (side: AnyNode): boolean =>
    isNullish(side, scope) || Object(unwrap(side)).operator === "typeof";
  return (
    isLoose(operator) &&
    scope.environment.tables.some((table) => mayHandle(table, operator, false)) &&
    !cx.spared.has(node) &&
    ![left, right].some(staysNative)
  );
}
