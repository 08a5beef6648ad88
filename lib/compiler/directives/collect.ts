import type { AnyNode, ExpressionStatement } from "acorn";
import { problems } from "../errors.js";
import type { Source } from "../source.js";
import type { CompileOptions } from "../types.js";
import { expandDirective, type Span, type Step } from "./expand.js";

/** Everything that a file asks for. */
export interface Directives {
  starting: Step[];
  written: Map<AnyNode, { text: string; span: Span; steps: Step[] }>;
}

/** Checks and expands the starting clauses, and the statements that the parser took for directives. */
export function collectDirectives(
  statements: readonly ExpressionStatement[],
  source: Source,
  { filename, host, directives = [] }: CompileOptions,
): Directives {
  const expand = (text: string, directive?: Span): Step[] =>
    expandDirective(text, {
      filename,
      host,
      directive,
      fail(problem) {
        throw source.error(problem, directive?.start ?? 0);
      },
    });

  const starting = directives.flatMap((text) => expand(text));
  const written: Directives["written"] = new Map();
  for (const statement of statements) {
    const { expression, start } = statement;
    if (expression.type !== "Literal") {
      const detail = "a template is never a directive";
      throw source.error(problems.malformedDirective(detail, "use dialect decimal"), start);
    }
    if (statement.directive === undefined) throw source.error(problems.misplacedDirective(), start);
    const text = String(expression.value);
    const span = { start, end: expression.end };
    written.set(statement, { text, span, steps: expand(text, span) });
  }
  return { starting, written };
}

/** The directive prologue of a body. */
export function prologueOf(body: readonly AnyNode[]): ExpressionStatement[] {
  const prologue: ExpressionStatement[] = [];
  for (const statement of body) {
    if (statement.type !== "ExpressionStatement" || statement.directive === undefined) break;
    prologue.push(statement);
  }
  return prologue;
}

/** What the directives at the top of a body bind. */
export function stepsIn(body: readonly AnyNode[], { written }: Directives): Step[] {
  if (written.size === 0) return [];
  return prologueOf(body).flatMap((statement) => written.get(statement)?.steps ?? []);
}
