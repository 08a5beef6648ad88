import type { AnyNode } from "acorn";
import type { Directives } from "../directives/collect.js";
import type { Environment } from "../directives/environment.js";
import type { Binding, Step } from "../directives/expand.js";
import type { OverlitError } from "../errors.js";
import type { Parsed } from "../parse/index.js";
import type { Snippet } from "../types.js";
import type { Enums } from "./enums.js";
import { Scope } from "./scopes.js";
import type { OpenDot, Site, Use } from "./sites.js";
import type { Variables } from "./variables.js";

/** The file, and what the walk has found in it so far. */
export interface Findings extends Parsed {
  readonly hasTypes: boolean;
  readonly directives: Directives;
  readonly snippet: Snippet | undefined;
  readonly sites: Site[];
  /** The file and the functions that have directives. */
  readonly boundScopes: Scope[];
  /** The literals and operators that stay native in a scope that rebinds their kind. */
  readonly spared: Set<AnyNode>;
  readonly variables: Variables;
  /** The functions that are classes' constructors. */
  readonly constructors: Set<AnyNode>;
  /** The CommonJS exports that Node may no longer find, once they are rewritten. */
  readonly exportNames: string[];
  /** The mistakes that leave the rest of the file readable. */
  readonly errors: OverlitError[];
  /** The first syntax that is neither JavaScript nor a type, and so needs another tool. */
  foreign: AnyNode | undefined;
}

/** The walk, at the place that it has reached. */
export interface Walk extends Findings {
  /** Set for the checker's text: the dots with no name yet, by where their receivers end. */
  readonly openDots: Map<number, OpenDot> | undefined;
  readonly enums: Enums;
  /** What the clauses without `from` bind, and those of them that do not reach this place. */
  readonly ownBindings: readonly Binding[];
  outOfReach: readonly Step[];
  scope: Scope;
  /** False in parameters and class fields. */
  canDeclare: boolean;
  /** Whether a statement's value could be the program's. */
  givesResult: boolean;
  depth: number;
  visit(node: AnyNode, use?: Use): void;
}

/** Opens a scope, and gives the one to go back to. */
export function enter(
  node: AnyNode,
  walk: Walk,
  environment: Environment = walk.scope.environment,
): Scope {
  const outer = walk.scope;
  walk.scope = new Scope(node, outer, environment);
  return outer;
}

type Surrounding = "arrow" | "initializer" | "restricted" | "step";

/** Visits a node as a site that matters only if there are others in it. */
export function visitAround(kind: Surrounding, node: AnyNode, use: Use, walk: Walk): void {
  const count = walk.sites.push({ kind, node, scope: walk.scope, use });
  walk.visit(node, use);
  if (walk.sites.length === count) walk.sites.pop();
}
