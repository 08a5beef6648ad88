import type { AnyNode } from "acorn";
import type { Analysis } from "../analyze/index.js";
import type { Writer } from "../analyze/sites.js";
import { isAnonymousDefinition } from "../ast.js";
import type { Dispatchers } from "../emit/dispatchers.js";
import type { Names } from "../emit/names.js";
import type { EditList } from "../emit/edit-list.js";
import type { Support } from "../emit/support.js";

/**
 * The temporaries of one function. They are its own locals, so recursion, `await` and `yield` share
 * none, and V8 keeps them in registers. They are handed out as a stack.
 */
export interface Frame {
  inUse: number;
  size: number;
}

/** What every rewrite works with. */
export interface Context extends Analysis, Writer {
  readonly out: EditList;
  readonly names: Names;
  readonly support: Support;
  readonly dispatchers: Dispatchers;
  /** For each `?.` that a member is after, the temporary that says whether the chain got past it. */
  readonly passed: Map<AnyNode, string>;
  frame: Frame;
}

/** Takes a temporary, which is free again once the current site is written. */
export function temporary({ frame, names }: Context): string {
  frame.size = Math.max(frame.size, frame.inUse + 1);
  return names.temporary(frame.inUse++);
}

/** The name that `temporary` will give next. In `$$0 = x`, the code of `x` may use `$$0` too, since it runs first. */
export const nextTemporary = ({ frame, names }: Context): string => names.temporary(frame.inUse);

/**
 * Writes an operand that follows `temporary =`, and so is evaluated once.
 *
 *     a, b   →   (0, a, b)          class {}   →   (0, class {}), which stays nameless
 */
export function writeStored(node: AnyNode, cx: Context): void {
  const needsShield = node.type === "SequenceExpression" || isAnonymousDefinition(node);
  if (needsShield) cx.out.open(node.start, "(0, ");
  cx.writeUntil(node.end);
  if (needsShield) cx.out.close(node.end, ")");
}

/** Writes `$$0 = x`, and gives the temporary. */
export function writeInTemporary(node: AnyNode, cx: Context): string {
  cx.out.open(node.start, `${nextTemporary(cx)} = `);
  writeStored(node, cx);
  return temporary(cx);
}

/** The hoisted declarations that the rewrites need, a line each. */
export const declarationsOf = ({ support, dispatchers }: Context): string[] =>
  support.declarations(dispatchers.describe());
