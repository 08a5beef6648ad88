// Svelte's `$state` tracks changes inside plain objects and arrays alone. It takes a Dict without
// complaint, and the page then never updates.
import type { AnyNode, CallExpression, NewExpression } from "acorn";
import { isNamed, unwrap } from "../ast.js";
import { problems } from "../errors.js";
import { isSvelteModule } from "../syntax.js";
import { factoryOf } from "./literal-kinds.js";
import type { Walk } from "./state.js";

const isContainer = ({ type }: AnyNode): boolean =>
  type === "ObjectExpression" || type === "ArrayExpression";

/** $state(…), $derived.by(…) */
export function isRune(node: AnyNode): boolean {
  if (node.type !== "CallExpression") return false;
  const root = node.callee.type === "MemberExpression" ? node.callee.object : node.callee;
  return isNamed(root, "$state") || isNamed(root, "$derived");
}

/** $state({ items: [] }) keeps its objects and arrays native. Its numbers stay in the dialect. */
export function spareState(call: CallExpression | NewExpression, walk: Walk): void {
  if (!isNamed(call.callee, "$state") || !isSvelteModule(walk.source.file)) return;
  const values: AnyNode[] = [call.arguments[0]];
  for (const node of values) {
    const value = unwrap(node);
    if (isContainer(value)) walk.spared.add(value);
    else if (isSurelyRebound(value, walk))
      walk.errors.push(walk.source.error(problems.notReactive(), value.start));
    for (const part of partsOf(value)) values.push(part);
  }
}

/** The expressions whose values become this one's, or parts of it. */
function partsOf(node: AnyNode): AnyNode[] {
  switch (node.type) {
    case "ObjectExpression":
      return node.properties.flatMap((each) => (each.type === "Property" ? each.value : []));
    case "ArrayExpression":
      return node.elements.filter((each) => each !== null);
    case "ConditionalExpression":
      return [node.consequent, node.alternate];
    case "LogicalExpression":
      return [node.left, node.right];
    // names.map((name) => ({ name }))
    case "CallExpression":
      return node.arguments.flatMap((each) =>
        each.type === "ArrowFunctionExpression" ? each.body : [],
      );
    default:
      return [];
  }
}

/** A variable that starts as a rebound literal, or a sum with one. */
function isSurelyRebound(node: AnyNode, walk: Walk): boolean {
  if (node.type === "Identifier") return startsRebound(node.name, walk);
  if (node.type !== "BinaryExpression" || node.operator !== "+") return false;
  return [node.left, node.right]
    .map(unwrap)
    .some((operand) =>
      operand.type === "Identifier"
        ? startsRebound(operand.name, walk)
        : isContainer(operand) && factoryOf(operand, walk.scope, walk.spared),
    );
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
