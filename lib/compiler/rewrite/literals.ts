import type { AnyNode, ObjectExpression } from "acorn";
import { factoryOf, kindOf } from "../analyze/literals.js";
import { nameOf, quoted, unwrap } from "../ast.js";
import type { Context } from "./context.js";
import { NATIVE } from "../directives/environment.js";

// { a: 1 }   →   $$literal(0)({ a: 1 })          `a${b}`   →   $$literal(1)`a${b}`
export function visitLiteral(node: AnyNode, cx: Context): void {
  const { environment } = cx;
  if (cx.nativeMarks.has(node.start)) {
    cx.environment = { ...environment, literals: NATIVE.literals };
    visitParts(node, cx);
    cx.environment = environment;
    return;
  }
  const kind = kindOf(node);
  const binding = factoryOf(node, kind, cx);
  if (!kind || !binding) return visitParts(node, cx);

  const hint = node === cx.unpacked || isOpenData(node);
  const detail = hint ? `${detailOf(node) || "void 0"}, true` : detailOf(node);
  const factory = cx.support.literal(binding, kind, node.start, detail, cx.repeats);
  cx.out.open(node.start, kind === "template" ? factory : `${factory}(`);
  visitParts(node, cx);
  if (kind !== "template") cx.out.close(node.end, ")");
}

/** Notes that the value about to be visited is iterated at once, and that no code can get hold of it. */
export function noteUnpacked(value: AnyNode, cx: Context): void {
  const inner = unwrap(value);
  if (inner.type === "ArrayExpression") cx.unpacked = inner;
}

function visitParts(node: AnyNode, cx: Context): void {
  if (node.type === "Literal" || node.type === "UnaryExpression") return;
  const { expressions, elements, properties } = node as Record<string, any>;
  for (const part of properties ?? elements ?? expressions) if (part) cx.visit(part);
}

/** The site's `raw`, `keys` or `size`, as code. */
function detailOf(node: AnyNode): string {
  switch (node.type) {
    case "Literal":
      return quoted(node.raw!);
    case "UnaryExpression":
      return `"-${detailOf(node.argument).slice(1)}`;
    case "ArrayExpression":
      return node.elements.every((item) => item && item.type !== "SpreadElement")
        ? `${node.elements.length}`
        : "";
    default:
      return node.type === "ObjectExpression" ? keysOf(node) : "";
  }
}

/** `{ ...a, [k]: v }`: the text does not fix its keys, but it can have no accessor and no `super`. */
function isOpenData(node: AnyNode): boolean {
  if (node.type !== "ObjectExpression") return false;
  const isOpen = node.properties.some((each) => each.type === "SpreadElement" || each.computed);
  return (
    isOpen &&
    node.properties.every(
      (each) => each.type === "SpreadElement" || (each.kind === "init" && !each.method),
    )
  );
}

function keysOf({ properties }: ObjectExpression): string {
  const keys = new Set<string>();
  let areFixed = true;
  for (const property of properties) {
    if (property.type === "SpreadElement" || property.computed || property.kind !== "init") {
      areFixed = false;
      continue;
    }
    const key = nameOf(property.key)!;
    if (key === "__proto__" && !property.shorthand && !property.method) return "true";
    if (key === "__proto__") areFixed = false;
    keys.add(quoted(key));
  }
  return areFixed ? `[${[...keys].join(", ")}]` : "";
}
