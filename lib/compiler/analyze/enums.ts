// In `enum E { A = size, B }`, TypeScript reads through the constant `size` to count on from it. If
// that constant has been rewritten, it silently makes `B` undefined.
import type { AnyNode } from "acorn";
import { childrenOf, traverse } from "../ast.js";
import { problems, type OverlitError } from "../errors.js";
import type { Source } from "../source.js";
import { plainName } from "./references.js";
import type { Scope } from "./scopes.js";
import type { Variables } from "./variables.js";

const READABLE = /^(Literal|Identifier|(Binary|Unary|Parenthesized)Expression)$/;

export class Enums {
  readonly #enums: AnyNode[] = [];
  readonly #constants: { name: string; value: AnyNode; scope: Scope; hasSites: boolean }[] = [];
  readonly #elsewhere: ReadonlySet<string>;

  /** `elsewhere` names the const enums that other files may declare. */
  constructor(elsewhere: ReadonlySet<string> = new Set()) {
    this.#elsewhere = elsewhere;
  }

  /** Whether `Mode` or `modes.Mode` is a const enum, which has no object for an extension to look at. */
  isConst(node: AnyNode, scope: Scope): boolean {
    if (node.type !== "Identifier") return this.#elsewhere.has(plainName(node) ?? "");
    const origin = scope.find(node.name)?.origin;
    if (origin && !origin.from) return origin.isConstEnum === true;
    return this.#elsewhere.has(origin?.name ?? node.name);
  }

  note(declaration: AnyNode): void {
    this.#enums.push(declaration);
  }

  noteConstant(id: AnyNode, value: AnyNode, scope: Scope, hasSites: boolean): void {
    if (id.type === "Identifier" && READABLE.test(value.type))
      this.#constants.push({ name: id.name, value, scope, hasSites });
  }

  mistakes(variables: Variables, source: Source): OverlitError[] {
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
        if (name && !value) return source.error(problems.rewrittenConstant(name), member.start);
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
