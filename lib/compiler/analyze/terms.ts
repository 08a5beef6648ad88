// A formula is arithmetic on steady variables and constants alone. Nothing in it has an effect, so
// its operands can all be read first, and one test can stand for them all.
import type { AnyNode } from "acorn";
import { unwrap } from "../ast.js";
import { kindOf } from "./literal-kinds.js";
import { repeatable, type Operand } from "./operands.js";
import { isOffered } from "./operator-keys.js";
import type { Scope } from "./scopes.js";
import type { Site } from "./sites.js";
import type { Findings } from "./state.js";

/** An operand, or an operator with its operands. */
export type Term = Leaf | Application;

export interface Leaf {
  key: undefined;
  operand: Operand;
  /** Whether reading it cannot throw. */
  isReady: boolean;
  /** An operand that is stored first. Its `code` is known once it has been written. */
  stored?: AnyNode;
  /** What works that operand out, if it is the first links of the formula's own chain. */
  formula?: Application;
}

export interface Application {
  key: string;
  terms: Term[];
  isReady: boolean;
  /** How many of its operators may dispatch. With none, it is a primitive. */
  offers: number;
  size: number;
}

export const MAX_SIZE = 40;

export const ONE: Operand = { code: "1", type: "number", value: 1, isPrimitive: true };

/** The formula that `-a`, `a += b` or `a++` works out, if it is one. */
export function formulaOf(
  { node, scope }: Site<"unary" | "assignment" | "update">,
  found: Findings,
): Application | undefined {
  if (node.type === "UnaryExpression") return worthwhile(termOf(node, scope, found), scope);
  const isUpdate = node.type === "UpdateExpression";
  const target = termOf(isUpdate ? node.argument : node.left, scope, found);
  if (!target) return undefined;
  const one = { key: undefined, operand: ONE, isReady: true };
  const operand = isUpdate ? one : termOf(node.right, scope, found);
  return worthwhile(apply(node.operator.slice(0, -1), target, operand, scope), scope);
}

/** The longest run of first links of `a + b - c` that is a formula, among the first `count`. */
export function leadingFormula(
  { links, scope }: Site<"binary">,
  count: number,
  found: Findings,
): { formula?: Application; length: number } {
  let longest: ReturnType<typeof leadingFormula> = { length: 0 };
  let term = termOf(links[0].left, scope, found);
  for (let i = 0; term && i < count; i++) {
    term = apply(links[i].operator, term, termOf(links[i].right, scope, found), scope);
    const formula = worthwhile(term, scope);
    if (formula) longest = { formula, length: i + 1 };
  }
  return longest;
}

export const operandsOf = (term: Term): Operand[] =>
  term.key === undefined ? [term.operand] : term.terms.flatMap(operandsOf);

/** A single operator always gains from being a formula. Several do only in code that repeats. */
function worthwhile(term: Term | undefined, scope: Scope): Application | undefined {
  if (!term?.key || term.offers === 0) return undefined;
  const sharesGuard = term.offers > 1 && scope.repeats && !scope.environment.hasPrimitives;
  return term.size === 1 || sharesGuard ? term : undefined;
}

export function termOf(
  wrapped: AnyNode,
  scope: Scope,
  found: Findings,
  depth = 0,
): Term | undefined {
  const node = unwrap(wrapped);
  if (depth > MAX_SIZE) return undefined;
  if (node.type === "BinaryExpression") {
    const left = termOf(node.left, scope, found, depth + 1);
    return left && apply(node.operator, left, termOf(node.right, scope, found, depth + 1), scope);
  }
  if (node.type === "UnaryExpression" && !kindOf(node)) {
    const argument = termOf(node.argument, scope, found, depth + 1);
    return argument && combine(`${node.operator}x`, [argument], scope);
  }
  const operand = repeatable(node, scope, found);
  if (!operand) return undefined;
  const isReady = node.type !== "Identifier" || found.variables.isReady(node, scope);
  return { key: undefined, operand, isReady };
}

/** In `a * b + c`, a formula reads `c` before it multiplies. So reading `c` must not throw. */
function apply(key: string, left: Term, right: Term | undefined, scope: Scope): Term | undefined {
  return right && (!left.key || right.isReady) ? combine(key, [left, right], scope) : undefined;
}

export function combine(key: string, terms: Term[], scope: Scope): Application | undefined {
  let [size, offers] = [1, 0];
  let isNative = !scope.environment.hasPrimitives;
  for (const term of terms) {
    isNative &&= term.key === undefined ? term.operand.isPrimitive === true : term.offers === 0;
    if (term.key === undefined) continue;
    size += term.size;
    offers += term.offers;
  }
  if (size > MAX_SIZE || !isOffered(key, scope)) return undefined;
  const isReady = terms.every((term) => term.isReady);
  return { key, terms, isReady, offers: offers + Number(!isNative), size };
}
