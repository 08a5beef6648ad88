import type { AnyNode } from "acorn";
import type { Context } from "./context.js";
import { problems } from "../errors.js";
import { MAX_CHAIN } from "../limits.js";

/**
 * The links of `a + b + c` or `a.b().c`, from left to right. The tree nests them, but their author
 * sees a flat chain, so they are visited in a loop and do not count as nesting.
 */
export function spineOf<T extends AnyNode>(
  node: T,
  innerOf: (node: AnyNode) => AnyNode | undefined,
  cx: Context,
): T[] {
  let length = 0;
  for (let link = innerOf(node); link; link = innerOf(link)) length++;
  if (length === 1) return [node];
  // oxlint-disable-next-line no-new-array -- a list that grows is given room for 17
  const links = new Array<T>(length);
  for (let link = node, i = length - 1; i >= 0; link = innerOf(link) as T) links[i--] = link;
  if (length > MAX_CHAIN) throw cx.source.error(problems.tooDeep(), links[MAX_CHAIN - 1].end);
  return links;
}
