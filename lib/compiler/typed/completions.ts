// Completion has to know of extensions and builtins before their names are complete. So what may
// be the start of one is said twice, first where they can all be seen. The comma changes no type.
import type { Site } from "../analyze/sites.js";
import { copyOf, startOf, type Context } from "./context.js";
import { typedAmong } from "./left-alone.js";

// ra   →   (void ((range = …) => ra), ra)
export function writeNameCompletion(
  { node, scope, candidates }: Site<"nameCompletion">,
  cx: Context,
): void {
  if (cx.isCopy || typedAmong(candidates).length === 0) return;
  cx.edits
    .at(node.start)
    .glue("(void")
    .hide(` ((${cx.declared.parameters(scope.environment.builtins)}) => `)
    .add("completion", cx.source.slice(node), node)
    .hide("), ");
  cx.edits.at(node.end).glue(")");
}

// xs.ma   →   (void $$().completions0(xs).ma, xs.ma)
export function writeMemberCompletion(site: Site<"memberCompletion">, cx: Context): void {
  const { node, scope, receiver, typed, candidates } = site;
  if (cx.isCopy || (candidates && typedAmong(candidates).length === 0)) return;
  // A dot with no name gets one, so that the text parses.
  const name = candidates ? "" : cx.declared.name;
  cx.edits
    .at(startOf(receiver, cx))
    .glue("(void")
    .hide(`${cx.declared.completions(scope.environment.extensions)}(${copyOf(receiver, cx)})`)
    .add("completion", cx.source.slice(typed), typed)
    .hide(`${name}, `);
  cx.writeUntil(node.end);
  if (typed.isFollowed) cx.edits.at(node.end).glue(")");
  else cx.edits.at(typed.end).hide(name).glue(")");
}
