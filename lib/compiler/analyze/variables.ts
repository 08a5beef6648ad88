// What can be proved of a file's variables, so that an operator needs fewer guards and copies.
// A variable is a primitive if all that is ever written to it is one. Parameters, imports, members
// and calls can be anything, `Math.abs(x)` and `list.length` included.
import type { AnyNode, Identifier, Program } from "acorn";
import type { Directives } from "../directives/collect.js";
import type { Analysis } from "./literals.js";
import { restsOn } from "./primitives.js";
import type { Scope } from "./scopes.js";
import { findWrites, type Place } from "./writes.js";

interface Variable {
  scope: Scope;
  isPrimitive: boolean;
  /** Whether a function other than its own writes to it. */
  isShared: boolean;
  /** The offset from which reading it cannot throw. Undefined for a class, a function or an import. */
  readyAt: number | undefined;
  /** The variables that are primitives only if this one is. */
  dependents: Variable[];
  writtenAt: number[];
}

/** A `var` of one of these names starts with a value. */
const GIVEN = /^(arguments|require|module|exports)$/;

export class Variables {
  readonly #program: Program;
  readonly #directives: Directives;
  /** At a prompt, later inputs share the top level. */
  readonly #isOpenEnded: boolean;
  readonly #all = new Map<AnyNode, Map<string, Variable>>();
  #aliased: Set<AnyNode> | undefined;
  #pauses: number[] = [];
  #isAnalyzed = false;

  constructor(program: Program, directives: Directives, isOpenEnded: boolean) {
    this.#program = program;
    this.#directives = directives;
    this.#isOpenEnded = isOpenEnded;
  }

  /** Whether an expression's value is a primitive, whatever happens. */
  isPrimitive(node: AnyNode, cx: Analysis): boolean {
    const names = restsOn(node, cx.environment, cx);
    return (
      names !== undefined &&
      names.every((name) => {
        const variable = this.#named(name, cx);
        return variable?.isPrimitive && variable.readyAt !== undefined;
      })
    );
  }

  /** Whether reading a name has no effect, and no operator's handler can change it. */
  isSteady({ name }: Identifier, cx: Analysis): boolean {
    const variable = this.#named(name, cx);
    if (variable?.readyAt === undefined || variable.isShared) return false;
    // A handler could resume a generator, which could then write to its own variable.
    const owner = ownerOf(variable.scope);
    return !Object(owner).generator || owner === ownerOf(cx.scopes.current!);
  }

  /** Whether a steady name has surely been initialized, so that it can be read early. */
  isReady({ name, start }: Identifier, cx: Analysis): boolean {
    const { scope, readyAt } = this.#named(name, cx)!;
    if (readyAt === 0) return true;
    if (start < readyAt! || scope.node.type === "SwitchStatement") return false;
    // A hoisted function may be called before the lines above it have run.
    for (let at = cx.scopes.current!; at.node !== scope.node; at = at.parent!) {
      if (at.node.type === "FunctionDeclaration" && !("params" in scope.node)) return false;
    }
    return true;
  }

  /** Whether a steady name keeps its value up to `end`. During a pause, its own function may run on. */
  isUnchanged(node: Identifier, end: number, cx: Analysis): boolean {
    const isBetween = (offset: number): boolean => offset >= node.end && offset < end;
    return !this.#named(node.name, cx)!.writtenAt.some(isBetween) && !this.#pauses.some(isBetween);
  }

  isGlobal(name: string, cx: Analysis): boolean {
    this.#named(name, cx);
    return (
      this.#aliased !== undefined && !cx.scopes.find(name) && !cx.environment.builtins.has(name)
    );
  }

  #named(name: string, cx: Analysis): Variable | undefined {
    if (!this.#isAnalyzed) this.#analyze(cx);
    return this.#aliased && this.#find(name, cx.scopes.current!, cx);
  }

  #find(name: string, from: Scope, { scopes }: Analysis): Variable | undefined {
    const scope = scopes.declaring(name, from);
    if (!scope || GIVEN.test(name) || (this.#isOpenEnded && !scope.parent)) return undefined;
    // In a namespace, a name may be a member of it, which other code can write.
    for (let at: Scope | undefined = from; at && at !== scope.parent; at = at.parent)
      if (at.node.type === "TSModuleBlock") return undefined;
    return this.#in(scope, name, scopes);
  }

  #in(scope: Scope, name: string, scopes: Analysis["scopes"]): Variable {
    const { node, parent } = scope;
    let variables = this.#all.get(node);
    if (!variables) this.#all.set(node, (variables = new Map()));
    let variable = variables.get(name);
    if (variable) return variable;

    const isParameter = "params" in node || node.type === "CatchClause";
    // In `function f(a) { var a; }` the variable starts with the argument.
    const isRedeclared = parent && "params" in parent.node && scopes.namesIn(parent).has(name);
    variable = {
      scope,
      isPrimitive: !isParameter && !isRedeclared,
      isShared: (isParameter && this.#aliased!.has(node)) || Boolean(isRedeclared),
      readyAt: isParameter ? node.body?.start : undefined,
      dependents: [],
      writtenAt: [],
    };
    variables.set(name, variable);
    return variable;
  }

  #analyze(cx: Analysis): void {
    this.#isAnalyzed = true;
    const found = findWrites(this.#program, this.#directives);
    this.#aliased = found?.aliased;
    this.#pauses = found?.pauses ?? [];
    const written = (found?.writes ?? []).flatMap((write) => {
      const scope = cx.scopes.declaring(write.name, write.scope);
      return scope ? { write, variable: this.#in(scope, write.name, cx.scopes) } : [];
    });

    for (const { write, variable } of written) {
      variable.writtenAt.push(write.at);
      if (write.readyAt !== undefined)
        variable.readyAt = Math.max(variable.readyAt ?? 0, write.readyAt);
      if (ownerOf(write.scope) !== ownerOf(variable.scope)) variable.isShared = true;
      const sources = this.#sourcesOf(write.value, write, cx);
      if (sources) for (const source of sources) source.dependents.push(variable);
      else variable.isPrimitive = false;
    }

    const all = [...this.#all.values()].flatMap((variables) => [...variables.values()]);
    const unknown = all.filter(
      (variable) => !(variable.isPrimitive &&= variable.readyAt !== undefined),
    );
    for (const { dependents } of unknown) {
      for (const dependent of dependents) {
        if (dependent.isPrimitive) unknown.push(dependent);
        dependent.isPrimitive = false;
      }
    }
  }

  /** The variables that must be primitives for a value to be one, unless it may be an object anyway. */
  #sourcesOf(
    value: AnyNode | null | undefined,
    { scope, environment }: Place,
    cx: Analysis,
  ): Variable[] | undefined {
    if (!value) return value === null ? [] : undefined;
    const sources = restsOn(value, environment, cx)?.map((name) => this.#find(name, scope, cx));
    return sources?.every((source) => source !== undefined) ? sources : undefined;
  }
}

/** The function or class that a scope's code runs in. */
function ownerOf(scope: Scope): AnyNode {
  let { node, parent } = scope;
  while (
    parent &&
    !("params" in node) &&
    node.type !== "ClassDeclaration" &&
    node.type !== "ClassExpression"
  )
    ({ node, parent } = parent);
  return node;
}
