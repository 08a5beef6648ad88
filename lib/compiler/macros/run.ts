import type { AnyNode } from "acorn";
import { fieldsOf, isTypeOnly } from "../ast.js";
import { stepsIn, type Directives } from "../directives/collect.js";
import type { Binding } from "../directives/expand.js";
import { NATIVE, layer, type Environment } from "../directives/environment.js";
import { problems } from "../errors.js";
import type { CompileOptions } from "../types.js";
import { loadMacro, type Visitor } from "./load.js";
import { Printer } from "./print.js";
import { quote } from "./quote.js";
import { isNode, type LooseNode, type Tree } from "./tree.js";

/** Runs each scope's macros over it, children first and in the order written. Returns the new root. */
export function runMacros(tree: Tree, directives: Directives, options: CompileOptions): LooseNode {
  const { source } = tree;
  const visitors = new Map<Binding, Visitor>();
  const helpers = Object.freeze({ quote, text });

  function text(node: unknown): string {
    if (!isNode(node)) throw new TypeError(`text takes a node, not ${describe(node)}`);
    const written = tree.standsFor(node);
    if (written) return source.original.slice(written.start, written.end);
    const printer = new Printer(tree);
    printer.printAlone(node);
    return printer.finish().text;
  }

  function walk(node: LooseNode, outer: Environment): LooseNode {
    if (
      node.directive !== undefined ||
      node.type === "TSEnumDeclaration" ||
      isTypeOnly(node as AnyNode)
    )
      return node;
    tree.lastSeen = node.start;
    const body = node.type === "Program" ? node.body : node.params && node.body.body;
    const hasDirectives =
      Array.isArray(body) && (node.type === "Program" || node.body.type === "BlockStatement");
    const environment = hasDirectives ? layer(outer, stepsIn(body, directives)) : outer;
    if (hasDirectives) for (const macro of environment.macros) visitorOf(macro);

    for (const { key, isList } of fieldsOf(node)) {
      const child = node[key];
      // In `{ a }`, the name that a macro means is the value.
      if (!child || (key === "key" && node.shorthand)) continue;
      if (node.type === "JSXAttribute" && child.type === "Literal") continue; // text, not code
      if (!isList) node[key] = walk(child, environment);
      else for (let i = 0; i < child.length; i++) child[i] &&= walk(child[i], environment);
    }
    return environment.macros.reduceRight((current, macro) => apply(macro, current, node), node);
  }

  function visitorOf(macro: Binding): Visitor {
    if (!visitors.has(macro)) visitors.set(macro, loadMacro(macro, source, options));
    return visitors.get(macro)!;
  }

  function apply(macro: Binding, node: LooseNode, place: LooseNode): LooseNode {
    const visitor = visitorOf(macro);
    if (typeof visitor[node.type] !== "function") return node;
    const { start } = tree.written(place)!;
    let result: unknown;
    try {
      result = visitor[node.type](node, helpers);
    } catch (error) {
      const detail = error instanceof Error ? error.message : String(error);
      throw source.error(problems.macroThrew(macro.alias, detail, error), start);
    }
    const isNothing = result === undefined || result === null || result === false;
    if (!isNothing && !isNode(result)) {
      // An async visitor may yet reject, which must not hide this error.
      if (result instanceof Promise) result.catch(() => {});
      throw source.error(problems.badNode(macro.alias, `${describe(result)} is not a node`), start);
    }
    const replacement = isNode(result) ? result : undefined;
    tree.noteVisit(place as AnyNode, macro.alias, replacement);
    return replacement ?? node;
  }

  return walk(tree.program, layer(NATIVE, directives.starting));
}

function describe(value: unknown): string {
  if (value instanceof Promise) return "a promise";
  if (value === undefined || value === null) return String(value);
  if (Array.isArray(value)) return "an array";
  return typeof value === "object" ? "an object without a type" : `a ${typeof value}`;
}
