// Macros run first, from text to text. The other rewrites then see the result as ordinary source,
// through a Source that still reports the places as written.
import { collectDirectives, type Directives } from "../directives/collect.js";
import { OverlitError, problems } from "../errors.js";
import { parse, type Parsed } from "../parse/index.js";
import { Source } from "../source.js";
import type { CompileOptions } from "../types.js";
import { Printer } from "./print.js";
import { runMacros } from "./run.js";
import { Tree } from "./tree.js";

export function usesMacros({ starting, written }: Directives): boolean {
  const steps = [...starting, ...[...written.values()].flatMap((directive) => directive.steps)];
  return steps.some((step) => step !== "clear" && step.keyword === "macros");
}

export function expandMacros(
  source: Source,
  options: CompileOptions,
): { source: Source; parsed: Parsed } {
  const written = parse(source, { ...options, dropsParentheses: true });
  const { program, directives } = written;
  const tree = new Tree(written, source);
  const printer = new Printer(tree);
  try {
    printer.printInPlace(
      runMacros(tree, collectDirectives(directives, source, options), options),
      program,
    );
  } catch (error) {
    throw error instanceof RangeError ? source.error(problems.tooDeep(), tree.lastSeen) : error;
  }

  const { text, toOriginal } = printer.finish();
  const expanded = new Source(source.file, text, source.original, toOriginal);
  // The file was sound before, so what is wrong now is a macro's doing.
  const blame = (detail: string, offset: number): OverlitError =>
    source.error(problems.badNode(tree.macroAt(offset), detail), offset);
  let parsed: Parsed;
  try {
    parsed = parse(expanded, { ...options, undecodable: [] });
  } catch (error) {
    if (!(error instanceof OverlitError) || error.code !== "OVERLIT_SYNTAX") throw error;
    const detail = error.message.split("\n")[0].replace(/^.*?:\d+:\d+: /, "");
    throw blame(`its code does not parse (${detail})`, source.offsetOf(error));
  }
  const moved = parsed.directives.find((node) => Object(node).directive === undefined);
  if (moved)
    throw blame("this directive is no longer at the top of its function", toOriginal(moved.start));
  return { source: expanded, parsed };
}
