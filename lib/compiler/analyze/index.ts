// The one reading of a file. It finds the sites, and knows all that the writers may ask about them.
import type { ExpressionStatement } from "acorn";
import { collectDirectives, stepsIn } from "../directives/collect.js";
import { NATIVE, layer } from "../directives/environment.js";
import type { Parsed } from "../parse/index.js";
import { hasTypes } from "../syntax.js";
import type { CompileOptions } from "../types.js";
import { Enums } from "./enums.js";
import { visitProgram } from "./find-bodies.js";
import { checkOwnNames, isOwn } from "./own-names.js";
import { Scope } from "./scopes.js";
import type { OpenDot } from "./sites.js";
import type { Findings, Walk } from "./state.js";
import { Variables } from "./variables.js";
import { visit } from "./walk.js";

export interface Analysis extends Findings {
  readonly top: Scope;
  readonly prologue: ExpressionStatement[];
}

/** With `openDots`, it finds the checker's sites too. */
export function analyze(
  parsed: Parsed,
  options: CompileOptions,
  openDots?: Map<number, OpenDot>,
): Analysis {
  const { source, program, syntax } = parsed;
  const { snippet } = options;
  const directives = collectDirectives(parsed, options);
  const steps = [...directives.starting, ...stepsIn(program.body, directives)];
  const top = new Scope(program, undefined, layer(NATIVE, steps));
  const spared = new Set<never>();
  const walk: Walk = {
    ...parsed,
    sites: [],
    boundScopes: steps.length > 0 ? [top] : [],
    spared,
    variables: new Variables(spared, snippet !== undefined),
    constructors: new Set(),
    exportNames: [],
    errors: [],
    foreign: undefined,
    hasTypes: hasTypes(syntax),
    directives,
    snippet,
    openDots,
    enums: new Enums(options.constEnums),
    ownBindings: directives.bindings.filter(isOwn),
    outOfReach: [],
    scope: top,
    canDeclare: true,
    givesResult: true,
    depth: 0,
    visit,
  };
  checkOwnNames(walk);
  const prologue = visitProgram(program, walk);
  walk.errors.push(...walk.enums.mistakes(walk.variables, source));
  return { ...walk, top, prologue };
}
