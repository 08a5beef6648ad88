// Where a piece of code stands. Few files ask what a name refers to, so a scope's names are listed
// only on demand.
import type { AnyNode } from "acorn";
import { prologueOf } from "../directives/collect.js";
import type { Environment } from "../directives/environment.js";
import { declareHoisted, declareOwn, type Origin } from "./declared-names.js";

/** One declared name. `Variables` fills in what can be proved of it. */
export interface Variable {
  readonly scope: Scope;
  origin: Origin;
  isPrimitive: boolean;
  /** Whether a function other than its own writes to it. */
  isShared: boolean;
  /** The offset from which reading it cannot throw. Undefined for a class, a function or an import. */
  readyAt: number | undefined;
}

const FUNCTIONS = new Set(["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"]);
const CLASSES = new Set(["ClassDeclaration", "ClassExpression"]);
const HOISTING = new Set(["Program", "StaticBlock", "TSModuleBlock"]);
const REPEATING = new Set([
  ...FUNCTIONS,
  ..."For ForIn ForOf While DoWhile".split(" ").map((kind) => `${kind}Statement`),
  "PropertyDefinition",
  "AccessorProperty",
]);

export const isFunction = (node: AnyNode): boolean => FUNCTIONS.has(node.type);

export class Scope {
  readonly node: AnyNode;
  readonly parent: Scope | undefined;
  /** What is bound here. */
  readonly environment: Environment;
  readonly isFunction: boolean;
  /** Whether this code can run more than once. */
  readonly repeats: boolean;
  /** The function, class or program that this code runs in. */
  readonly owner: AnyNode;
  #variables: Map<string, Variable> | null | undefined;

  constructor(node: AnyNode, parent: Scope | undefined, environment: Environment) {
    this.node = node;
    this.parent = parent;
    this.environment = environment;
    this.isFunction = isFunction(node);
    this.repeats = parent?.repeats || REPEATING.has(node.type);
    this.owner = !parent || this.isFunction || CLASSES.has(node.type) ? node : parent.owner;
  }

  /** What a name refers to here. */
  find(name: string): Variable | undefined {
    return this.#own()?.get(name) ?? this.parent?.find(name);
  }

  /** Whether a name is neither declared nor a builtin here. */
  isGlobal(name: string): boolean {
    return !this.find(name) && !this.environment.builtins.has(name);
  }

  get names(): string[] {
    return [...(this.#own()?.keys() ?? [])];
  }

  #own(): Map<string, Variable> | null {
    if (this.#variables !== undefined) return this.#variables;
    this.#variables = null;
    const { node, parent } = this;
    const add = (name: string, origin: Origin): void =>
      void (this.#variables ??= new Map()).set(name, this.#variable(name, origin));
    declareOwn(node, add);
    const isBody = node.type === "BlockStatement" && parent!.isFunction;
    if (isBody || HOISTING.has(node.type)) declareHoisted(node, !this.isStrict(), add);
    return this.#variables;
  }

  #variable(name: string, origin: Origin): Variable {
    const { node, parent } = this;
    const isParameter = this.isFunction || node.type === "CatchClause";
    // In `function f(a) { var a; }` the variable starts with the argument.
    const isRedeclared = Boolean(parent?.isFunction && parent.#own()?.has(name));
    return {
      scope: this,
      origin,
      isPrimitive: !isParameter && !isRedeclared,
      isShared: isRedeclared,
      readyAt: isParameter ? (node as { body: AnyNode }).body.start : undefined,
    };
  }

  isStrict(): boolean {
    const { node, parent } = this;
    if (CLASSES.has(node.type) || (node.type === "Program" && node.sourceType === "module"))
      return true;
    const hasPrologue = node.type === "Program" || node.type === "BlockStatement";
    if (hasPrologue && prologueOf(node.body).some(({ directive }) => directive === "use strict"))
      return true;
    return parent !== undefined && parent.isStrict();
  }
}
