// Svelte's `$state` tracks changes inside plain objects and arrays alone. It takes a Dict without
// complaint, and the page then never updates.
import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { isNamed, traverse, unwrap } from "../ast.js";
import { problems } from "../errors.js";
import { isSvelteModule } from "../syntax.js";
import { factoryOf } from "./literal-kinds.js";
import type { Walk } from "./state.js";

const isContainer = ({ type }: AnyNode): boolean =>
  type === "ObjectExpression" || type === "ArrayExpression";

/** $state({ items: [] }) keeps its objects and arrays native. Its numbers stay in the dialect. */
export function spareState(call: CallExpression | NewExpression, walk: Walk): void {
  if (!isNamed(call.callee, "$state") || !isSvelteModule(walk.source.file)) return;
  const argument = unwrap(call.arguments[0]);
  traverse(argument, (node) => {
    if (isContainer(node)) walk.spared.add(node);
  });
  if (argument.type === "Identifier" && startsRebound(argument.name, walk))
    walk.errors.push(walk.source.error(problems.notReactive(argument.name), argument.start));
}

/** const initial = { count: 0 } */
function startsRebound(name: string, { scope, spared, nativeMarks }: Walk): boolean {
  const home = scope.find(name)?.scope;
  if (!home) return false;
  const { body } = Object(home.node);
  return (Array.isArray(body) ? body : [])
    .flatMap((statement) => (statement.declaration ?? statement).declarations ?? [])
    .filter(({ id, init }) => init && isNamed(id, name))
    .map(({ init }) => unwrap(init))
    .some(
      (init) => isContainer(init) && !nativeMarks.has(init.start) && factoryOf(init, home, spared),
    );
}
