// In `enum E { A = size, B }`, TypeScript reads through the constant `size` to count on from it. If
// that constant has been rewritten, it silently makes `B` undefined.
import type { AnyNode, Identifier } from "acorn";
import { childrenOf, traverse } from "../ast.js";
import { problems, type OverlitError } from "../errors.js";
import type { Source } from "../source.js";
import type { Scope } from "./scopes.js";
import type { Variables } from "./variables.js";

const READABLE = /^(Literal|Identifier|(Binary|Unary|Parenthesized)Expression)$/;

/** The `Mode` in `Mode` and in `a.b.Mode`. Nothing of another shape can name a const enum. */
export function lastNameOf(node: AnyNode): Identifier | undefined {
  if (node.type === "Identifier") return node;
  const isDotted = node.type === "MemberExpression" && !node.computed && lastNameOf(node.object);
  return isDotted && node.property.type === "Identifier" ? node.property : undefined;
}

export class Enums {
  readonly #enums: AnyNode[] = [];
  readonly #constants: { name: string; value: AnyNode; scope: Scope; hasSites: boolean }[] = [];
  readonly #source: Source;
  readonly #constEnums: ReadonlySet<number> | undefined;

  /** `constEnums` is as in `CompileOptions`. */
  constructor(source: Source, constEnums?: ReadonlySet<number>) {
    this.#source = source;
    this.#constEnums = constEnums;
  }

  /** Whether `Mode` or `modes.Mode` is a const enum, which has no object to give to a dialect. */
  isConst(receiver: AnyNode, scope: Scope): boolean {
    const name = lastNameOf(receiver);
    if (!name) return false;
    if (name === receiver && scope.find(name.name)?.origin.isConstEnum) return true;
    return this.#constEnums?.has(this.#source.toOriginal?.(name.start) ?? name.start) ?? false;
  }

  note(declaration: AnyNode): void {
    this.#enums.push(declaration);
  }

  noteConstant(id: AnyNode, value: AnyNode, scope: Scope, hasSites: boolean): void {
    if (id.type === "Identifier" && READABLE.test(value.type))
      this.#constants.push({ name: id.name, value, scope, hasSites });
  }

  mistakes(variables: Variables): OverlitError[] {
    if (this.#enums.length === 0) return [];
    /** Where each such constant is first declared. */
    const rewritten = new Map<string, number>();
    for (const { name, value, scope, hasSites } of this.#constants) {
      const isRewritten = hasSites && !variables.isPrimitive(value, scope);
      if (!rewritten.has(name) && (isRewritten || nameAmong(rewritten, value)))
        rewritten.set(name, value.start);
    }
    return this.#enums.flatMap((declaration) => {
      let name: string | undefined;
      for (const member of childrenOf(Object(declaration).body)) {
        const [, value] = childrenOf(member);
        if (name && !value)
          return this.#source.error(problems.rewrittenConstant(name), member.start);
        name = value && nameAmong(rewritten, value);
      }
      return [];
    });
  }
}

function nameAmong(constants: Map<string, number>, expression: AnyNode): string | undefined {
  let found: string | undefined;
  traverse(expression, (node) => {
    if (node.type === "Identifier" && constants.get(node.name)! < node.start) found = node.name;
    return node.type !== "MemberExpression";
  });
  return found;
}
