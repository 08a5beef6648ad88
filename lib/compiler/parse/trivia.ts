import type { Format } from "../types.js";

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const SCRIPT_TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|<!--.*|-->.*)*/y;

/** The offset of the next token, where an operator or an operand is due. */
export function skipTrivia(text: string, offset: number, format: Format): number {
  const trivia = format === "module" ? TRIVIA : SCRIPT_TRIVIA;
  trivia.lastIndex = offset;
  trivia.test(text);
  return trivia.lastIndex;
}
