// Chains of members and calls, and what follows `new` and `@`.
import type { AnyNode, NewExpression } from "acorn";
import { decoratorsOf, isNamed, skipNonNull, unwrap } from "../ast.js";
import { noteDefinedExport } from "./for-tools.js";
import { findTripwire } from "./find-values.js";
import { problems } from "../errors.js";
import { noteLineEnd } from "./for-checker.js";
import { spareArguments, spareKey } from "./native.js";
import {
  extensionsOf,
  hasIndex,
  innerOf,
  isOptional,
  isReference,
  keysOf,
  someMember,
} from "./references.js";
import { isWritten, type Link, type Use } from "./sites.js";
import { isWatched, spineOf, visitAround, type Walk } from "./state.js";
import { isRuneCall } from "./svelte.js";
import { visitDetached } from "./temporaries.js";

/** Visits `a.b(c)[d]` from left to right. */
export function visitChain(node: Link, walk: Walk, use: Use): void {
  findTripwire(node, walk);
  const links = spineOf(node, walk.isForChecker ? linkUpToOpenDot : linkBefore, walk);
  const root = skipNonNull(innerOf(links[0])!);
  const { depth } = walk;
  const { extensions, indexing } = walk.scope.environment;
  const count = walk.sites.length;
  if (extensions.size > 0 || indexing.length > 0) findMembers(links, use, walk);
  const isAssigned = isWritten(use) && use !== "deleted";
  if (walk.sites.length > count && isAssigned && isWatched(node, walk.scope, walk))
    walk.errors.push(walk.source.error(problems.unseenAssignment(), node.start));
  const mayAssert =
    walk.isForChecker &&
    use === "discard" &&
    node.type === "CallExpression" &&
    isReference(node.callee);
  walk.visit(root, mayAssert && root.type === "Identifier" ? "dotted" : useBefore(links[0]));
  walk.depth = depth;

  for (const link of links) {
    if (link.type === "CallExpression") {
      if (isNamed(unwrap(link.callee), "eval")) walk.variables.giveUp();
      spareArguments(link, walk);
      noteDefinedExport(link, walk);
      const visitArguments = (): void => link.arguments.forEach((each) => walk.visit(each));
      // Svelte runs it whenever its value is read, which may be amid another operator.
      if (isRuneCall(link, "$derived", walk)) visitDetached(walk, visitArguments);
      else visitArguments();
    } else if (link.type === "TaggedTemplateExpression") {
      for (const expression of link.quasi.expressions) walk.visit(expression);
    } else if (link.computed) {
      const keys = keysOf(link, walk.scope);
      for (const key of keys ?? [link.property]) spareKey(key, walk, keys !== undefined);
      walk.visit(link.property, "link");
    }
  }
}

/** A `!` is no link, and does not end an optional chain. */
function linkBefore(link: Link): Link | undefined {
  const inner = skipNonNull(innerOf(link)!);
  return innerOf(inner) && (inner as Link);
}

/** In an editor a dot may still lack its name. The chain then ends there. */
function linkUpToOpenDot(link: Link, walk: Walk): Link | undefined {
  return noteLineEnd(link, walk) ? undefined : linkBefore(link);
}

/** How a link uses what stands before it. */
function useBefore(link: Link): Use {
  if (link.type === "MemberExpression") return "link";
  return isOptional(link) ? "optionalCall" : "call";
}

/** Finds the indexes and the listed members of a chain, outermost first. */
function findMembers(links: Link[], lastUse: Use, walk: Walk): void {
  const { sites, scope } = walk;
  const useOf = (i: number): Use => (i + 1 < links.length ? useBefore(links[i + 1]) : lastUse);
  /** The `?.` that the last site found is after. */
  let cutAt: Link | undefined;
  for (let i = links.length - 1; i >= 0; i--) {
    const node = links[i];
    const next = links.at(i + 1);
    const use = useOf(i);
    const isCutAt = node === cutAt;
    const keys = keysOf(node, scope);
    const isSite = node.type === "MemberExpression" && (keys || isMemberSite(node, use, walk));
    if (isSite && (walk.isForChecker || !walk.enums.isConst(node.object, scope))) {
      const extensions = isWritten(use) ? [] : extensionsOf(node, scope);
      const after = node.optional ? undefined : links.slice(0, i).findLast(isOptional);
      if (keys)
        sites.push({ kind: "index", node, scope, use, keys, after, next, nextUse: useOf(i + 1) });
      else sites.push({ kind: "member", node, scope, use, extensions, after });
      cutAt = after;
      if (keys || extensions.length > 0) walk.depth++;
    }
    if (isCutAt) sites.push({ kind: "optional", node, scope, use });
  }
}

function isMemberSite(node: AnyNode, use: Use, { scope, isForChecker }: Walk): boolean {
  const isListed = (member: AnyNode): boolean => extensionsOf(member, scope).length > 0;
  if (!isForChecker) return !isWritten(use) && isListed(node);
  // In `a.km.b` or `a[0].b` TypeScript may have narrowed `.b`, so the checker's text needs that too.
  if (isWritten(use)) return use === "updated" && hasIndex(node, scope);
  return someMember(node, isListed) || hasIndex(node, scope);
}

export function visitNew(node: NewExpression, walk: Walk): void {
  visitAround("restricted", node.callee, "link", walk);
  spareArguments(node, walk);
  for (const argument of node.arguments) walk.visit(argument);
}

export function visitDecorators(node: AnyNode, walk: Walk): void {
  for (const decorator of decoratorsOf(node)) {
    walk.needsTransform ??= decorator;
    visitAround("restricted", decorator.expression, "link", walk);
  }
}
