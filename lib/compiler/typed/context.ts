import type { AnyNode } from "acorn";
import type { Analysis } from "../analyze/literals.js";
import type { Directives } from "../directives/collect.js";
import type { Span } from "../directives/expand.js";
import type { OverlitError } from "../errors.js";
import type { Source } from "../source.js";
import type { Format } from "../types.js";
import { Edits } from "./edits.js";
import type { Support } from "./support.js";

/** What is done with an expression. */
export type Use =
  | "read"
  | "write"
  | "call"
  | "discard"
  /** It is a condition, and may narrow what it mentions. */
  | "test"
  /** It is part of a dotted name, a key or a shorthand, and must keep its form. */
  | "link"
  /** It is inside `as const`. */
  | "const";

export interface Context extends Analysis {
  readonly source: Source;
  readonly format: Format;
  readonly hasTypes: boolean;
  readonly directives: Directives;
  readonly support: Support;
  readonly edits: Edits;
  /** The dots whose names may be yet to come, by where their receivers end. */
  readonly openDots: Map<number, Span & { isFollowed?: boolean }>;
  /** The lines under a `@ts-expect-error`. */
  readonly expectingLines: readonly Span[];
  /** What the compiler would refuse, in a text that is otherwise sound. */
  readonly errors: OverlitError[];
  /** For each operator met, how deep its calls nest. At 0 it stayed native. */
  readonly operators: Map<AnyNode, number>;
  /** Whether this is a second visit, for a hidden copy. */
  readonly isCopy: boolean;
  /** Where the last name started that has to stay a dotted name. */
  dottedAt?: number;
  depth: number;
  deepest: number;
  visit(node: AnyNode, use?: Use): void;
}

export function visitAll(nodes: readonly AnyNode[], cx: Context): void {
  for (const node of nodes) cx.visit(node);
}

/** A long sum or ladder is flat to its author, and is visited in a loop. These are its links, from the top. */
export function linksOf<T extends AnyNode>(
  first: T,
  next: (link: T) => T | false,
  cx: Context,
): T[] {
  const links = [first];
  for (let link; (link = next(links.at(-1)!));) links.push(link);
  cx.deepest = Math.max(cx.deepest, cx.depth + links.length);
  return links;
}

export const textOf = ({ start, end }: Span, cx: Context): string =>
  cx.source.text.slice(start, end);

/** The checker's text for an expression, to be said once more. */
export function copyOf(node: AnyNode, cx: Context): string {
  const copy: Context = { ...cx, edits: new Edits(), errors: [], isCopy: true };
  copy.visit(node);
  return copy.edits.apply(cx.source.text, { start: startOf(node, cx), end: node.end }).text;
}

const CAST = /^\/\*\*[\s*]*@(type|satisfies)\b[^]*\*\/\s*$/;

/** Where an expression starts. In JavaScript, a cast's comment must stay beside its parenthesis. */
export function startOf({ start }: AnyNode, { source: { text }, hasTypes }: Context): number {
  if (hasTypes || text[start] !== "(") return start;
  let end = start;
  while (/\s/.test(text[end - 1] ?? "")) end--;
  if (!text.endsWith("*/", end)) return start;
  const comment = text.lastIndexOf("/*", end - 3);
  return CAST.test(text.slice(comment, start)) ? comment : start;
}

const AS_IT_IS =
  /^(Identifier|Literal|(This|Member|Object|Array|Conditional|Logical|Unary)Expression|Template)/;

/**
 * The brackets that go around an operand, as an argument of a helper. TypeScript checks an argument
 * again for each overload, which in a loop takes exponential time. It checks `...[x]` once, and
 * with no expected type, as it does an operand. But that would widen a literal.
 */
export function bracketsFor(operand: AnyNode): [open: string, close: string] {
  let inner = operand;
  while (inner.type === "ParenthesizedExpression") inner = inner.expression;
  const endsCall = inner.type === "MemberExpression" && inner.object.type === "CallExpression";
  return AS_IT_IS.test(inner.type) && !endsCall ? ["", ""] : ["...[", "]"];
}
