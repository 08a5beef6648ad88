import type { AnyNode, UnaryExpression } from "acorn";
import type { Environment, LiteralKind } from "../directives/environment.js";
import type { Binding } from "../directives/expand.js";
import type { Scopes } from "./scopes.js";

/** What a walk knows of the place that it has reached. */
export interface Analysis {
  environment: Environment;
  readonly scopes: Scopes;
  /** The offsets of literals that stay native, with all the literals inside them. */
  readonly nativeMarks: Set<number>;
  /** Literals and operators that stay native themselves. */
  readonly spared: Set<AnyNode>;
}

/** The factory that a literal goes through, unless it stays native. */
export function factoryOf(
  node: AnyNode,
  kind: LiteralKind | undefined,
  cx: Analysis,
): Binding | undefined {
  const binding = kind && cx.environment.literals.get(kind);
  return binding && !cx.spared.has(node) && !cx.nativeMarks.has(node.start) ? binding : undefined;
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
