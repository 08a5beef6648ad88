import { tokTypes, tokenizer } from "acorn";
import { intendedDirective, isCompiled, mayHoldDirective } from "../directives/sniff.js";
import type { Source } from "../source.js";
import type { CompileOptions } from "../types.js";
import { parse, type Parsed } from "./index.js";

/** Gives nothing for a text that has not opted in, or is compiled already. */
export function parseIfOptedIn(source: Source, options: CompileOptions): Parsed | undefined {
  const { text } = source;
  if (isCompiled(text)) return undefined;
  if (options.directives?.length || options.snippet) return parse(source, options);
  if (!mayHoldDirective(text, options.ownDialects)) return undefined;
  try {
    const parsed = parse(source, options);
    return parsed.wouldBe.length > 0 ? parsed : undefined;
  } catch (error) {
    if (holdsDirectiveToken(text)) throw error;
    return undefined;
  }
}

/**
 * Whether text that does not parse has a directive among its tokens. If not, it only mentions one,
 * and is some other tool's business.
 */
export function holdsDirectiveToken(text: string): boolean {
  let mayStart = true;
  try {
    for (const { type, start, end } of tokenizer(text, { ecmaVersion: "latest" })) {
      if (
        type === tokTypes.string &&
        mayStart &&
        intendedDirective(text.slice(start + 1, end - 1))
      ) {
        if (/^[ \t]*($|[;}/\r\n])/.test(text.slice(end, end + 80))) return true;
      }
      mayStart = [tokTypes.semi, tokTypes.braceL, tokTypes.braceR, tokTypes.string].includes(type);
    }
  } catch {
    // Past a token that is not JavaScript's, only the plainest case can be told.
    return /\)[^(){}]*\{\s*["']use (dialect \w|[a-z]+ *\{)/.test(text);
  }
  return false;
}
