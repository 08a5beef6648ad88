// The sites that only the checker's text needs: where TypeScript narrows a type or keeps a literal's,
// and where an editor may ask for the rest of a name.
import type { AnyNode, MemberExpression } from "acorn";
import { isTypeWrapper } from "../ast.js";
import type { Binding, Span } from "../directives/expand.js";
import { castBefore } from "../parse/trivia.js";
import { isDeclared } from "./native.js";
import { narrows } from "./operator-keys.js";
import { hasOptional, plainName } from "./references.js";
import type { Link, Use } from "./sites.js";
import type { Walk } from "./state.js";

/** Finds those sites around the ones that `visitNode` does. */
export function visitForChecker(
  node: AnyNode,
  walk: Walk,
  use: Use,
  visitNode: (node: AnyNode, walk: Walk, use: Use) => void,
): void {
  const { sites, scope } = walk;
  findCompletion(node, walk, use);
  const cast = constCastOf(node, walk);
  const last = sites.at(-1);
  // `a?.b` and `a.b!` are each two nodes, and one condition.
  const isNew = last?.kind !== "narrowing" || last.node.start !== node.start;
  const count = sites.length;
  if (cast)
    sites.push({ kind: "constant", node, scope, use, inner: Object(node).expression, cast });
  else if (isNew && mayNarrow(node, use)) sites.push({ kind: "narrowing", node, scope, use });
  const isSurrounded = sites.length > count;
  visitNode(node, walk, cast ? "const" : use);
  if (isSurrounded && sites.length === count + 1) sites.pop();
}

const GUARDS = new Set(["Member", "Call", "Chain", "TSNonNull"].map((kind) => `${kind}Expression`));

const mayNarrow = (node: AnyNode, use: Use): boolean =>
  node.type === "BinaryExpression"
    ? narrows(node.operator)
    : use === "test" && GUARDS.has(node.type);

/** The ` as const`, `<const>` or JSDoc comment that makes an expression constant. */
function constCastOf(node: AnyNode, { source: { text }, hasTypes }: Walk): Span | undefined {
  if (node.type === "ParenthesizedExpression" && !hasTypes) {
    const start = castBefore(text, node.start);
    return /@type\s*\{const\}/.test(text.slice(start, node.start))
      ? { start, end: node.start }
      : undefined;
  }
  if (!isTypeWrapper(node) || Object(node).typeAnnotation?.typeName?.name !== "const")
    return undefined;
  return node.type === "TSTypeAssertion"
    ? { start: node.start, end: node.expression.start }
    : { start: node.expression.end, end: node.end };
}

const RECEIVER =
  /^(Identifier|(Template)?Literal|(This|Member|Call|New|Chain|Array|Object|Parenthesized|TaggedTemplate|TSNonNull)Expression)$/;

/** Anywhere else, the parentheses around a completion could change what the code means. */
const COMPLETED_USES = new Set<Use>(["read", "discard", "test", "branch", "outcome", "unpacked"]);

function findCompletion(node: AnyNode, walk: Walk, use: Use): void {
  const { sites, scope } = walk;
  const { builtins, extensions } = scope.environment;
  const dot = walk.openDots.get(node.end);
  if (dot && RECEIVER.test(node.type)) {
    walk.openDots.delete(node.end);
    const typed = { ...dot, start: dot.end - 1 };
    sites.push({ kind: "memberCompletion", node, scope, use, receiver: node, typed });
  } else if (node.type === "Identifier" && COMPLETED_USES.has(use)) {
    const candidates = startingWith(node.name, builtins);
    if (candidates.length > 0 && !builtins.has(node.name) && !isDeclared(node.name, walk))
      sites.push({ kind: "nameCompletion", node, scope, use, candidates });
  } else if (plainName(node) !== undefined && COMPLETED_USES.has(use)) {
    const { object: receiver, property } = node as MemberExpression;
    const candidates = startingWith(plainName(node)!, extensions);
    const typed = { start: property.start - 1, end: property.end };
    if (candidates.length > 0 && walk.source.text[typed.start] === ".")
      sites.push({ kind: "memberCompletion", node, scope, use, receiver, typed, candidates });
  }
}

function startingWith(
  typed: string,
  names: ReadonlyMap<string, Binding | readonly Binding[]>,
): Binding[] {
  const found: Binding[] = [];
  for (const name of names.keys())
    if (name !== typed && name.startsWith(typed)) found.push(...[names.get(name)!].flat());
  return found;
}

/** A dot at the end of a line parses, since it takes the next line's first word for its name. */
export function noteLineEnd(link: Link, { source, scope, openDots }: Walk): boolean {
  if (link.type !== "MemberExpression" || link.computed) return false;
  const { object, property } = link;
  if (property.start - object.end < 2 || scope.environment.extensions.size === 0) return false;
  const [dot] = /^\??\.(?=\s*[\r\n])/.exec(source.text.slice(object.end, property.start)) ?? [];
  if (!dot || hasOptional(object)) return false;
  openDots.set(object.end, { start: object.end, end: object.end + dot.length, isFollowed: true });
  return true;
}
