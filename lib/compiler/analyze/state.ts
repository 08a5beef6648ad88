import type { AnyNode } from "acorn";
import type { SourceFile } from "../directives/collect.js";
import { bindingsOf, type Environment } from "../directives/environment.js";
import type { Binding, Step } from "../directives/expand.js";
import { problems, type OverlitError } from "../errors.js";
import { MAX_CHAIN } from "../limits.js";
import type { Embedding, Snippet } from "../types.js";
import type { Enums } from "./enums.js";
import { rootOf } from "./references.js";
import { Scope } from "./scopes.js";
import type { OpenDot, Site, Use } from "./sites.js";
import type { Variables } from "./variables.js";

/** The file, and what the walk has found in it so far. */
export interface Findings extends SourceFile {
  readonly hasTypes: boolean;
  readonly snippet: Snippet | undefined;
  readonly embedding: Embedding | undefined;
  /** In a component: the block that holds the template's expressions. */
  readonly template: AnyNode | undefined;
  readonly sites: Site[];
  /** The file and the functions that have directives. */
  readonly boundScopes: Scope[];
  /** Every scope below the top one. */
  readonly scopes: Scope[];
  /** The literals and operators that stay native in a scope that rebinds their kind. */
  readonly spared: Set<AnyNode>;
  readonly variables: Variables;
  /** The functions that are classes' constructors. */
  readonly constructors: Set<AnyNode>;
  /** The CommonJS exports that Node may no longer find, once they are rewritten. */
  readonly exportNames: string[];
  /** The mistakes that leave the rest of the file readable. */
  readonly errors: OverlitError[];
  /** The first JSX, decorator or accessor field. Node runs none, so another tool must follow. */
  needsTransform: AnyNode | undefined;
}

/** Not so in a file that says only "use dialect native". */
export const bindsAnything = (scopes: readonly Scope[]): boolean =>
  scopes.some(({ environment }) => bindingsOf(environment).length > 0);

/** The walk, at the place that it has reached. */
export interface Walk extends Findings {
  /** Whether the sites are for the checker's text, which needs some more than the code that runs. */
  readonly isForChecker: boolean;
  /** In an editor: the dots with no name yet, by where their receivers end. */
  readonly openDots: Map<number, OpenDot>;
  readonly enums: Enums;
  /** For each variable that a clause without `from` names, all that such clauses bind. */
  readonly fileVariables: ReadonlyMap<string, readonly Binding[]>;
  /** Those that do not reach this place, since it is in that variable's declaration. */
  outOfReach: ReadonlySet<Step>;
  scope: Scope;
  /** Whether a temporary can be declared for this place. See temporaries.ts. */
  canDeclare: boolean;
  /** The function or program whose temporaries this place must not use, even for an `await`. */
  detached: AnyNode | undefined;
  /** Whether a statement's value could be the program's. */
  givesResult: boolean;
  depth: number;
  visit(node: AnyNode, use?: Use): void;
}

export const isInTemplate = ({ start }: { start: number }, { template }: Findings): boolean =>
  template !== undefined && start >= template.start;

/** Whether the framework must see an assignment to this member as it is written. */
export function isWatched(
  target: AnyNode,
  scope: Scope,
  { embedding, program }: Findings,
): boolean {
  const root = embedding?.watched && rootOf(target);
  if (root?.type !== "Identifier" || !embedding!.watched!.test(root.name)) return false;
  return (scope.find(root.name)?.scope.owner ?? program) === program;
}

/** Opens a scope, and gives the one to go back to. */
export function enter(
  node: AnyNode,
  walk: Walk,
  environment: Environment = walk.scope.environment,
): Scope {
  const outer = walk.scope;
  walk.scopes.push((walk.scope = new Scope(node, outer, environment)));
  return outer;
}

type Surrounding = "arrow" | "initializer" | "restricted" | "step";

/** Visits a node as a site that matters only if there are others in it. */
export function visitAround(kind: Surrounding, node: AnyNode, use: Use, walk: Walk): void {
  const count = walk.sites.push({ kind, node, scope: walk.scope, use });
  walk.visit(node, use);
  if (walk.sites.length === count) walk.sites.pop();
}

/**
 * The links of `a + b + c` or `a.b().c`, from left to right. The tree nests them, but their author
 * sees a flat chain, so they are visited in a loop and do not count as nesting.
 */
export function spineOf<T extends AnyNode>(
  last: T,
  before: (link: T, walk: Walk) => T | undefined,
  walk: Walk,
): T[] {
  let length = 1;
  for (let link = before(last, walk); link; link = before(link, walk)) length++;
  if (length === 1) return [last];
  // oxlint-disable-next-line no-new-array -- exact size: V8 gives a list that grows room for 17
  const links = new Array<T>(length);
  for (let link = last, i = length - 1; i >= 0; link = before(link, walk)!) links[i--] = link;
  if (length > MAX_CHAIN) throw walk.source.error(problems.tooDeep(), links[MAX_CHAIN - 1].end);
  return links;
}
