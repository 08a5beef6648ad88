// Macros run first, from text to text. The other rewrites then see the result as ordinary source,
// through a Source that still reports the places as written.
import { collectDirectives, type Directives } from "../../directives/collect.js";
import { OverlitError, problems } from "../../errors.js";
import { parse, type Parsed } from "../../parse.js";
import { Source } from "../../source.js";
import type { CompileOptions } from "../../types.js";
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
  const { program, directives, nativeMarks } = parse(source, {
    ...options,
    dropsParentheses: true,
  });
  const tree = new Tree(program, source, nativeMarks);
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
  try {
    return { source: expanded, parsed: parse(expanded, { ...options, undecodable: [] }) };
  } catch (error) {
    if (!(error instanceof OverlitError) || error.code !== "OVERLIT_SYNTAX") throw error;
    // The file parsed before, so this is a macro's doing.
    const offset = source.offsetOf(error);
    const detail = error.message.split("\n")[0].replace(/^.*?:\d+:\d+: /, "");
    throw source.error(
      problems.badNode(tree.macroAt(offset), `its code does not parse (${detail})`),
      offset,
    );
  }
}
