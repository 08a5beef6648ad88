import type {
  AnyNode,
  AssignmentExpression,
  BinaryExpression,
  LogicalExpression,
  SwitchStatement,
  UnaryExpression,
  UpdateExpression,
} from "acorn";
import { unwrap } from "../ast.js";
import { noteAssignedExports } from "./for-tools.js";
import { visitStatements } from "./find-bodies.js";
import { spareEquality, spareTypeName, spareTypeOf } from "./native.js";
import { isLogical, isOffered, narrows } from "./operator-keys.js";
import { hasIndex, keysOf, splitKeys } from "./references.js";
import type { Use } from "./sites.js";
import { enter, spineOf, type Walk } from "./state.js";
import { spareAssignedState } from "./svelte.js";

/** An operator that can narrow a type starts a site of its own, since the checker's text may repeat it. */
const binaryBefore = ({ left }: BinaryExpression): BinaryExpression | undefined =>
  left.type === "BinaryExpression" && !narrows(left.operator) ? left : undefined;

const logicalBefore = ({ left }: LogicalExpression): LogicalExpression | undefined =>
  left.type === "LogicalExpression" ? left : undefined;

export function visitBinary(node: BinaryExpression, walk: Walk, use: Use): void {
  const { scope } = walk;
  const isHas = node.operator === "in" && node.left.type !== "PrivateIdentifier";
  if (isHas && scope.environment.indexing.length > 0) {
    walk.sites.push({ kind: "has", node, scope, use, keys: splitKeys(node.left) });
    walk.visit(node.left);
    return walk.visit(node.right);
  }
  const links = spineOf(node, binaryBefore, walk);
  spareEquality(node, walk);
  if (!walk.spared.has(node) && links.some(({ operator }) => isOffered(operator, scope)))
    walk.sites.push({ kind: "binary", node, scope, use, links });
  walk.visit(links[0].left);
  for (const { right } of links) walk.visit(right);
}

/** A side is a condition if it is on the left of `&&` or `||`, or if the whole is one. */
export function visitLogical(node: LogicalExpression, walk: Walk, use: Use): void {
  const links = spineOf(node, logicalBefore, walk);
  const useBefore = (link: LogicalExpression | undefined): Use => {
    if (use === "test" || link?.operator === "&&") return "test";
    return use === "branch" || link?.operator === "||" ? "branch" : "outcome";
  };
  walk.visit(links[0].left, useBefore(links[0]));
  links.forEach(({ right }, i) => walk.visit(right, useBefore(links.at(i + 1))));
}

export function visitUnary(node: UnaryExpression, walk: Walk, use: Use): void {
  const { operator, argument } = node;
  const { scope } = walk;
  if (isOffered(`${operator}x`, scope)) walk.sites.push({ kind: "unary", node, scope, use });
  const binding = operator === "typeof" ? scope.environment.hooks.get(operator) : undefined;
  if (binding && !walk.spared.has(node))
    walk.sites.push({ kind: "typeof", node, scope, use, binding });
  const deletesMember = operator === "delete" && unwrap(argument).type !== "Identifier";
  walk.visit(argument, deletesMember ? "deleted" : operator === "!" ? "test" : "read");
}

export function visitAssignment(node: AssignmentExpression, walk: Walk, use: Use): void {
  const { left, operator, right } = node;
  const { scope } = walk;
  walk.variables.noteWrite(left, scope, node);
  if (operator === "=") noteAssignedExports(node, walk);
  spareAssignedState(node, walk);
  const how = operator === "=" ? "assigned" : isLogical(operator) ? "write" : "updated";
  if (how === "updated") {
    if (isOffered(operator.slice(0, -1), scope) || assignsIndex(left, walk))
      walk.sites.push({ kind: "assignment", node, scope, use });
  } else if (assignsIndex(left, walk)) {
    walk.sites.push({ kind: "store", node, scope, use });
  }
  visitTarget(left, how, walk);
  walk.visit(right, use === "discard" && left.type === "ArrayPattern" ? "unpacked" : "read");
}

export function visitUpdate(node: UpdateExpression, walk: Walk, use: Use): void {
  const { scope } = walk;
  walk.variables.noteWrite(node.argument, scope, node);
  if (isOffered("+", scope) || assignsIndex(node.argument, walk))
    walk.sites.push({ kind: "update", node, scope, use });
  visitTarget(node.argument, "updated", walk);
}

/** TypeScript narrows `a[0].b` by an assignment, so for the checker that counts too. */
function assignsIndex(target: AnyNode, { scope, isForChecker }: Walk): boolean {
  return isForChecker
    ? hasIndex(unwrap(target), scope)
    : keysOf(unwrap(target), scope) !== undefined;
}

function visitTarget(target: AnyNode, use: Use, walk: Walk): void {
  walk.visit(target, unwrap(target).type === "MemberExpression" ? use : "write");
}

export function visitSwitch(node: SwitchStatement, walk: Walk): void {
  const { discriminant, cases } = node;
  const { scope } = walk;
  if (walk.isForChecker || isOffered("===", scope))
    walk.sites.push({ kind: "switch", node, scope, use: "read" });
  const labels = cases.flatMap(({ test }) => test ?? []);
  spareTypeOf(discriminant, labels, walk);
  walk.visit(discriminant);
  enter(node, walk);
  for (const { test, consequent } of cases) {
    if (test) {
      spareTypeName(test, discriminant, walk);
      walk.visit(test);
    }
    visitStatements(consequent, walk);
  }
  walk.scope = scope;
}
