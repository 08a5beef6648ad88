// The names that a function, a block or a statement declares.
import type { AnyNode, VariableDeclarator } from "acorn";
import { childrenOf, isNamed, isTypeOnly, nameOf, namesIn, stringOf, unwrap } from "../ast.js";
import { conditionKeyOf } from "./operator-keys.js";

/** What a name's declaration says of it. */
export interface Origin {
  /** For an import or a `require`: the module, and the export, or none for the whole module. */
  from?: string;
  name?: string;
  /** Whether it is a `const` or an import. */
  isConstant?: boolean;
  /** `const a = []`, whose type TypeScript works out from what is written to it. */
  isEvolving?: boolean;
  /** `import * as name`, whose members are constant too. */
  isNamespace?: boolean;
  isConstEnum?: boolean;
  /** `let a = $state(…)`, which in Svelte is a rune. */
  isState?: boolean;
  /** The "<" of `const c = a < b` */
  conditionKey?: string;
}

export type Declare = (name: string, origin: Origin) => void;

const LOCAL: Origin = {};

const isVar = (node: AnyNode): boolean =>
  node.type === "VariableDeclaration" && node.kind === "var";

/** What a node declares for the code inside it, except with `var`. */
export function declareOwn(node: AnyNode, add: Declare): void {
  for (const each of ownDeclarations(node)) if (each && !isVar(each)) declare(each, add);
}

function ownDeclarations(node: AnyNode): (AnyNode | null | undefined)[] {
  switch (node.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return node.body;
    case "SwitchStatement":
      return node.cases.flatMap(({ consequent }) => consequent);
    case "ForStatement":
      return node.init?.type === "VariableDeclaration" ? [node.init] : [];
    case "ForInStatement":
    case "ForOfStatement":
      return node.left.type === "VariableDeclaration" ? [node.left] : [];
    case "CatchClause":
      return [node.param];
    case "FunctionExpression":
      return [node.id, ...node.params];
    case "FunctionDeclaration":
    case "ArrowFunctionExpression":
      return node.params;
    default:
      return node.type === "ClassExpression" ? [node.id] : [];
  }
}

/** `var` reaches the whole function, and in sloppy mode so does a function in a block. */
export function declareHoisted(body: AnyNode, isSloppy: boolean, add: Declare): void {
  const pending = childrenOf(body);
  for (let node; (node = pending.pop());) {
    const isPlainFunction = node.type === "FunctionDeclaration" && !node.async && !node.generator;
    if (isVar(node) || (isSloppy && isPlainFunction)) declare(node, add);
    else if (HOLDS_STATEMENTS.has(node.type))
      for (const each of childrenOf(node)) pending.push(each);
  }
}

const HOLDS_STATEMENTS = new Set([
  ..."Block If For ForIn ForOf While DoWhile Switch Try With Labeled"
    .split(" ")
    .map((kind) => `${kind}Statement`),
  "SwitchCase",
  "CatchClause",
]);

export function declare(node: AnyNode, add: Declare): void {
  // `declare const range` tells a checker of a builtin, and so must not hide it.
  if (node.type !== "Identifier" && isTypeOnly(node)) return;
  switch (node.type) {
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSImportEqualsDeclaration":
      return node.id ? add(node.id.name, LOCAL) : undefined;
    case "TSEnumDeclaration":
      return add(node.id.name, Object(node).const ? { isConstEnum: true } : LOCAL);
    case "TSModuleDeclaration": {
      let { id } = node;
      while ("left" in id) id = id.left; // namespace A.B
      return declare(id, add);
    }
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      if (node.declaration?.type.endsWith("Declaration")) declare(node.declaration, add);
      return;
    case "VariableDeclaration": {
      const isConstant = node.kind !== "var" && node.kind !== "let";
      for (const each of node.declarations) {
        const facts = { isConstant, conditionKey: conditionKeyOf(each) };
        declareVariables(
          each,
          isConstant ? (name, origin) => add(name, { ...origin, ...facts }) : add,
        );
      }
      return;
    }
    case "ImportDeclaration":
      for (const specifier of node.specifiers.filter((each) => !isTypeOnly(each))) {
        const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : undefined;
        const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
        const isNamespace = name === undefined;
        add(specifier.local.name, {
          from: stringOf(node.source),
          name,
          isConstant: true,
          isNamespace,
        });
      }
      return;
    default:
      for (const { name } of namesIn(node)) add(name, LOCAL);
  }
}

function declareVariables({ id, init }: VariableDeclarator, add: Declare): void {
  const origin = required(init && unwrap(init));
  const isEvolving =
    init?.type === "ArrayExpression" && init.elements.length === 0 && !Object(id).typeAnnotation;
  const isState = init?.type === "CallExpression" && isNamed(init.callee, "$state");
  if (id.type === "Identifier")
    return add(id.name, isEvolving || isState ? { isEvolving, isState } : origin);
  declare(id, add);
  if (id.type !== "ObjectPattern" || !origin.from || origin.name) return;
  // const { object } = require("./x.js")
  for (const each of id.properties) {
    if (each.type !== "Property" || each.computed) continue;
    const local = each.value.type === "AssignmentPattern" ? each.value.left : each.value;
    if (local.type === "Identifier") add(local.name, { ...origin, name: nameOf(each.key) });
  }
}

/** require("./x.js"), or require("./x.js").name */
function required(init: AnyNode | null | undefined): Origin {
  if (init?.type === "MemberExpression" && !init.computed && init.object.type === "CallExpression")
    return { from: required(init.object).from, name: nameOf(init.property) };
  const isRequire = init?.type === "CallExpression" && isNamed(init.callee, "require");
  return isRequire ? { from: stringOf(init.arguments[0]) } : LOCAL;
}
