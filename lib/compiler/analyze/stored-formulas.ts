// A formula may start with operands of any form: JavaScript reads those before it runs an operator,
// and so they are stored first. One that it reads after an operator has run starts a new formula.
//
//     (a - b.p) * 2 - b.v * dt      is      t = (a - b.p) * 2,   and then   t - b.v * dt
import type { AnyNode, BinaryExpression } from "acorn";
import { unwrap } from "../ast.js";
import { hasComponents } from "../shortcuts.js";
import { kindOf } from "./literal-kinds.js";
import { describe, repeatable, typeOf, type Operand } from "./operands.js";
import type { Scope } from "./scopes.js";
import type { Site } from "./sites.js";
import type { Findings } from "./state.js";
import { MAX_SIZE, combine, termOf, type Application, type Leaf, type Term } from "./terms.js";

/** The formula of a chain such as `a.x * 2 + b.x * 2`, if it has several operators that may dispatch. */
export function storedFormulaOf(
  { links, scope }: Site<"binary">,
  found: Findings,
): Application | undefined {
  if (links.length > MAX_SIZE || !links.every(({ operator }) => mayStore(operator, scope)))
    return undefined;
  const isText = (node: AnyNode): boolean => typeOf(unwrap(node), scope, found) === "string";
  if (links.some(({ left, right }) => isText(left) || isText(right))) return undefined;
  let term: Term | undefined = firstTermOf(links[0].left, scope, found, 0);
  let gains = false;
  for (const link of links) {
    // What stands before the first link has a site of its own. The links before a later one have none.
    const formula: Application | undefined = link === links[0] ? undefined : (term as Application);
    term =
      extend(term, link, scope, found, 0) ??
      extend({ ...storedLeaf(link.left, scope, found), formula }, link, scope, found, 0);
    if (!term) return undefined;
    gains ||= term.offers > 1;
  }
  return gains ? (term as Application) : undefined;
}

/** The same for `a.v += b.v * dt`. `operand` holds the target, which the caller has stored. */
export function storedUpdateOf(
  { node, scope }: Site<"assignment">,
  operand: Operand,
  found: Findings,
): Application | undefined {
  const key = node.operator.slice(0, -1);
  if (!mayStore(key, scope)) return undefined;
  const target: Leaf = { key: undefined, operand, isReady: true };
  const formula = combine(key, [target, firstTermOf(node.right, scope, found, 0)], scope);
  return formula && formula.offers > 1 ? formula : undefined;
}

/** Only a table with `components` gains by it, and only on these operators. */
const mayStore = (key: string, { repeats, environment }: Scope): boolean =>
  /^([-+*/]|-x)$/.test(key) && repeats && !environment.hasPrimitives && hasComponents(environment);

/** The term for an operand that no operator of its formula comes before. */
function firstTermOf(wrapped: AnyNode, scope: Scope, found: Findings, depth: number): Term {
  const node = unwrap(wrapped);
  const operand = repeatable(node, scope, found);
  if (operand?.type) return { key: undefined, operand, isReady: true };
  let term: Term | undefined;
  if (depth < MAX_SIZE && node.type === "BinaryExpression" && mayStore(node.operator, scope)) {
    const left = firstTermOf(node.left, scope, found, depth + 1);
    // The first links of a chain have no site of their own, and so cannot be stored apart.
    const splitsChain = node.left.type === "BinaryExpression" && left.key === undefined;
    if (!splitsChain) term = extend(left, node, scope, found, depth + 1);
  } else if (depth < MAX_SIZE && node.type === "UnaryExpression" && !kindOf(node)) {
    const key = `${node.operator}x`;
    if (mayStore(key, scope))
      term = combine(key, [firstTermOf(node.argument, scope, found, depth + 1)], scope);
  }
  return term ?? storedLeaf(wrapped, scope, found);
}

/** Adds a link. If an operator has run, what follows is read early, which must have no effect. */
function extend(
  left: Term,
  { operator, right }: BinaryExpression,
  scope: Scope,
  found: Findings,
  depth: number,
): Application | undefined {
  const term = left.key ? termOf(right, scope, found) : firstTermOf(right, scope, found, depth);
  return term?.isReady ? combine(operator, [left, term], scope) : undefined;
}

const storedLeaf = (node: AnyNode, scope: Scope, found: Findings): Leaf => ({
  key: undefined,
  // A type would pass it off as a constant.
  operand: { code: "", isPrimitive: describe(node, "", scope, found).isPrimitive },
  isReady: true,
  stored: node,
});
