import type { AnyNode, ObjectExpression } from "acorn";
import { kindOf } from "../analyze/literal-kinds.js";
import type { Site } from "../analyze/sites.js";
import { nameOf, quoted } from "../ast.js";
import type { Context } from "./context.js";

// { a: 1 }   →   $$literal(0)({ a: 1 })          `a${b}`   →   $$literal(1)`a${b}`
export function writeLiteral({ node, scope, use, factory }: Site<"literal">, cx: Context): void {
  const kind = kindOf(node)!;
  const hint = (kind === "array" && use === "unpacked") || isOpenData(node);
  const detail = hint ? `${detailOf(node) || "void 0"}, true` : detailOf(node);
  const call = cx.support.literal(factory, kind, node.start, detail, scope.repeats);
  cx.out.open(node.start, kind === "template" ? call : `${call}(`);
  cx.writeUntil(node.end);
  if (kind !== "template") cx.out.close(node.end, ")");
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
