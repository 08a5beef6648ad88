// One pass over a file that finds every way in which a variable can get a value.
import type { AnyNode, Function as FunctionNode, Program } from "acorn";
import { childrenOf, fieldsOf, isNamed, isTypeOnly, unwrap } from "../ast.js";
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
  at: number;
  /** The expression that gives the value: null for `undefined`, and undefined if it could be anything. */
  value: AnyNode | null | undefined;
  /** Set by a declaration: the offset from which the variable can be read. */
  readyAt: number | undefined;
}

export interface Writes {
  writes: Write[];
  /** The offsets of `await` and `yield`. */
  pauses: number[];
  /** The functions whose parameters can change through `arguments`. */
  aliased: Set<AnyNode>;
}

const SCOPES = new Set(
  "BlockStatement StaticBlock CatchClause SwitchStatement ForStatement ForInStatement ForOfStatement ClassDeclaration ClassExpression TSModuleBlock".split(
    " ",
  ),
);
const FUNCTIONS = new Set(["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"]);

/** Gives nothing for a file with `eval` or `with`, in which a name can mean anything. */
export function findWrites(program: Program, directives: Directives): Writes | undefined {
  const found: Writes = { writes: [], pauses: [], aliased: new Set() };
  const environment = layer(NATIVE, [...directives.starting, ...stepsIn(program.body, directives)]);
  const top = { scope: { node: program, parent: undefined }, environment };
  const nodes: AnyNode[] = [...program.body];
  const places: Place[] = nodes.map(() => top);
  const add = (node: AnyNode, place: Place): void => {
    if (node.type === "Literal" || node.type === "ThisExpression") return;
    nodes.push(node);
    places.push(place);
  };

  for (let node; (node = nodes.pop());) {
    const outer = places.pop()!;
    if (node.type === "Identifier" && node.name === "arguments") {
      for (let at: Scope | undefined = outer.scope; at; at = at.parent) found.aliased.add(at.node);
    }
    if (node.type === "AwaitExpression" || node.type === "YieldExpression")
      found.pauses.push(node.start);
    if (node.type === "WithStatement") return undefined;
    if (node.type === "CallExpression" && isNamed(unwrap(node.callee), "eval")) return undefined;
    if (node.type === "VariableDeclaration" && isTypeOnly(node)) continue;

    const place = placeInside(node, outer, directives);
    noteWrites(node, place, found.writes);
    for (const { key, isList } of fieldsOf(node)) {
      const child = (node as any)[key];
      if (!child) continue;
      if (!isList) add(child, key === "discriminant" ? outer : place);
      else for (const item of child) if (item) add(item, place);
    }
  }
  return found;
}

function placeInside(node: AnyNode, outer: Place, directives: Directives): Place {
  let { environment } = outer;
  if (FUNCTIONS.has(node.type)) {
    const { body } = node as FunctionNode;
    if (body.type === "BlockStatement")
      environment = layer(environment, stepsIn(body.body, directives));
  } else if (!SCOPES.has(node.type)) {
    return outer;
  }
  return { scope: { node, parent: outer.scope }, environment };
}

function noteWrites(node: AnyNode, place: Place, writes: Write[]): void {
  switch (node.type) {
    case "VariableDeclaration":
      for (const { id, init, end } of node.declarations)
        write(writes, place, id, init ?? null, node.kind === "var" ? 0 : end);
      return;
    case "AssignmentExpression":
      return write(
        writes,
        place,
        node.left,
        /^(&&|\|\||\?\?)?=$/.test(node.operator) ? node.right : node,
      );
    case "UpdateExpression":
      return write(writes, place, node.argument, node);
    case "ForInStatement":
    case "ForOfStatement":
      if (node.left.type !== "VariableDeclaration") return write(writes, place, node.left);
      return write(writes, place, node.left.declarations[0].id, undefined, node.body.start);
    case "FunctionDeclaration":
      // In sloppy mode, a function in a block is also assigned to a `var` of its name further out.
      for (
        let scope = place.scope.parent;
        scope && node.id && !FUNCTIONS.has(scope.node.type);
        scope = scope.parent
      )
        write(writes, { ...place, scope }, node.id);
      return;
    default:
  }
}

function write(
  writes: Write[],
  { scope, environment }: Place,
  target: AnyNode,
  value?: AnyNode | null,
  readyAt?: number,
): void {
  const inner = unwrap(target);
  if (inner.type === "Identifier")
    writes.push({ scope, environment, name: inner.name, at: target.start, value, readyAt });
  else if (inner.type !== "MemberExpression") {
    for (const name of namesInPattern(inner))
      writes.push({ scope, environment, name, at: target.start, value: undefined, readyAt });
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
