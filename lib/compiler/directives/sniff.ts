// Tells from the text alone whether a file may opt in. The loader asks this of every file, so it
// is cheap and needs no parser. It may say yes wrongly, never no.
import { nearest } from "../suggest.js";
import { BUILT_IN } from "./built-in.js";

const KEYWORDS = [
  "dialect",
  "literals",
  "operators",
  "primitives",
  "indexing",
  "extensions",
  "builtins",
  "macros",
] as const;

export type Keyword = (typeof KEYWORDS)[number];

/** Ends all compiled code, so that nothing is compiled twice. */
export const COMPILED_MARK = "//# compiledBy=overlit";

/** The comment that names a file's own map, if only comments follow it. */
export function mapCommentIn(
  text: string,
): { url: string; start: number; end: number } | undefined {
  const start = text.lastIndexOf("# sourceMappingURL=") - "//".length;
  const match =
    start >= 0 && /^\/[/*]# sourceMappingURL=([^\s*]+)(?: *\*\/)?/.exec(text.slice(start));
  if (!match) return undefined;
  const end = start + match[0].length;
  const isLast = !/\S/.test(text.slice(end).replace(/\/\/.*/g, ""));
  return isLast ? { url: match[1], start, end } : undefined;
}

export function isCompiled(text: string): boolean {
  const at = text.lastIndexOf(`\n${COMPILED_MARK}`);
  const rest = at < 0 ? "" : text.slice(at + 1 + COMPILED_MARK.length);
  return at >= 0 && /^\s*(\/\/# sourceMappingURL=\S*\s*)?$/.test(rest);
}

export function keywordOf(text: string): Keyword | undefined {
  const word = /^\s*use\s+([\w-]+)/.exec(text)?.[1];
  return KEYWORDS.find((known) => known === word);
}

/** Other tools' directives. They stay theirs, even if a package gives a dialect such a name. */
const OTHER_TOOLS =
  /^(strict|asm|client|server|cache|memo|dom|node|worker|workflow|step|gpu|native)$/;

/** How a directive starts, even a misspelled one. */
const LEAD = /^'?\s*(?:u[se](?!e strict['"`]|er)|dialect\s)/i;

/** The start of the directive that a string is, or that its author seems to have meant. */
export function intendedDirective(
  text: string,
  ownDialects: readonly string[] = [],
): string | undefined {
  const names = [...BUILT_IN.keys(), ...ownDialects].filter((name) => !OTHER_TOOLS.test(name));
  const [, word, rest] = /^\s*use[\s:_-]*([\w-]+)\s*([^]*)/i.exec(text) ?? [];
  if (word && !OTHER_TOOLS.test(word)) {
    const keyword = nearest(word, KEYWORDS, rest ? 2 : 1);
    if (keyword) return `use ${keyword}`;
    if (/^\{[^}]*\}\s*from\b/.test(rest)) return `use ${nearest(word, KEYWORDS) ?? "literals"}`;
    // A short word is near many others by chance, so it must match more closely.
    const dialect = nearest(word, names, word.length > 6 ? 2 : Number(word.length > 4));
    const isAlone =
      /^(from\s*["'].*|\.js)?[\s;]*$/.test(rest) || names.includes(rest.replace(/^,\s*/, ""));
    if (dialect && isAlone) return `use dialect ${dialect}`;
    if (/^overlit$/i.test(word) && !rest) return "use dialect dict";
  }

  // In any order: "use the decimal dialect", "use client; use dialect decimal", "use overlit/decimal".
  const words = text.length < 80 && LEAD.test(text) ? text.split(/\W+/).filter(Boolean) : [];
  const named =
    words.length <= 5 &&
    words.some((each) => /^(dialect|overlit)$/i.test(each)) &&
    words.find((each) => names.includes(each));
  return named ? `use dialect ${named}` : undefined;
}

const OPENINGS = new RegExp(`(["'\`])${LEAD.source.slice(1)}`, "gi");

export function mayHoldDirective(text: string, ownDialects?: readonly string[]): boolean {
  OPENINGS.lastIndex = 0;
  for (let match; (match = OPENINGS.exec(text));) {
    const end = text.indexOf(match[1], OPENINGS.lastIndex);
    const content = text.slice(match.index + 1, end < 0 ? undefined : end);
    const spaced = content.slice(0, 2000).replace(/\\(x20|u00[2a]0|[nt]|\r?\n)/gi, " ");
    if (intendedDirective(spaced, ownDialects) && mayStartStatement(text, match.index)) return true;
  }
  return false;
}

function mayStartStatement(text: string, offset: number): boolean {
  const before = text.slice(Math.max(0, offset - 200), offset);
  const lines = before.split(/[\n\r\u2028\u2029]/);
  const line = lines.at(-1)!;
  const isWholeLine = lines.length > 1 || offset <= 200;
  if (isWholeLine && /^\s*(\/\/|\*)[^{`]*$/.test(line) && !line.includes("*/")) return false;
  // It may be in parentheses, or follow another directive and a comma.
  return /(^|[;{}):/]|else|do|use \w+["']\s*,)[\s(]*$/.test(line);
}
