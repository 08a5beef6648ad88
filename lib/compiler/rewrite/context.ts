import type { AnyNode } from "acorn";
import { isAnonymousDefinition } from "../ast.js";
import type { Analysis } from "../analyze/literals.js";
import type { Variables } from "../analyze/variables.js";
import type { Directives } from "../directives/collect.js";
import type { Environment } from "../directives/environment.js";
import type { Dispatchers } from "../emit/dispatchers.js";
import type { Names } from "../emit/names.js";
import type { Output } from "../emit/output.js";
import type { Source } from "../source.js";
import type { Support, Use } from "../emit/support.js";
import type { Format, Snippet } from "../types.js";

/**
 * The temporaries of one function. They are its own locals, so recursion, `await` and `yield` share
 * none, and V8 keeps them in registers. They are handed out as a stack.
 */
export interface Frame {
  inUse: number;
  size: number;
  /** Whether a statement's value could be the program's. */
  givesResult: boolean;
}

/** A file or function that has directives, and what is bound in it. */
export interface BoundScope {
  node: AnyNode;
  environment: Environment;
}

/** What every rewrite works with. */
export interface Context extends Analysis {
  readonly source: Source;
  readonly format: Format;
  readonly hasTypes: boolean;
  readonly snippet: Snippet | undefined;
  readonly directives: Directives;
  readonly out: Output;
  readonly names: Names;
  readonly support: Support;
  readonly dispatchers: Dispatchers;
  readonly variables: Variables;
  readonly boundScopes: BoundScope[];
  readonly rewrittenConstants: Set<string>;
  /** Whether the file names the tripwire, and is to lose it. */
  readonly disarms: boolean;
  /** The first syntax that is neither JavaScript nor a type, and so needs another tool. */
  foreign: AnyNode | undefined;
  /** Undefined in parameters and class fields, which have nowhere to declare a variable. */
  frame: Frame | undefined;
  /** Whether the code at hand can run more than once. */
  repeats: boolean;
  /** The array literal that a pattern or a `for…of` is about to take apart. */
  unpacked: AnyNode | undefined;
  depth: number;
  visit(node: AnyNode, use?: Use | "discard"): void;
}

/** Takes a temporary, which is free again once the visit of the current node ends. */
export function temporary(cx: Context): string {
  const frame = cx.frame!;
  frame.size = Math.max(frame.size, frame.inUse + 1);
  return cx.names.temporary(frame.inUse++);
}

export function temporariesOf(frame: Frame, cx: Context): string {
  return Array.from({ length: frame.size }, (_, i) => cx.names.temporary(i)).join(", ");
}

/**
 * Visits an operand that follows `temporary =`, and so is evaluated once.
 *
 *     a, b   →   (0, a, b)          class {}   →   (0, class {}), which stays nameless
 */
export function visitStored(node: AnyNode, cx: Context): void {
  const needsShield = node.type === "SequenceExpression" || isAnonymousDefinition(node);
  if (needsShield) cx.out.open(node.start, "(0, ");
  cx.visit(node);
  if (needsShield) cx.out.close(node.end, ")");
}
