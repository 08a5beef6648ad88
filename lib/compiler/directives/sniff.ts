// Tells from the text alone whether a file may opt in. The loader asks this of every file, so it
// is cheap and needs no parser. It may say yes wrongly, never no.
import { nearest } from "../suggest.js";
import { BUILT_IN } from "./built-in.js";

export const KEYWORDS = [
  "dialect",
  "literals",
  "operators",
  "primitives",
  "extensions",
  "builtins",
  "macros",
] as const;

export type Keyword = (typeof KEYWORDS)[number];

/** Ends all compiled code, so that nothing is compiled twice. */
export const COMPILED_MARK = "//# compiledBy=overlit";

export function isCompiled(text: string): boolean {
  const at = text.lastIndexOf(`\n${COMPILED_MARK}`);
  const rest = at < 0 ? "" : text.slice(at + 1 + COMPILED_MARK.length);
  return at >= 0 && /^\s*(\/\/# sourceMappingURL=\S*\s*)?$/.test(rest);
}

/** The directive that a string is, or is a slip for, as far as its keyword. */
export function intendedDirective(text: string): string | undefined {
  const [head = "", word = ""] = /^\s*use\s+([\w-]+)\s*/i.exec(text) ?? [];
  if (!head) return undefined;
  const rest = text.slice(head.length);
  const keyword = nearest(word, KEYWORDS, rest ? 2 : 0);
  if (keyword) return `use ${keyword}`;
  if (!rest && word !== "native" && BUILT_IN.has(word)) return `use dialect ${word}`;
  return /^\{[^}]*\}\s*from\b/.test(rest)
    ? `use ${nearest(word, KEYWORDS) ?? "literals"}`
    : undefined;
}

export function mayHoldDirective(text: string): boolean {
  const strings = /(["'`])\s*use\s(?!strict\1)/gi;
  for (let match; (match = strings.exec(text));) {
    const end = text.indexOf(match[1], strings.lastIndex);
    const content = text.slice(match.index + 1, end < 0 ? undefined : end);
    if (intendedDirective(content) && mayStartStatement(text, match.index)) return true;
  }
  return false;
}

function mayStartStatement(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 200), offset);
  const lines = before.split(/[\n\r\u2028\u2029]/);
  const line = lines.at(-1)!;
  const isWholeLine = lines.length > 1 || offset <= 200;
  if (isWholeLine && /^\s*(\/\/|\*)[^{`]*$/.test(line) && !line.includes("*/")) return false;
  return /(^|[;{}):/]|else|do)\s*$/.test(line);
}
