// A clause without `from` names variables of its own file. It does not reach their declarations, so
// that a factory does not call itself.
import type { AnyNode } from "acorn";
import { namesIn } from "../ast.js";
import { stepsIn } from "../directives/collect.js";
import { NATIVE, layer } from "../directives/environment.js";
import type { Binding, Step } from "../directives/expand.js";
import { THIS_FILE } from "../directives/syntax.js";
import { problems } from "../errors.js";
import { append } from "../maps.js";
import { isDeclared } from "./native.js";
import { enter, type Walk } from "./state.js";

export const isFileVariable = ({ from }: Binding): boolean => from === THIS_FILE;

export function fileVariablesOf(bindings: readonly Binding[]): Walk["fileVariables"] {
  const byName = new Map<string, Binding[]>();
  for (const binding of bindings.filter(isFileVariable)) {
    for (const { name } of binding.siblings) append(byName, name, binding);
  }
  return byName;
}

/** The walk is at the top of the file. */
export function checkFileVariables(walk: Walk): void {
  for (const { name, directive } of walk.directives.bindings.filter(isFileVariable)) {
    if (isDeclared(name, walk)) continue;
    const problem = problems.missingName(name, walk.scope.names);
    walk.errors.push(walk.source.error(problem, directive?.start ?? 0));
  }
}

/** The steps of a body's directives that reach the walk's place. */
export function stepsReaching(body: readonly AnyNode[], walk: Walk): Step[] {
  return stepsIn(body, walk.directives).filter((step) => !walk.outOfReach.has(step));
}

/** Visits what declares `id`, which is a name or a pattern. */
export function visitDeclaring(
  id: AnyNode | null | undefined,
  walk: Walk,
  visit: () => void,
): void {
  const { scope, fileVariables, outOfReach } = walk;
  if (!id || fileVariables.size === 0) return visit();
  const naming = namesIn(id)
    .filter(({ name }) => scope.find(name)?.scope.node === walk.program)
    .flatMap(({ name }) => fileVariables.get(name) ?? []);
  if (naming.length === 0) return visit();

  walk.outOfReach = new Set(naming);
  const starting = walk.directives.starting.filter((step) => !walk.outOfReach.has(step));
  enter(id, walk, layer(NATIVE, [...starting, ...stepsReaching(walk.program.body, walk)]));
  visit();
  walk.scope = scope;
  walk.outOfReach = outOfReach;
}
