import type { AnyNode, Program } from "acorn";
import { isNamed, metaMemberOf, nameOf, stringOf, traverse, unwrap } from "../ast.js";

/** A module's name in the text. The span leaves out the quotes. */
export interface Specifier {
  value: string;
  start: number;
  end: number;
  /** The whole import or re-export, if it is one. */
  declaration: AnyNode | undefined;
}

/** Every specifier that the text spells out, in order. */
export function findSpecifiers(program: Program): Specifier[] {
  const found: Specifier[] = [];
  traverse(program, (node) => {
    const holder = specifierIn(node);
    const literal = holder && unwrap(holder);
    const value = stringOf(literal);
    if (!literal || value === undefined) return;
    const declaration = node.type.endsWith("Declaration") ? node : undefined;
    found.push({ value, start: literal.start + 1, end: literal.end - 1, declaration });
  });
  return found.toSorted((a, b) => a.start - b.start);
}

/** The expression by which a node names a module, if it does. */
export function specifierIn(node: AnyNode): AnyNode | undefined {
  if (node.type === "TSExternalModuleReference") return node.expression;
  if ("source" in node) return node.source ?? undefined;
  if (node.type === "NewExpression") {
    // new URL("./worker.jsx2", import.meta.url)
    const [first, base] = node.arguments;
    return isNamed(node.callee, "URL") && base && metaMemberOf(base) === "url" ? first : undefined;
  }
  if (node.type !== "CallExpression") return undefined;
  const callee = unwrap(node.callee);
  const isResolve = callee.type === "MemberExpression" && nameOf(callee.property) === "resolve";
  const names =
    isNamed(isResolve ? callee.object : callee, "require") || metaMemberOf(callee) === "resolve";
  return names ? node.arguments[0] : undefined;
}
