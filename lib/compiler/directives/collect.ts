import type { AnyNode, ExpressionStatement, Literal } from "acorn";
import { isTypeOnly, unwrap } from "../ast.js";
import { problems, type Problem } from "../errors.js";
import { obtain } from "../maps.js";
import type { Parsed, WouldBeDirective } from "../parse/index.js";
import type { CompileOptions } from "../types.js";
import { expandDirective, type Binding, type Span, type Step } from "./expand.js";
import { intendedDirective, keywordOf } from "./sniff.js";

/** Everything that a file asks for. */
export interface Directives {
  starting: Step[];
  written: Map<AnyNode, { text: string; span: Span; steps: Step[] }>;
  /** All that those bind, used or not. */
  bindings: Binding[];
}

/** A parsed file, with its directives read. */
export interface SourceFile extends Parsed {
  readonly directives: Directives;
}

/** Checks and expands the starting clauses, and the statements that the parser took for directives. */
export function readDirectives(
  parsed: Parsed,
  { filename, lookup, ownDialects, directives = [] }: CompileOptions,
): SourceFile {
  const { source, wouldBe } = parsed;
  // Many functions of a file may have the same directive, so each text is expanded once.
  const expanded = new Map<string, Step[]>();
  function expand(text: string, directive?: Span): Step[] {
    const fail = (problem: Problem): never => {
      throw source.error(problem, directive?.start ?? 0);
    };
    const steps = obtain(expanded, text, () => expandDirective(text, { filename, lookup, fail }));
    return steps.map((step) => (step === "clear" ? step : { ...step, directive }));
  }

  const starting = directives.flatMap((text) => expand(text));
  const written: Directives["written"] = new Map();
  for (const statement of wouldBe) {
    const { start } = statement;
    if (statement.type !== "ExpressionStatement" || statement.directive === undefined)
      throw source.error(whyNoDirective(statement), start);
    const expression = statement.expression as Literal;
    const text = String(expression.value);
    if (!keywordOf(text))
      throw source.error(
        problems.unknownDirective(text, intendedDirective(text, ownDialects)!),
        start,
      );
    const span = { start, end: expression.end };
    written.set(statement, { text, span, steps: expand(text, span) });
  }
  const steps = [starting, ...[...written.values()].map((each) => each.steps)].flat();
  const bindings = steps.filter((step) => step !== "clear");
  return { ...parsed, directives: { starting, written, bindings } };
}

function whyNoDirective(statement: WouldBeDirective): Problem {
  if (statement.type !== "ExpressionStatement") return problems.misplacedDirective();
  const { expression } = statement;
  const malformed = (detail: string): Problem =>
    problems.malformedDirective(detail, "use dialect decimal");
  if (unwrap(expression).type === "TemplateLiteral")
    return malformed("a template is never a directive");
  if (expression.type === "Literal") return problems.misplacedDirective();
  if (expression.type === "ParenthesizedExpression" && unwrap(expression).type === "Literal")
    return problems.misplacedDirective(true);
  return malformed("it must be one string, with nothing after it but a semicolon");
}

/** The directive prologue of a body. Types may stand among it. */
export function prologueOf(body: readonly AnyNode[]): ExpressionStatement[] {
  const prologue: ExpressionStatement[] = [];
  for (const statement of body) {
    if (statement.type === "ExpressionStatement" && statement.directive !== undefined)
      prologue.push(statement);
    else if (!isTypeOnly(statement)) break;
  }
  return prologue;
}

/** What the directives at the top of a body bind. */
export function stepsIn(body: readonly AnyNode[], { written }: Directives): Step[] {
  if (written.size === 0) return [];
  return prologueOf(body).flatMap((statement) => written.get(statement)?.steps ?? []);
}
