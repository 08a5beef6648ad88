// The compiler: a pure, synchronous function from text to text.
import { analyze } from "./analyze/index.js";
import { findSpecifiers, type Specifier } from "./analyze/specifiers.js";
import { collectDirectives } from "./directives/collect.js";
import { isCompiled, mayHoldDirective } from "./directives/sniff.js";
import { emit, type Compiled } from "./emit/index.js";
import { expandMacros, usesMacros } from "./macros/index.js";
import { parse, type Parsed } from "./parse/index.js";
import { holdsDirectiveToken } from "./parse/tokens.js";
import { rewrite } from "./rewrite/index.js";
import { Source } from "./source.js";
import type { CompileOptions } from "./types.js";

export type { Compiled };
export { pointSpecifiers } from "./emit/respell.js";

/** Returns null if the text has not opted in. */
export function compile(text: string, options: CompileOptions): Compiled | null {
  const isOptedIn = Boolean(options.directives?.length || options.snippet);
  if ((!isOptedIn && !mayHoldDirective(text, options.ownDialects)) || isCompiled(text)) return null;

  let source = new Source(options.filename, text);
  let parsed: Parsed;
  try {
    parsed = parse(source, options);
  } catch (error) {
    if (isOptedIn || holdsDirectiveToken(text)) throw error;
    return null;
  }
  if (!isOptedIn && parsed.directives.length === 0) return null;

  let directives = collectDirectives(parsed.directives, source, options);
  if (usesMacros(directives)) {
    ({ source, parsed } = expandMacros(source, { ...options, format: parsed.format }));
    directives = collectDirectives(parsed.directives, source, options);
  }

  const analysis = analyze(source, parsed, directives, options);
  if (analysis.errors.length > 0) throw analysis.errors[0];
  return emit(parsed, rewrite(source, parsed, directives, analysis, options), options);
}

/** The modules that a text names, whether or not it has opted in. */
export function specifiersOf(text: string, options: CompileOptions): Specifier[] {
  const source = new Source(options.filename, text);
  return findSpecifiers(parse(source, options).program);
}
