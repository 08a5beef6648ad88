// Literals and names, in JSX too.
import type { AnyNode, Identifier, SpreadElement } from "acorn";
import { childrenOf, isNamed, stringOf } from "../ast.js";
import { NATIVE } from "../directives/environment.js";
import { problems } from "../errors.js";
import { hasOpenTable, makesLists } from "../shortcuts.js";
import { factoryOf } from "./literal-kinds.js";
import { isDeclared } from "./native.js";
import type { Scope } from "./scopes.js";
import { isCalled, isTested, type Name, type Use } from "./sites.js";
import { enter, isInTemplate, type Walk } from "./state.js";

export function visitLiteral(node: AnyNode, walk: Walk, use: Use): void {
  const { scope } = walk;
  if (walk.nativeMarks.has(node.start)) {
    walk.spared.add(node);
    enter(node, walk, { ...scope.environment, literals: NATIVE.literals });
  }
  const factory = factoryOf(node, scope, walk.spared);
  const first = node.type === "ArrayExpression" ? node.elements[0] : undefined;
  const isCopy =
    factory && use !== "unpacked" && first?.type === "SpreadElement" && mayBeList(first, walk);
  if (isCopy) walk.sites.push({ kind: "copy", node, scope, use, first });
  else if (factory) walk.sites.push({ kind: "literal", node, scope, use, factory });

  if (node.type === "TemplateLiteral") for (const part of node.expressions) walk.visit(part);
  else if (node.type === "ObjectExpression" || node.type === "ArrayExpression")
    for (const part of childrenOf(node)) {
      const needsNoSite = node.type === "ObjectExpression" || (isCopy && part === first);
      walk.visit(
        needsNoSite && part.type === "SpreadElement" ? part.argument : part,
        use === "const" ? use : "read",
      );
    }
  walk.scope = scope;
}

/** A spread that iterates: `[...x]` or `f(...x)`. */
export function visitSpread(node: SpreadElement, walk: Walk, use: Use): void {
  if (mayBeList(node, walk)) walk.sites.push({ kind: "spread", node, scope: walk.scope, use });
  walk.visit(node.argument, use);
}

/** Whether a spread may meet a List often enough to gain by a shortcut. */
const mayBeList = ({ argument }: SpreadElement, { scope, isForChecker }: Walk): boolean =>
  scope.repeats &&
  !isForChecker &&
  makesLists(scope.environment) &&
  !isArgumentList(argument, scope);

/** `arguments` or a rest parameter, which V8 hands on without making an array. */
function isArgumentList(node: AnyNode, scope: Scope): boolean {
  if (node.type !== "Identifier") return false;
  const last: AnyNode | undefined = Object(scope.find(node.name)?.scope.node).params?.at(-1);
  return (
    node.name === "arguments" || (last?.type === "RestElement" && isNamed(last.argument, node.name))
  );
}

export function visitName(node: Name, walk: Walk, use: Use): void {
  const { scope } = walk;
  if (node.name === "arguments") walk.variables.noteArguments(scope);
  const { builtins, hooks } = scope.environment;
  const key = isTested(use) && hasOpenTable(scope.environment) && storedKeyOf(node.name, scope);
  if (key) walk.sites.push({ kind: "condition", node: node as Identifier, scope, use, key });
  const binding = (isCalled(use) ? hooks.get(node.name) : undefined) ?? builtins.get(node.name);
  if (!binding || isDeclared(node.name, walk)) return;
  // A template that assigns the name means a variable of its instance.
  if (use === "write" && walk.embedding?.instance && isInTemplate(node, walk)) return;
  if (use === "write")
    walk.errors.push(walk.source.error(problems.assignedBuiltin(node.name), node.start));
  walk.sites.push({ kind: "builtin", node, scope, use, binding });
}

/** For a name declared as `const c = a < b`, the operator's key. */
const storedKeyOf = (name: string, scope: Scope): string | undefined =>
  scope.find(name)?.origin.conditionKey;

/** Only what stands in `{ }` is code. An attribute's string is text. */
export function visitJsx(node: AnyNode, walk: Walk): void {
  walk.needsTransform ??= node;
  for (const child of childrenOf(node)) {
    if (child.type === "JSXOpeningElement" || child.type === "JSXClosingElement") {
      visitTagName(child.name, walk);
      for (const attribute of child.attributes ?? []) visitJsxChild(attribute, walk);
    } else {
      visitJsxChild(child, walk);
    }
  }
}

function visitJsxChild(node: AnyNode, walk: Walk): void {
  if (node.type === "JSXElement" || node.type === "JSXFragment") walk.visit(node);
  else if (node.type !== "JSXAttribute") for (const code of childrenOf(node)) walk.visit(code);
  else if (node.value) visitJsxChild(node.value, walk);
}

/** `<Card>` and `<card.Title>` name a variable, and `<card>` does not. */
function visitTagName(tag: AnyNode, walk: Walk): void {
  let root = tag;
  while (root.type === "JSXMemberExpression") root = root.object;
  if (root.type === "JSXIdentifier" && (root !== tag || !/^[a-z]/.test(root.name)))
    visitName(root, walk, "dotted");
}

/** import "overlit/required", require("overlit/required") */
export function isTripwire(node: AnyNode): boolean {
  const isImport = node.type === "ImportDeclaration" && node.specifiers.length === 0;
  const isRequire = node.type === "CallExpression" && isNamed(node.callee, "require");
  const specifier = isImport ? node.source : isRequire ? node.arguments[0] : undefined;
  return stringOf(specifier) === "overlit/required";
}

export function findTripwire(node: AnyNode, walk: Walk): void {
  if (isTripwire(node)) walk.sites.push({ kind: "tripwire", node, scope: walk.scope, use: "read" });
}
