// One pass over a module, to note where its values come from and where they go. Scopes and names are
// the compiler's.
import type { AnyNode, AssignmentExpression, CallExpression } from "acorn";
import type { Scope, Variable } from "../../compiler/analyze/scopes.js";
import { isInTemplate } from "../../compiler/analyze/state.js";
import { childrenOf, isMember, isNamed, isTypeOnly, nameOf, unwrap } from "../../compiler/ast.js";
import { append } from "../../compiler/maps.js";
import { isInNumbers, type Module } from "../modules.js";
import { arithmeticOf, codeAt, keyOf, saysString, type Code } from "./code.js";

/** What a variable is given. In `const { a: [b] } = f()`, `b` gets `f()` by the path "a", "0". */
export interface Write {
  value: Code;
  path: readonly (string | undefined)[];
  /** Whether all later code in its block runs after it. */
  isSure: boolean;
}

/** `x.name = value`, or with no name `x[key] = value` and `x.push(value)`. */
export interface Store {
  name: string | undefined;
  value: Code;
}

/** Arithmetic or a `toFixed` outside any number dialect. `formula` is the outermost that it is part of. */
export interface Operation {
  code: Code;
  operands: AnyNode[];
  formula: AnyNode;
}

export class Facts {
  readonly writes = new Map<Variable, Write[]>();
  /** The variables that are declared as `: string` */
  readonly strings = new Set<Variable>();
  /** By the variable, by the class or object of a `this`, or for CommonJS's `exports` by the program. */
  readonly stores = new Map<Variable | AnyNode, Store[]>();
  /** What `module.exports` is set to */
  readonly wholeExports: Code[] = [];
  /** What each function returns or yields */
  readonly results = new Map<AnyNode, Code[]>();
  readonly operations: Operation[] = [];
  /** In a number dialect: what JSX or a template shows, and the enums. */
  readonly shown: Code[] = [];
  readonly enums: Code[] = [];
  /** For each method and field, its class or object. */
  readonly #holders = new Map<AnyNode, { holder: Code; isInstance: boolean }>();
  readonly #formulas = new Map<AnyNode, AnyNode>();
  readonly #sure = new Set<AnyNode>();

  constructor(module: Module) {
    const { program, top } = module.analysis!;
    const pending: Code[] = [{ node: program, scope: top, module }];
    for (let code; (code = pending.pop());) {
      if (this.#note(code) === false) continue;
      const children = childrenOf(code.node);
      for (let i = children.length - 1; i >= 0; i--) pending.push(codeAt(children[i], code));
    }
  }

  /** What `this` is in a scope. */
  holderOf(scope: Scope): { holder: Code; isInstance: boolean } | undefined {
    for (let at: Scope | undefined = scope; at; at = at.parent) {
      const found = this.#holders.get(at.node);
      if (found || (at.isFunction && at.node.type !== "ArrowFunctionExpression")) return found;
    }
    return undefined;
  }

  /** Returns false to pass over the node's children. */
  #note(code: Code): boolean | void {
    const { node, scope } = code;
    if (arithmeticOf(node)) this.#noteOperation(code, childrenOf(node));
    switch (node.type) {
      case "Identifier":
        if (saysString(Object(node).typeAnnotation)) this.#noteString(node.name, scope);
        return;
      case "Program":
      case "BlockStatement":
        for (const each of node.body)
          if (each.type === "ExpressionStatement") this.#sure.add(each.expression);
        return;
      case "VariableDeclarator":
        return node.init ? this.#noteWrite(node.id, codeAt(node.init, code), code) : undefined;
      case "ForOfStatement": {
        const { left, right } = node;
        const target = left.type === "VariableDeclaration" ? left.declarations[0].id : left;
        return this.#noteWrite(target, codeAt(right, code), code, [undefined]);
      }
      case "AssignmentExpression":
        return this.#noteAssignment(node, code);
      case "CallExpression":
        return this.#noteCall(node, code);
      case "ReturnStatement":
      case "YieldExpression":
        if (node.argument) append(this.results, scope.owner, codeAt(node.argument, code));
        return;
      case "ArrowFunctionExpression":
        if (node.body.type !== "BlockStatement")
          append(this.results, node, codeAt(node.body, code));
        return;
      case "FunctionDeclaration":
        return this.#noteDeclaration(node.id, code);
      case "ClassDeclaration":
      case "ClassExpression":
        for (const member of node.body.body) this.#noteMember(member, code);
        return node.type === "ClassDeclaration" ? this.#noteDeclaration(node.id, code) : undefined;
      case "ObjectExpression":
        for (const member of node.properties) this.#noteMember(member, code);
        return;
      case "TSEnumDeclaration": {
        // An enum's own scope is native, wherever it stands.
        const outer = { ...code, scope: scope.node === node ? scope.parent! : scope };
        if (isInNumbers(outer.scope) && !isTypeOnly(node)) this.enums.push(code);
        this.#noteWrite(node.id, outer, outer);
        return false;
      }
      case "TSModuleDeclaration":
        return isTypeOnly(node) ? false : this.#noteWrite(node.id, code, code);
      case "TSImportEqualsDeclaration":
        return this.#noteWrite(node.id, codeAt(Object(node).moduleReference, code), code);
      case "TSExportAssignment":
        return void this.wholeExports.push(codeAt(Object(node).expression, code));
      // A template's expressions reach the compiler as `throw (price * 2)`.
      case "ThrowStatement":
        if (isInNumbers(scope) && isInTemplate(node, code.module.analysis!))
          this.shown.push(codeAt(unwrap(node.argument), code));
        return;
      case "JSXExpressionContainer":
        if (isInNumbers(scope)) this.shown.push(codeAt(Object(node).expression, code));
    }
  }

  #noteString(name: string, scope: Scope): void {
    const variable = scope.find(name);
    if (variable) this.strings.add(variable);
  }

  /** A function's or a class's name is declared in the scope around its own. */
  #noteDeclaration(id: AnyNode | null, code: Code): void {
    if (id && code.scope.parent) this.#noteWrite(id, code, { ...code, scope: code.scope.parent });
  }

  #noteMember(member: AnyNode, holder: Code): void {
    const { value, static: isStatic } = member as Record<string, any>;
    const isInstance = holder.node.type !== "ObjectExpression" && !isStatic;
    if (member.type !== "Property") this.#holders.set(member, { holder, isInstance });
    if (value?.type === "FunctionExpression") this.#holders.set(value, { holder, isInstance });
  }

  #noteOperation(code: Code, operands: AnyNode[]): void {
    if (isInNumbers(code.scope)) return;
    const formula = this.#formulas.get(code.node) ?? code.node;
    for (const operand of operands) this.#formulas.set(unwrap(operand), formula);
    this.operations.push({ code, operands, formula });
  }

  #noteWrite(wrapped: AnyNode, value: Code, at: Code, path: Write["path"] = []): void {
    const target = unwrap(wrapped);
    if (target.type === "Identifier") {
      const variable = at.scope.find(target.name);
      if (variable) append(this.writes, variable, { value, path, isSure: this.#sure.has(at.node) });
    } else if (target.type === "AssignmentPattern") {
      this.#noteWrite(target.left, value, at, path);
      this.#noteWrite(target.left, codeAt(target.right, at), { ...at, node: target });
    } else if (target.type === "RestElement") {
      this.#noteWrite(target.argument, value, at, path.slice(0, -1));
    } else if (target.type === "ArrayPattern") {
      target.elements.forEach(
        (each, i) => each && this.#noteWrite(each, value, at, [...path, `${i}`]),
      );
    } else if (target.type === "ObjectPattern") {
      for (const each of target.properties) {
        if (each.type === "Property")
          this.#noteWrite(each.value, value, at, [...path, keyOf(each)]);
        else this.#noteWrite(each.argument, value, at, path);
      }
    }
  }

  #noteAssignment(node: AssignmentExpression, code: Code): void {
    const target = unwrap(node.left);
    const value = arithmeticOf(node) ? code : codeAt(node.right, code);
    // `a ||= b` may leave what was there.
    if (node.operator !== "=" && value !== code) this.#sure.delete(node);
    if (target.type !== "MemberExpression") this.#noteWrite(target, value, code);
    else if (isExports(target, code.scope)) this.wholeExports.push(value);
    else this.#noteStore(target.object, keyOf(target), value, code);
  }

  #noteCall({ callee, arguments: given }: CallExpression, code: Code): void {
    const method = unwrap(callee);
    if (method.type !== "MemberExpression") return;
    const name = keyOf(method);
    if (name === "toFixed") this.#noteOperation(code, [method.object]);
    const added = name === "set" ? given.slice(1) : ADDING.has(name) ? given : [];
    for (const each of added) this.#noteStore(method.object, undefined, codeAt(each, code), code);
    if (isMember(method, "Object", "assign") && given[0] && isExports(given[0], code.scope))
      for (const each of given.slice(1)) this.wholeExports.push(codeAt(each, code));
  }

  #noteStore(wrapped: AnyNode, name: Store["name"], value: Code, { scope, module }: Code): void {
    const object = unwrap(wrapped);
    let key: Variable | AnyNode | undefined;
    if (isExports(object, scope)) key = module.analysis!.program;
    else if (object.type === "Identifier") key = scope.find(nameOf(object)!);
    else if (object.type === "ThisExpression") key = this.holderOf(scope)?.holder.node;
    if (key) append(this.stores, key, { name, value });
  }
}

const ADDING = new Set<string | undefined>(["push", "unshift", "add"]);

/** CommonJS's `exports` or `module.exports` */
export const isExports = (node: AnyNode, scope: Scope): boolean =>
  isNamed(node, "exports")
    ? !scope.find("exports")
    : isMember(node, "module", "exports") && !scope.find("module");
