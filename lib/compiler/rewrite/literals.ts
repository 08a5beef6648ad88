import type { AnyNode, ObjectExpression } from "acorn";
import { kindOf } from "../analyze/literal-kinds.js";
import type { Scope } from "../analyze/scopes.js";
import type { Site } from "../analyze/sites.js";
import { nameOf, quoted } from "../ast.js";
import { skipTrivia } from "../parse/trivia.js";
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

// f(...list)   →   f(...$$spread(list, "list"))
export function writeSpread({ node, scope }: Site<"spread">, cx: Context): void {
  writeIterated("spread", node.argument, scope, cx);
}

// [...list, x]   →   $$extend($$listOf(list, "list"), [x])
export function writeCopy({ node, scope, first }: Site<"copy">, cx: Context): void {
  cx.out.replace(node.start, node.start + 1, `${besideFactory("extend", scope, cx)}(`);
  cx.out.replace(first.start, first.start + "...".length, "");
  writeIterated("listOf", first.argument, scope, cx);
  const next = skipTrivia(cx.source.text, first.end, cx.format);
  if (cx.source.text[next] === ",") cx.out.replace(next, next + 1, ", [");
  else cx.out.close(first.end, ", [");
  cx.writeUntil(node.end);
  cx.out.close(node.end, ")");
}

/** The second argument names the operand in an error. */
function writeIterated(helper: string, operand: AnyNode, scope: Scope, cx: Context): void {
  const text = cx.source.slice(operand);
  const name = /^[\w$.#]{1,40}$/.test(text) ? text : "The value after ...";
  cx.out.open(operand.start, `${besideFactory(helper, scope, cx)}(`);
  cx.writeUntil(operand.end);
  cx.out.close(operand.end, `, ${quoted(name)})`);
}

/** Imports another export of the module that array literals go to. */
const besideFactory = (name: string, { environment }: Scope, cx: Context): string =>
  cx.support.imports.add({ ...environment.literals.get("array")!, name }).local;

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
