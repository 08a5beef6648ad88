// The syntax that TypeScript and JSX add. It all stays as written, around the code that it holds.
import type { AnyNode, VariableDeclarator } from "acorn";
import { childrenOf, traverse } from "../ast.js";
import { NATIVE } from "../directives/environment.js";
import { problems } from "../errors.js";
import { visitStatements } from "./bodies.js";
import { visitTagName } from "./builtins.js";
import type { Context } from "./context.js";

/** TypeScript works out an enum's values itself, so they stay native. */
export function visitEnum(node: AnyNode, cx: Context): void {
  let computed: string | undefined;
  for (const member of childrenOf(Object(node).body)) {
    const [, initializer] = childrenOf(member);
    // TypeScript reads through a constant, and would silently make this member undefined.
    if (!initializer && computed)
      throw cx.source.error(problems.rewrittenConstant(computed), member.start);
    computed = initializer && rewrittenIn(initializer, cx);
  }
  const { environment } = cx;
  cx.environment = NATIVE;
  for (const child of childrenOf(node)) cx.visit(child);
  cx.environment = environment;
}

/** Notes a constant whose value TypeScript can no longer read from its text. */
export function noteConstant(
  { id, init }: VariableDeclarator,
  isRewritten: boolean,
  cx: Context,
): void {
  if (
    id.type !== "Identifier" ||
    !init ||
    !/^(Literal|Identifier|(Binary|Unary|Parenthesized)Expression)$/.test(init.type)
  )
    return;
  if (isRewritten || rewrittenIn(init, cx)) cx.rewrittenConstants.add(id.name);
}

function rewrittenIn(expression: AnyNode, cx: Context): string | undefined {
  let found: string | undefined;
  traverse(expression, (node) => {
    if (node.type === "Identifier" && cx.rewrittenConstants.has(node.name)) found = node.name;
    return node.type !== "MemberExpression";
  });
  return found;
}

/** A namespace runs once, where it stands, so it can use the temporaries around it. */
export function visitNamespace(block: AnyNode & { body: AnyNode[] }, cx: Context): void {
  cx.scopes.enter(block);
  visitStatements(block.body, cx);
  cx.scopes.leave();
}

/** Only what stands in `{ }` is code. An attribute's string is text. */
export function visitJsx(node: AnyNode, cx: Context): void {
  cx.foreign ??= node;
  for (const child of childrenOf(node)) {
    if (child.type === "JSXOpeningElement" || child.type === "JSXClosingElement") {
      visitTagName(child.name, cx);
      for (const attribute of child.attributes ?? []) visitChild(attribute, cx);
    } else {
      visitChild(child, cx);
    }
  }
}

function visitChild(node: AnyNode, cx: Context): void {
  if (node.type === "JSXElement" || node.type === "JSXFragment") cx.visit(node);
  else if (node.type !== "JSXAttribute") for (const code of childrenOf(node)) cx.visit(code);
  else if (node.value) visitChild(node.value, cx);
}
