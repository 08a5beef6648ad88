import type { AnyNode, Literal, UnaryExpression } from "acorn";
import type { LiteralKind } from "../directives/environment.js";
import type { Binding } from "../directives/expand.js";
import type { Scope } from "./scopes.js";

/** The factory that a literal goes through, unless it stays native. */
export function factoryOf(
  node: AnyNode,
  scope: Scope,
  spared: ReadonlySet<AnyNode>,
): Binding | undefined {
  const { literals } = scope.environment;
  const kind = literals.size > 0 ? kindOf(node) : undefined;
  return kind && !spared.has(node) ? (longFactoryOf(node, scope) ?? literals.get(kind)) : undefined;
}

/** The factory for `long`, if this is a number with more digits than a double keeps. */
export function longFactoryOf(node: AnyNode, { environment }: Scope): Binding | undefined {
  const kind = kindOf(node);
  const factory = (kind === "integer" || kind === "float") && environment.literals.get(LONG[kind]);
  return factory && isLong(node) ? factory : undefined;
}

const LONG = { integer: "long integer", float: "long float" };

/** A double keeps any 15 digits, except near the ends of its range. */
function isLong(node: AnyNode): boolean {
  const { raw, value } = (node.type === "UnaryExpression" ? node.argument : node) as Literal & {
    value: number;
  };
  if (/^0[box0-7]/i.test(raw!) && !/^\d*[89]/.test(raw!)) return value >= 1e15;
  const digits = raw!.replace(/e.*|[._]/gi, "").replace(/^0+/, "");
  return digits !== "" && (/^\d{15,}[1-9]/.test(digits) || value < 1e-300 || value > 1e300);
}

export function kindOf(node: AnyNode): LiteralKind | undefined {
  switch (node.type) {
    case "Literal":
      if (typeof node.value === "string") return "string";
      if (typeof node.value === "number")
        return /^[\d_]*[.eE]/.test(node.raw!) ? "float" : "integer";
      if (node.regex) return "regexp";
      return node.bigint === undefined ? undefined : "bigint";
    case "ObjectExpression":
      return "object";
    case "ArrayExpression":
      return "array";
    case "TemplateLiteral":
      return "template";
    default:
      return node.type === "UnaryExpression" && isSignedNumber(node)
        ? kindOf(node.argument)
        : undefined;
  }
}

/** A minus sign belongs to its number. */
export function isSignedNumber({ operator, argument }: UnaryExpression): boolean {
  if (operator !== "-" || argument.type !== "Literal") return false;
  return typeof argument.value === "number" || argument.bigint !== undefined;
}
