import type { Options, Program } from "acorn";
import { problems, type Problem } from "../errors.js";
import { MAX_TOKENS } from "../limits.js";
import type { Source } from "../source.js";
import type { Format } from "../types.js";
import { DirectiveParser, TOO_MANY_TOKENS } from "./directive-parser.js";
import { Comments } from "./trivia.js";
import type { ParseOptions, Parsed } from "./index.js";

export const mayHoldTags = (text: string): boolean => /<[A-Za-z_$>]/.test(text);

export function parseWithAcorn(source: Source, format: Format, options: ParseOptions): Parsed {
  const { text } = source;
  const comments = new Comments(source, format, options.undecodable);
  const settings: Options = {
    ecmaVersion: "latest",
    sourceType: options.snippet ? "script" : format,
    allowAwaitOutsideFunction: format === "module" || options.snippet !== undefined,
    preserveParens: !options.dropsParentheses,
    onComment: comments.matter ? comments.note : undefined,
  };

  const parser = new DirectiveParser(settings, text);
  parser.ownDialects = options.ownDialects;
  parser.allowsNameClash = options.embedding !== undefined;
  let program: Program;
  try {
    program = parser.parse();
  } catch (error) {
    const { pos = parser.start, raisedAt = pos, message } = error as Error & Record<string, number>;
    comments.checkEncoding(raisedAt);
    if (error instanceof SyntaxError) throw source.error(explain(message, text, pos), pos);
    throw error instanceof RangeError ? source.error(problems.tooDeep(), pos) : error;
  }
  comments.checkEncoding();
  const { wouldBe, editable } = parser;
  const { nativeMarks } = comments;
  return { source, program, syntax: "js", format, wouldBe, editable, nativeMarks };
}

function explain(acornMessage: string, text: string, offset: number): Problem {
  const message = acornMessage.replace(/ \(\d+:\d+\)$/, "");
  if (message === TOO_MANY_TOKENS) return problems.tooLarge(MAX_TOKENS, "tokens");
  if (/Maximum call stack|Stack overflow/.test(message)) return problems.tooDeep();
  if (message.includes("sourceType: module") || message.includes("outside a module"))
    return problems.moduleSyntax();
  if (message === "Unexpected token" && offset >= text.length) {
    return problems.unfinished();
  }
  if (message === "Unexpected token" && mayHoldTags(text.slice(offset, offset + 2)))
    return problems.strayTag();
  return problems.syntax(message);
}
