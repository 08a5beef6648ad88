import { tokTypes, tokenizer } from "acorn";
import { intendedDirective } from "../directives/sniff.js";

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
