// What can be proved of a file's variables, so that an operator needs fewer guards and copies. The
// walk notes every way in which one can change, and the proofs wait until they are asked for.
//
// A variable is a primitive if all that is ever written to it is one. Parameters, imports, members
// and calls can be anything, `Math.abs(x)` and `list.length` included.
import type { AnyNode, Identifier } from "acorn";
import { namesIn, unwrap } from "../ast.js";
import { append } from "../maps.js";
import { givesPrimitive } from "./primitives.js";
import type { Scope, Variable } from "./scopes.js";

interface Write {
  target: AnyNode;
  scope: Scope;
  /** The expression that gives the value: null for `undefined`, and undefined if it could be anything. */
  value: AnyNode | null | undefined;
  /** Set by a declaration: the offset from which the variable can be read. */
  readyAt: number | undefined;
}

/** A `var` of one of these names starts with a value. */
const GIVEN = new Set(["arguments", "require", "module", "exports"]);

export class Variables {
  /** The names of `declare const`, which declares no variable. */
  readonly ambientConstants = new Set<string>();
  readonly #spared: ReadonlySet<AnyNode>;
  /** Why code that is not in sight can write to the top level: a later input, or `v-model` and `bind:`. */
  readonly #partOf: "snippet" | "component" | undefined;
  #writes: Write[] | undefined = [];
  /** The functions whose parameters can change through `arguments`. */
  readonly #aliased = new Set<Scope>();
  #isHopeless = false;

  constructor(spared: ReadonlySet<AnyNode>, partOf?: "snippet" | "component") {
    this.#spared = spared;
    this.#partOf = partOf;
  }

  noteWrite(target: AnyNode, scope: Scope, value?: AnyNode | null, readyAt?: number): void {
    if (target.type !== "MemberExpression") this.#writes!.push({ target, scope, value, readyAt });
  }

  /** In sloppy mode, a function in a block is also assigned to a `var` of its name further out. */
  noteFunction(id: Identifier, scope: Scope): void {
    for (let at: Scope | undefined = scope; at && !at.isFunction; at = at.parent)
      this.noteWrite(id, at);
  }

  noteArguments(scope: Scope): void {
    for (let at: Scope | undefined = scope; at; at = at.parent)
      if (at.isFunction) this.#aliased.add(at);
  }

  /** Beside `eval` or `with`, a name can mean anything. */
  giveUp(): void {
    this.#isHopeless = true;
  }

  /** Whether an expression's value is a primitive, whatever happens. */
  isPrimitive(node: AnyNode, scope: Scope): boolean {
    return givesPrimitive(node, scope, this.#spared, (name) => {
      const variable = this.#find(name, scope);
      return variable?.readyAt !== undefined && variable.isPrimitive;
    });
  }

  /** Whether reading a name has no effect, and no call or handler can change it. */
  isSteady({ name }: Identifier, scope: Scope): boolean {
    const variable = this.#find(name, scope);
    if (variable?.readyAt === undefined || variable.isShared) return false;
    // A handler could resume a generator, which could then write to its own variable.
    const { owner } = variable.scope;
    return (
      !this.#aliased.has(variable.scope) && (owner === scope.owner || !Object(owner).generator)
    );
  }

  /** Whether a steady name has surely been initialized, so that it can be read early. */
  isReady({ name, start }: Identifier, from: Scope): boolean {
    const { scope, readyAt } = this.#find(name, from)!;
    if (readyAt === 0) return true;
    if (start < readyAt! || scope.node.type === "SwitchStatement") return false;
    // A hoisted function may be called before the lines above it have run.
    for (let at = from; at !== scope && !scope.isFunction; at = at.parent!)
      if (at.node.type === "FunctionDeclaration") return false;
    return true;
  }

  /** Whether the text shows that a target cannot be assigned: a `const`, an import, or `namespace.x`. */
  isConstant(target: AnyNode, scope: Scope): boolean {
    const node = unwrap(target);
    const isMember = node.type === "MemberExpression";
    const root = isMember ? unwrap(node.object) : node;
    if (root.type !== "Identifier") return false;
    if (!scope.find(root.name)) return !isMember && this.ambientConstants.has(root.name);
    const isComponent = this.#partOf === "component";
    const { origin } = (isComponent ? scope.find(root.name) : this.#find(root.name, scope)) ?? {};
    return (isMember ? origin?.isNamespace : origin?.isConstant) === true;
  }

  /** The variable of a name, if all that can change it is in sight. */
  #find(name: string, from: Scope): Variable | undefined {
    if (this.#isHopeless) return undefined;
    if (this.#writes) this.#prove(this.#writes);
    const variable = from.find(name);
    if (!variable || GIVEN.has(name)) return undefined;
    const { parent } = variable.scope;
    if (this.#partOf && variable.scope.owner.type === "Program") return undefined;
    // In a namespace, a name may be a member of it, which other code can write.
    for (let at: Scope | undefined = from; at && at !== parent; at = at.parent)
      if (at.node.type === "TSModuleBlock") return undefined;
    return variable;
  }

  #prove(writes: Write[]): void {
    this.#writes = undefined;
    /** For each variable, those that are primitives only if it is. */
    const dependents = new Map<Variable, Variable[]>();
    for (const { target, scope, value, readyAt } of writes) {
      const isWhole = unwrap(target).type === "Identifier";
      for (const { name } of namesIn(target)) {
        const variable = scope.find(name);
        if (!variable) continue;
        if (readyAt !== undefined) variable.readyAt = Math.max(variable.readyAt ?? 0, readyAt);
        if (scope.owner !== variable.scope.owner) variable.isShared = true;
        const restOn = (other: string): boolean => {
          const source = this.#find(other, scope);
          if (source) append(dependents, source, variable);
          return source !== undefined;
        };
        if (!isWhole || value === undefined) variable.isPrimitive = false;
        else if (value) variable.isPrimitive &&= givesPrimitive(value, scope, this.#spared, restOn);
      }
    }

    const unknown = [...dependents.keys()].filter(
      ({ isPrimitive, readyAt }) => !isPrimitive || readyAt === undefined,
    );
    for (const variable of unknown) {
      for (const dependent of dependents.get(variable) ?? []) {
        if (dependent.isPrimitive) unknown.push(dependent);
        dependent.isPrimitive = false;
      }
    }
  }
}
