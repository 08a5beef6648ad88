import type { AnyNode } from "acorn";
import { isTypeWrapper, stringOf } from "../ast.js";
import type { WouldBeDirective } from "../parse/index.js";
import { lineBreaksOf } from "../source.js";
import { intendedDirective } from "./sniff.js";

/** Whether a statement or a class field is a directive, or looks as if its author meant one. */
export function isWouldBeDirective(
  node: AnyNode,
  text: string,
  ownDialects?: readonly string[],
): node is WouldBeDirective {
  const isField = node.type === "PropertyDefinition";
  if (!isField && (node.type !== "ExpressionStatement" || !"\"'`(".includes(text[node.start])))
    return false;
  return holdsMeant(node, text, ownDialects);
}

function holdsMeant(
  node: WouldBeDirective,
  text: string,
  ownDialects?: readonly string[],
): boolean {
  const isMeant = (part: AnyNode): boolean => {
    const isTemplate = part.type === "TemplateLiteral";
    const content = isTemplate ? text.slice(part.start + 1, part.end - 1) : stringOf(part);
    return content !== undefined && intendedDirective(content, ownDialects) !== undefined;
  };
  if (node.type === "PropertyDefinition") return !node.computed && !node.value && isMeant(node.key);

  let head: AnyNode | undefined = node.expression;
  for (; head && !isMeant(head); head = headOf(head, text)) {
    if (head.type === "SequenceExpression" && head.expressions.some(isMeant)) return true;
  }
  return head !== undefined;
}

/** The first part of an expression, if that part could have been meant to stand alone. */
function headOf(node: AnyNode, text: string): AnyNode | undefined {
  if (
    node.type === "ParenthesizedExpression" ||
    node.type === "ChainExpression" ||
    isTypeWrapper(node)
  )
    return node.expression;
  const { left, object, callee, tag } = node as Partial<Record<string, any>>;
  const head: AnyNode | undefined = left ?? object ?? callee ?? tag;
  if (head?.type !== "Literal" || Object(node).operator === "+") return head;
  // With no semicolon, a next line that opens with a bracket runs on from the string.
  return lineBreaksOf(/^[^.]*?(?=[([`/-])/.exec(text.slice(head.end, node.end))?.[0] ?? "")
    ? head
    : undefined;
}
