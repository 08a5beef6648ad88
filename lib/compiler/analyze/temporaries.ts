// A rewritten operator or index keeps its operands in temporaries, which are variables of the function
// around it. Some places have no such function, or run apart from it: a parameter, a class field, a
// template, Svelte's `$derived`. There each such expression gets an arrow function of its own.
import type { AnyNode } from "acorn";
import { traverse, unwrap } from "../ast.js";
import { innerOf, keysOf } from "./references.js";
import { isFunction, type Scope } from "./scopes.js";
import type { Walk } from "./state.js";

/** Whether an expression gets such an arrow function, in a place that cannot declare temporaries. */
export function getsOwnFunction(node: AnyNode, walk: Walk): boolean {
  if (!mayNeedTemporaries(node, walk.scope)) return false;
  // An `await` cannot go into one. The writer refuses it, if it comes to that and nothing else will do.
  return walk.detached === walk.scope.owner || !suspends(node);
}

/** Visits code that runs at another time than the code around it, and so shares no temporaries with it. */
export function visitDetached(walk: Walk, visit: () => void): void {
  const { canDeclare, detached } = walk;
  walk.canDeclare = false;
  walk.detached = walk.scope.owner;
  visit();
  Object.assign(walk, { canDeclare, detached });
}

/** No more than these is wrapped, since a framework looks for `$state(…)` and `$: x = …` by their shape. */
function mayNeedTemporaries(node: AnyNode, scope: Scope): boolean {
  switch (node.type) {
    case "BinaryExpression":
    case "UpdateExpression":
      return true;
    case "UnaryExpression":
      return /^([-+~]|delete)$/.test(node.operator);
    case "AssignmentExpression": {
      const mayBeIndex = scope.environment.indexing.length > 0 && node.left.type !== "Identifier";
      return mayBeIndex || node.operator !== "=";
    }
    default:
      // A chain is wrapped whole, which keeps its short circuit and each call's `this`.
      for (
        let link: AnyNode | undefined = node;
        link;
        link = innerOf(link) && unwrap(innerOf(link)!)
      )
        if (link.type === "ChainExpression" || keysOf(link, scope)) return true;
      return false;
  }
}

/** Whether an expression has an `await` or a `yield` of its own. */
export function suspends(expression: AnyNode): boolean {
  let isFound = false;
  traverse(expression, (node) => {
    isFound ||= node.type === "AwaitExpression" || node.type === "YieldExpression";
    return !isFunction(node);
  });
  return isFound;
}
