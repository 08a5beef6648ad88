// Macros run first, from text to text. The other rewrites then see the result as ordinary source,
// through a Source that still reports the places as written.
import { readDirectives, type SourceFile } from "../directives/collect.js";
import { OverlitError, problems } from "../errors.js";
import { parse, type Parsed } from "../parse/index.js";
import { Source } from "../source.js";
import type { CompileOptions } from "../types.js";
import { Printer } from "./print.js";
import { runMacros } from "./run.js";
import { Tree } from "./tree.js";

/** Gives the file back if it has no macros. */
export function expandMacros(file: SourceFile, given: CompileOptions): SourceFile {
  const { source, format } = file;
  if (!file.directives.bindings.some(({ keyword }) => keyword === "macros")) return file;
  const options = { ...given, format };
  const written = parse(source, { ...options, dropsParentheses: true });
  const tree = new Tree(written);
  const printer = new Printer(tree);
  try {
    printer.printInPlace(runMacros(tree, readDirectives(written, options).directives, options));
  } catch (error) {
    throw error instanceof RangeError ? source.error(problems.tooDeep(), tree.lastSeen) : error;
  }

  const { text, toOriginal } = printer.finish();
  const toWritten = (at: number): number => source.toOriginal?.(toOriginal(at)) ?? toOriginal(at);
  const expanded = new Source(source.file, text, source.original, toWritten);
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
  const moved = parsed.wouldBe.find((node) => Object(node).directive === undefined);
  if (moved)
    throw blame("this directive is no longer at the top of its function", toOriginal(moved.start));
  return readDirectives(parsed, options);
}
