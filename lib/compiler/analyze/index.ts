// The one reading of a file. It finds the sites, and knows all that the writers may ask about them.
import type { ExpressionStatement } from "acorn";
import { stepsIn, type SourceFile } from "../directives/collect.js";
import { NATIVE, layer } from "../directives/environment.js";
import { hasTypes } from "../syntax.js";
import type { CompileOptions } from "../types.js";
import { Enums } from "./enums.js";
import { visitProgram } from "./find-bodies.js";
import { checkFileVariables, fileVariablesOf } from "./file-variables.js";
import { Scope } from "./scopes.js";
import type { Findings, Walk } from "./state.js";
import { Variables } from "./variables.js";
import { visit } from "./walk.js";

export interface Analysis extends Findings {
  readonly top: Scope;
  readonly prologue: ExpressionStatement[];
}

/** `checker` asks for the sites of the checker's text. */
export function analyze(
  file: SourceFile,
  options: CompileOptions,
  checker?: Pick<Walk, "openDots">,
): Analysis {
  const { source, program, syntax, directives } = file;
  const { snippet, embedding } = options;
  const steps = [...directives.starting, ...stepsIn(program.body, directives)];
  const top = new Scope(program, undefined, layer(NATIVE, steps));
  const spared = new Set<never>();
  const walk: Walk = {
    ...file,
    sites: [],
    boundScopes: steps.length > 0 ? [top] : [],
    scopes: [],
    spared,
    variables: new Variables(spared, snippet ? "snippet" : embedding && "component"),
    constructors: new Set(),
    exportNames: [],
    errors: [],
    needsTransform: undefined,
    hasTypes: hasTypes(syntax),
    snippet,
    embedding,
    template: embedding && program.body.findLast(({ type }) => type === "BlockStatement"),
    isForChecker: checker !== undefined,
    openDots: checker?.openDots ?? new Map(),
    enums: new Enums(source, options.constEnums),
    fileVariables: fileVariablesOf(directives.bindings),
    outOfReach: new Set(),
    scope: top,
    canDeclare: !embedding,
    detached: undefined,
    givesResult: true,
    depth: 0,
    visit,
  };
  checkFileVariables(walk);
  const prologue = visitProgram(program, walk);
  walk.errors.push(...walk.enums.mistakes(walk.variables));
  return { ...walk, top, prologue };
}
