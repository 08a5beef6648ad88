import type { Span } from "../directives/expand.js";
import type { Format } from "../types.js";
import type { Parsed } from "./parsed.js";

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const SCRIPT_TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|<!--.*|-->.*)*/y;

/** The offset of the next token, where an operator or an operand is due. */
export function skipTrivia(text: string, offset: number, format: Format): number {
  const trivia = format === "module" ? TRIVIA : SCRIPT_TRIVIA;
  trivia.lastIndex = offset;
  trivia.test(text);
  return trivia.lastIndex;
}

/** An operator's token, which follows an operand. */
export function tokenAfter(operand: Span, operator: string, file: Parsed): Span {
  const start = skipTrivia(file.source.text, operand.end, file.format);
  return { start, end: start + operator.length };
}

const CAST = /^\/\*\*[\s*]*@(type|satisfies)\b[^]*\*\/\s*$/;

/** Where the JSDoc cast before a parenthesis starts, or else the offset itself. */
export function castBefore(text: string, offset: number): number {
  if (text[offset] !== "(") return offset;
  let end = offset;
  while (/\s/.test(text[end - 1] ?? "")) end--;
  if (!text.endsWith("*/", end)) return offset;
  const comment = text.lastIndexOf("/*", end - 3);
  return CAST.test(text.slice(comment, offset)) ? comment : offset;
}
