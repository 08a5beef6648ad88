// The compiler: a pure, synchronous function from text to text.
import { analyze, type Analysis } from "./analyze/index.js";
import { findSpecifiers, type Specifier } from "./analyze/specifiers.js";
import { readDirectives } from "./directives/collect.js";
import { emit, type Compiled } from "./emit/index.js";
import { expandMacros } from "./macros/index.js";
import { parse } from "./parse/index.js";
import { parseIfOptedIn } from "./parse/opted-in.js";
import { rewrite } from "./rewrite/index.js";
import { Source, sourceOf } from "./source.js";
import type { CompileOptions } from "./types.js";

export type { Compiled };
export { pointSpecifiers } from "./emit/respell.js";

/** Returns null if the text has not opted in. */
export function compile(text: string, options: CompileOptions): Compiled | null {
  const parsed = parseIfOptedIn(sourceOf(text, options), options);
  if (!parsed) return null;
  const analysis = analyze(expandMacros(readDirectives(parsed, options), options), options);
  if (analysis.errors.length > 0) throw analysis.errors[0];
  return emit(rewrite(analysis, options), options);
}

/** What a text holds as it is written, whether or not it has opted in. No macro runs. */
export function survey(text: string, options: CompileOptions): Analysis {
  const source = sourceOf(text, options);
  const parsed = parseIfOptedIn(source, options);
  if (parsed) return analyze(readDirectives(parsed, options), options);
  // To the tool that runs such a file, bad bytes and directives are no mistake.
  const native = { ...options, directives: [], undecodable: [] };
  return analyze(readDirectives({ ...parse(source, native), wouldBe: [] }, native), native);
}

/** The modules that a text names, whether or not it has opted in. */
export function specifiersOf(text: string, options: CompileOptions): Specifier[] {
  const source = new Source(options.filename, text);
  return findSpecifiers(parse(source, options).program);
}
