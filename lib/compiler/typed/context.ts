import type { AnyNode } from "acorn";
import type { Analysis } from "../analyze/index.js";
import type { Writer } from "../analyze/sites.js";
import { skipParentheses } from "../ast.js";
import type { Span } from "../directives/expand.js";
import { castBefore } from "../parse/trivia.js";
import type { Declarations } from "./declarations.js";
import { Edits } from "./edits.js";

export interface Context extends Analysis, Writer {
  readonly declared: Declarations;
  readonly edits: Edits;
  /** The lines under a `@ts-expect-error`. */
  readonly expectingLines: readonly Span[];
  /** For each operator written, how deep its calls nest. At 0 it stayed native. */
  readonly nesting: Map<AnyNode, number>;
  /** As in `TypedOptions`. */
  readonly assumesNumbers: boolean;
  /** The operators that this left as written. */
  readonly assumed: Set<AnyNode>;
  /** Whether this is a hidden copy, of which only the type counts. */
  readonly isCopy: boolean;
}

/** A copy of the checker's text for an expression. Ask for it before that expression is written. */
export function copyOf(node: AnyNode, cx: Context): string {
  const copy = { ...cx, queue: cx.queue.inside(node), edits: new Edits(), isCopy: true };
  copy.writeUntil(node.end);
  return copy.edits.apply(cx.source.text, { start: startOf(node, cx), end: node.end }).text;
}

/** Where an expression starts. In JavaScript, a cast's comment must stay beside its parenthesis. */
export const startOf = ({ start }: Span, { source, hasTypes }: Context): number =>
  hasTypes ? start : castBefore(source.text, start);

const AS_IT_IS =
  /^(Identifier|Literal|(This|Member|Object|Array|Conditional|Logical|Unary)Expression|Template)/;

/**
 * The brackets that go around an operand, as an argument of a helper. TypeScript checks an argument
 * again for each overload, which in a loop takes exponential time. It checks `...[x]` once, and
 * with no expected type, as it does an operand. But that would widen a literal.
 */
export function bracketsFor(operand: AnyNode): [open: string, close: string] {
  const inner = skipParentheses(operand);
  const endsCall = inner.type === "MemberExpression" && inner.object.type === "CallExpression";
  return AS_IT_IS.test(inner.type) && !endsCall ? ["", ""] : ["...[", "]"];
}

/** Under `@ts-expect-error`, an error in a hidden copy would be taken for the one that is expected. */
export const isExpectingError = (node: Span, { expectingLines }: Context): boolean =>
  expectingLines.some(({ start, end }) => start < node.end && node.end <= end);
