// x.len()   →   $$callLen(x).len()
//
// Only the receiver is wrapped, so `this`, optional calls and the order of evaluation stay as they
// are. After a `?.` the wrapper would end the short circuit. So the member becomes optional, and a
// temporary tells a chain that was cut short from a receiver that really is missing:
//
// a?.b.len()   →   $$callLen(($$0 = ($$1 = a)?.b) ?? ($$1 == null ? $$0 : $$0.len))?.len()
import type { AnyNode, CallExpression, MemberExpression, TaggedTemplateExpression } from "acorn";
import { isAnonymousDefinition } from "../ast.js";
import { temporary, type Context } from "./context.js";
import { skipTrivia } from "../parse/trivia.js";
import type { Use } from "../emit/support.js";

export type Link = MemberExpression | CallExpression | TaggedTemplateExpression;

/** What to do on reaching each link, once everything before it has been visited. */
type Closers = ((() => void) | undefined)[];

/** How a link uses what stands before it. */
export function useBefore(link: Link): Use {
  if (link.type === "MemberExpression") return "read";
  return link.type === "CallExpression" && link.optional ? "optionalCall" : "call";
}

/** Opens a wrapper, outermost first, for each listed member of a chain. */
export function openExtensions(links: Link[], use: Use, cx: Context): Closers | undefined {
  const { out, environment, support } = cx;
  if (environment.extensions.size === 0) return undefined;
  let closers: Closers | undefined;
  /** The optional link that later members depend on, and the temporary that says it was passed. */
  let watched: { link: Link; passed: string } | undefined;

  for (let i = links.length - 1; i >= 0; i--) {
    const link = links[i];
    const linkUse = i + 1 < links.length ? useBefore(links[i + 1]) : use;
    const name = linkUse === "write" ? undefined : plainName(link);
    const extensions = name === undefined ? undefined : environment.extensions.get(name);
    if (!extensions && watched?.link !== link) continue;
    cx.depth++;

    let close = (): void => {};
    if (extensions) {
      const { object, optional } = link as MemberExpression;
      const swap = support.swap(name!, linkUse, extensions);
      const before = optional ? undefined : links.findLast((each, j) => j < i && isOptional(each));
      if (before) {
        if (watched?.link !== before) watched = { link: before, passed: temporary(cx) };
        close = openGuarded(swap, name!, object, watched, cx);
      } else {
        out.open(link.start, `${swap}(`);
        close = () => out.close(object.end, ")");
      }
    }
    (closers ??= [])[i] = watched?.link === link ? watch(link, watched.passed, close, cx) : close;
  }
  return closers;
}

const isOptional = (link: Link): boolean => "optional" in link && link.optional;

function plainName(link: Link): string | undefined {
  if (link.type !== "MemberExpression" || link.computed || link.object.type === "Super")
    return undefined;
  return link.property.type === "Identifier" ? link.property.name : undefined;
}

function openGuarded(
  swap: string,
  name: string,
  object: AnyNode,
  { link, passed }: { link: Link; passed: string },
  cx: Context,
): () => void {
  const value = temporary(cx);
  const reset = link.type === "CallExpression" ? `${passed} = null, ` : "";
  cx.out.open(object.start, `${swap}((${reset}${value} = `);
  return () => {
    cx.out.close(object.end, `) ?? (${passed} == null ? ${value} : ${value}.${name}))`);
    cx.out.open(skipTrivia(cx.source.text, object.end, cx.format), "?");
  };
}

/** Makes `passed` nullish exactly when the chain stops at or before this optional link. */
function watch(link: Link, passed: string, then: () => void, cx: Context): () => void {
  const { out, source, format } = cx;
  if (link.type === "CallExpression") {
    // Storing the callee would lose `this`, so an empty spread in the arguments sets it.
    const token = skipTrivia(source.text, link.callee.end, format);
    const before: number = Object(link).typeArguments?.end ?? token + "?.".length;
    const parenthesis = skipTrivia(source.text, before, format);
    return () => out.close(parenthesis + 1, `...(${passed} = ""), `);
  }
  const { object } = link as MemberExpression;
  const isNameless = isAnonymousDefinition(object);
  out.open(link.start, `(${passed} = ${isNameless ? "(0, " : ""}`);
  return () => {
    out.close(object.end, isNameless ? "))" : ")");
    then();
  };
}
