// Svelte's `$state` tracks changes inside plain objects and arrays alone. It takes a Dict without
// complaint, and the page then never updates.
import type { AnyNode, AssignmentExpression, CallExpression, NewExpression } from "acorn";
import { isNamed, nameOf, unwrap } from "../ast.js";
import { problems } from "../errors.js";
import { mayHaveRunes } from "../syntax.js";
import { factoryOf } from "./literal-kinds.js";
import { isLogical } from "./operator-keys.js";
import { plainName, rootOf } from "./references.js";
import type { Walk } from "./state.js";

const isContainer = ({ type }: AnyNode): boolean =>
  type === "ObjectExpression" || type === "ArrayExpression";

export const isRuneCall = (call: AnyNode, rune: string, { source }: Walk): boolean =>
  call.type === "CallExpression" && isNamed(call.callee, rune) && mayHaveRunes(source.file);

/** `cart.items`, after `let cart = $state(…)` */
const isState = (node: AnyNode, { scope, source }: Walk): boolean =>
  mayHaveRunes(source.file) && scope.find(nameOf(rootOf(node)) ?? "")?.origin.isState === true;

/** $state({ items: [] }), and cart.items.push({ price }) */
export function spareStateArguments(call: CallExpression | NewExpression, walk: Walk): void {
  const { callee } = call;
  const addsToState =
    /^(push|unshift|splice)$/.test(plainName(callee) ?? "") && isState(callee, walk);
  if (addsToState || isRuneCall(call, "$state", walk) || isRuneCall(call, "$bindable", walk))
    spareState([...call.arguments], walk);
}

/** cart.items = [] */
export function spareAssignedState(
  { left, operator, right }: AssignmentExpression,
  walk: Walk,
): void {
  if ((operator === "=" || isLogical(operator)) && isState(left, walk)) spareState([right], walk);
}

/** Keeps the objects and arrays in some values native. Their numbers stay in the dialect. */
function spareState(values: AnyNode[], walk: Walk): void {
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
