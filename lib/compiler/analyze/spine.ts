import type { AnyNode } from "acorn";
import { problems } from "../errors.js";
import { MAX_CHAIN } from "../limits.js";
import type { Walk } from "./state.js";

/**
 * The links of `a + b + c` or `a.b().c`, from left to right. The tree nests them, but their author
 * sees a flat chain, so they are visited in a loop and do not count as nesting.
 */
export function spineOf<T extends AnyNode>(
  last: T,
  before: (link: T, walk: Walk) => T | undefined,
  walk: Walk,
): T[] {
  let length = 1;
  for (let link = before(last, walk); link; link = before(link, walk)) length++;
  if (length === 1) return [last];
  // oxlint-disable-next-line no-new-array -- a list that grows is given room for 17
  const links = new Array<T>(length);
  for (let link = last, i = length - 1; i >= 0; link = before(link, walk)!) links[i--] = link;
  if (length > MAX_CHAIN) throw walk.source.error(problems.tooDeep(), links[MAX_CHAIN - 1].end);
  return links;
}
