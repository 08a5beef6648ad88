// Finds what a name refers to. Only builtins and direct calls of a factory ask, so scopes are
// worked out on demand, and most files never pay for it.
import type { AnyNode } from "acorn";
import { isNamed, isTypeOnly, nameOf, stringOf, traverse, unwrap } from "../ast.js";
import { prologueOf } from "../directives/collect.js";

/** For a name that an import or a `require` declares: the export, or none for the whole module. */
export interface Declaration {
  from?: string;
  name?: string;
}

type Names = Map<string, Declaration>;

const LOCAL: Declaration = {};

const isFunction = (node: AnyNode | undefined): boolean => node !== undefined && "params" in node;

const isVar = (node: AnyNode | null | undefined): boolean =>
  node?.type === "VariableDeclaration" && node.kind === "var";

/** A node that declares names, inside the ones around it. */
export interface Scope {
  readonly node: AnyNode;
  readonly parent: Scope | undefined;
}

export class Scopes {
  current: Scope | undefined;
  readonly #names = new Map<AnyNode, Names>();
  readonly #outside: ReadonlySet<string> | undefined;

  constructor(outside?: ReadonlySet<string>) {
    this.#outside = outside;
  }

  enter(node: AnyNode): void {
    this.current = { node, parent: this.current };
  }

  leave(): void {
    this.current = this.current!.parent;
  }

  find(name: string): Declaration | undefined {
    const scope = this.declaring(name, this.current);
    if (scope) return this.namesIn(scope).get(name);
    return this.#outside?.has(name) ? LOCAL : undefined;
  }

  /** The scope whose declaration a name refers to, as seen from another. */
  declaring(name: string, from: Scope | undefined): Scope | undefined {
    let scope = from;
    while (scope && !this.namesIn(scope).has(name)) scope = scope.parent;
    return scope;
  }

  namesIn(scope: Scope): Names {
    const { node, parent } = scope;
    let names = this.#names.get(node);
    if (names) return names;
    this.#names.set(node, (names = new Map()));
    for (const declaration of ownDeclarations(node))
      if (!isVar(declaration)) declare(declaration, names);
    const isBody = node.type === "BlockStatement" && isFunction(parent?.node);
    if (isBody || /^(Program|StaticBlock|TSModuleBlock)$/.test(node.type)) {
      let strict: Scope | undefined = scope;
      while (strict && !isStrict(strict.node)) strict = strict.parent;
      hoist(node, names, !strict);
    }
    return names;
  }
}

export function namesDeclaredBy(statement: AnyNode): string[] {
  const names: Names = new Map();
  declare(statement, names);
  return [...names.keys()];
}

function isStrict(node: AnyNode): boolean {
  if (node.type === "Program" && node.sourceType === "module") return true;
  if (node.type !== "Program" && node.type !== "BlockStatement") return "superClass" in node;
  return prologueOf(node.body).some(({ directive }) => directive === "use strict");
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
function hoist(body: AnyNode, names: Names, isSloppy: boolean): void {
  traverse(body, (node) => {
    if (isVar(node)) declare(node, names);
    if (node.type === "FunctionDeclaration" && isSloppy && !node.async && !node.generator) {
      declare(node, names);
    }
    return node === body || /Statement$|^(SwitchCase|CatchClause)$/.test(node.type);
  });
}

function declare(node: AnyNode | null | undefined, names: Names, as = LOCAL): void {
  // `declare const range` tells a checker of a builtin, and so must not hide it.
  if (!node || isTypeOnly(node)) return;
  switch (node.type) {
    case "Identifier":
      names.set(node.name, as);
      return;
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSImportEqualsDeclaration":
      return declare(node.id, names);
    case "TSModuleDeclaration": {
      let { id } = node;
      while ("left" in id) id = id.left; // namespace A.B
      return declare(id, names);
    }
    case "TSParameterProperty":
      return declare(node.parameter, names);
    case "ExportNamedDeclaration":
      return declare(node.declaration, names);
    case "ExportDefaultDeclaration":
      return node.declaration.type === "Identifier" ? undefined : declare(node.declaration, names);
    case "VariableDeclaration":
      for (const { id, init } of node.declarations)
        declare(id, names, required(init && unwrap(init)));
      return;
    case "ImportDeclaration":
      for (const specifier of node.specifiers.filter((each) => !isTypeOnly(each))) {
        const whole = specifier.type === "ImportDefaultSpecifier" ? "default" : undefined;
        const name = specifier.type === "ImportSpecifier" ? nameOf(specifier.imported) : whole;
        declare(specifier.local, names, { from: stringOf(node.source), name });
      }
      return;
    case "ObjectPattern":
      for (const property of node.properties) {
        if (property.type === "RestElement") declare(property, names);
        else if (property.computed || as.name) declare(property.value, names);
        else declare(property.value, names, { from: as.from, name: nameOf(property.key) });
      }
      return;
    case "ArrayPattern":
      for (const element of node.elements) declare(element, names);
      return;
    case "AssignmentPattern":
      return declare(node.left, names);
    case "RestElement":
      return declare(node.argument, names);
    default:
  }
}

/** require("./x.js"), or require("./x.js").name */
function required(init: AnyNode | null | undefined): Declaration {
  if (
    init?.type === "MemberExpression" &&
    !init.computed &&
    init.object.type === "CallExpression"
  ) {
    return { from: required(init.object).from, name: nameOf(init.property) };
  }
  const isRequire = init?.type === "CallExpression" && isNamed(init.callee, "require");
  return isRequire ? { from: stringOf(init.arguments[0]) } : LOCAL;
}
