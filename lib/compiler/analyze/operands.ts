// What is known of an operator's operands. Reading a constant has no effect, and neither has reading a
// steady variable: one that no other function writes. Any other operand may run code that changes
// what came before it, so that is stored first.
import type { AnyNode, MemberExpression } from "acorn";
import { isNamed, skipNonNull, unwrap } from "../ast.js";
import { lineBreaksOf } from "../source.js";
import { factoryOf, kindOf } from "./literal-kinds.js";
import { isEquality, isOffered } from "./operator-keys.js";
import type { Scope } from "./scopes.js";
import type { Site } from "./sites.js";
import type { Findings } from "./state.js";

export interface Operand {
  /** The name or constant that gives its value: its own, or a temporary's. */
  code: string;
  isPrimitive?: boolean;
  /** Known where the text fixes it. */
  type?: string;
  /** The value of a number that is written out. */
  value?: number;
}

/** A longer constant is not worth repeating. */
const MAX_REPEATED = 24;

/** What is known of an operand, which `code` holds. */
export function describe(operand: AnyNode, code: string, scope: Scope, found: Findings): Operand {
  const node = unwrap(operand);
  const type = typeOf(node, scope, found);
  const literal = node.type === "UnaryExpression" ? node.argument : node;
  const value = type === "number" ? Number(Object(literal).value) : undefined;
  const isPrimitive =
    type !== undefined ||
    (!scope.environment.hasPrimitives && found.variables.isPrimitive(node, scope));
  return { code, type, value: literal === node ? value : value && -value, isPrimitive };
}

export function typeOf(node: AnyNode, scope: Scope, { spared }: Findings): string | undefined {
  const kind = kindOf(node);
  if (kind && factoryOf(node, scope, spared)) return undefined;
  if (kind === "integer" || kind === "float") return "number";
  if (kind === "string" || kind === "template") return "string";
  if (kind === "bigint") return kind;
  if (node.type === "Literal") return typeof node.value === "boolean" ? "boolean" : undefined;
  if (node.type !== "UnaryExpression") return undefined;
  if (node.operator === "typeof") return "string";
  return node.operator === "!" ? "boolean" : undefined;
}

/** An operand that needs no temporary, since reading it again changes nothing: a short constant or a steady variable. */
export function repeatable(operand: AnyNode, scope: Scope, found: Findings): Operand | undefined {
  const node = skipNonNull(operand);
  if (node.type === "Identifier")
    return found.variables.isSteady(node, scope)
      ? describe(node, node.name, scope, found)
      : undefined;
  const literal = node.type === "UnaryExpression" && kindOf(node) ? node.argument : node;
  if (literal.type !== "Literal" || !typeOf(node, scope, found)) return undefined;
  const code = literal === node ? literal.raw! : `-${literal.raw}`;
  const isShort = code.length === node.end - node.start && code.length <= MAX_REPEATED;
  return isShort && !lineBreaksOf(code) ? describe(node, code, scope, found) : undefined;
}

/** Whether the `a` of `a[k] += right` is still the same, when it is read again for the assignment. */
export function isFixedReceiver(
  member: MemberExpression,
  right: AnyNode | undefined,
  scope: Scope,
  found: Findings,
): boolean {
  const receiver = skipNonNull(member.object);
  if (receiver.type === "Super" || receiver.type === "ThisExpression") return true;
  const between = [member.computed ? member.property : undefined, right];
  return (
    receiver.type === "Identifier" &&
    [receiver, ...between].every((node) => !node || repeatable(node, scope, found))
  );
}

/** For each link of `a + b - c` that may dispatch, what is known of its left operand. */
export function leftOperands(
  { links, scope }: Site<"binary">,
  found: Findings,
): (Operand | undefined)[] {
  let known = describe(links[0].left, "", scope, found);
  return links.map(({ left, operator, right }) => {
    const arePrimitives =
      !scope.environment.hasPrimitives &&
      known.isPrimitive &&
      found.variables.isPrimitive(right, scope);
    const isNullTest = isEquality(operator) && (isNullish(left, scope) || isNullish(right, scope));
    const result = isOffered(operator, scope) && !arePrimitives && !isNullTest ? known : undefined;
    known = { code: "", isPrimitive: !result };
    return result;
  });
}

export function isNullish(operand: AnyNode, scope: Scope): boolean {
  const node = unwrap(operand);
  if (isNamed(node, "undefined")) return scope.isGlobal("undefined");
  return node.type === "Literal"
    ? node.raw === "null"
    : node.type === "UnaryExpression" && node.operator === "void";
}
