// One pass over a file that finds every way in which a variable can get a value.
import type { AnyNode, Program } from "acorn";
import { childrenOf, isNamed, isTypeOnly, unwrap } from "../ast.js";
import { stepsIn, type Directives } from "../directives/collect.js";
import { NATIVE, layer, type Environment } from "../directives/environment.js";
import type { Scope } from "./scopes.js";

/** Where a piece of code stands. */
export interface Place {
  scope: Scope;
  environment: Environment;
}

export interface Write extends Place {
  name: string;
  /** The expression that gives the value: null for `undefined`, and absent if it could be anything. */
  value?: AnyNode | null;
  /** Set by a declaration: the offset from which the variable can be read. */
  readyAt?: number;
}

export interface Writes {
  writes: Write[];
  /** The functions whose parameters can change through `arguments`. */
  aliased: Set<AnyNode>;
}

const SCOPES =
  /^(BlockStatement|StaticBlock|CatchClause|For(In|Of)?Statement|Class(Declaration|Expression)|TSModuleBlock)$/;

/** Gives nothing for a file with `eval` or `with`, in which a name can mean anything. */
export function findWrites(program: Program, directives: Directives): Writes | undefined {
  const found: Writes = { writes: [], aliased: new Set() };
  const environment = layer(NATIVE, [...directives.starting, ...stepsIn(program.body, directives)]);
  const top = { scope: { node: program, parent: undefined }, environment };
  const nodes: AnyNode[] = [...program.body];
  const places: Place[] = nodes.map(() => top);

  for (let node; (node = nodes.pop());) {
    const outer = places.pop()!;
    if (node.type === "Identifier" && node.name === "arguments") {
      for (let at: Scope | undefined = outer.scope; at; at = at.parent) found.aliased.add(at.node);
    }
    if (node.type === "WithStatement") return undefined;
    if (node.type === "CallExpression" && isNamed(unwrap(node.callee), "eval")) return undefined;
    if (node.type === "VariableDeclaration" && isTypeOnly(node)) continue;

    const place = placeInside(node, outer, directives);
    noteWrites(node, place, found.writes);
    for (const child of childrenOf(node)) {
      nodes.push(child);
      places.push(node.type === "SwitchStatement" && child === node.discriminant ? outer : place);
    }
  }
  return found;
}

function placeInside(node: AnyNode, outer: Place, directives: Directives): Place {
  let { environment } = outer;
  if ("params" in node) {
    if (node.body?.type === "BlockStatement")
      environment = layer(environment, stepsIn(node.body.body, directives));
  } else if (node.type !== "SwitchStatement" && !SCOPES.test(node.type)) {
    return outer;
  }
  return { scope: { node, parent: outer.scope }, environment };
}

function noteWrites(node: AnyNode, place: Place, writes: Write[]): void {
  const write = (target: AnyNode, value?: AnyNode | null, readyAt?: number): void => {
    const inner = unwrap(target);
    if (inner.type === "Identifier") writes.push({ ...place, name: inner.name, value, readyAt });
    else for (const name of namesInPattern(inner)) writes.push({ ...place, name, readyAt });
  };
  switch (node.type) {
    case "VariableDeclaration":
      for (const { id, init, end } of node.declarations)
        write(id, init ?? null, node.kind === "var" ? 0 : end);
      return;
    case "AssignmentExpression":
      return write(node.left, /^(&&|\|\||\?\?)?=$/.test(node.operator) ? node.right : node);
    case "UpdateExpression":
      return write(node.argument, node);
    case "ForInStatement":
    case "ForOfStatement":
      if (node.left.type !== "VariableDeclaration") return write(node.left);
      return write(node.left.declarations[0].id, undefined, node.body.start);
    case "FunctionDeclaration":
      // In sloppy mode, a function in a block is also assigned to a `var` of its name further out.
      for (
        let scope = place.scope.parent;
        scope && node.id && !("params" in scope.node);
        scope = scope.parent
      )
        writes.push({ ...place, scope, name: node.id.name });
      return;
    default:
  }
}

function namesInPattern(pattern: AnyNode): string[] {
  const names: string[] = [];
  const pending = [pattern];
  for (const part of pending) {
    const node = unwrap(part);
    if (node.type === "Identifier") names.push(node.name);
    else if (node.type === "AssignmentPattern") pending.push(node.left);
    else if (node.type === "Property") pending.push(node.value);
    else if (/Pattern$|^RestElement$/.test(node.type)) pending.push(...childrenOf(node));
  }
  return names;
}
