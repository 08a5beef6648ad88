import { tokTypes, tokenizer, type ExpressionStatement, type Options, type Program } from "acorn";
import type MagicString from "magic-string";
import { intendedDirective } from "../directives/sniff.js";
import { OverlitError, problems, type Problem } from "../errors.js";
import { MAX_CHARACTERS, MAX_TOKENS } from "../limits.js";
import { DirectiveParser, TOO_MANY_TOKENS } from "./acorn.js";
import type { Source } from "../source.js";
import type { CompileOptions, Format } from "../types.js";

export interface Parsed {
  program: Program;
  format: Format;
  directives: ExpressionStatement[];
  editable: MagicString;
  /** The offsets of the tokens that follow an `@native` comment. */
  nativeMarks: Set<number>;
}

type ParseOptions = Pick<CompileOptions, "format" | "undecodable" | "snippet"> & {
  /** Gives standard ESTree. The rewrites keep parentheses as nodes, to know where operands end. */
  dropsParentheses?: boolean;
};

/** With no format, CommonJS is tried first, as Node does. */
export function parse(source: Source, options: ParseOptions): Parsed {
  if (source.text.length > MAX_CHARACTERS) {
    throw source.error(problems.tooLarge(MAX_CHARACTERS, "characters"), MAX_CHARACTERS);
  }
  if (options.format) return parseAs(options.format, source, options);
  const errors: OverlitError[] = [];
  for (const format of ["commonjs", "module"] as const) {
    try {
      return parseAs(format, source, options);
    } catch (error) {
      if (!(error instanceof OverlitError)) throw error;
      errors.push(error);
    }
  }
  // The reading that got further is the likelier one.
  throw errors.toSorted((a, b) => b.line - a.line || b.column - a.column)[0];
}

function parseAs(format: Format, source: Source, options: ParseOptions): Parsed {
  const { text } = source;
  const nativeMarks = new Set<number>();
  const stray = new Set(options.undecodable?.filter((offset) => text[offset] === "\uFFFD"));
  const onComment = (isBlock: boolean, comment: string, start: number, end: number): void => {
    if (isBlock && /^[\s*]*@native[\s*]*$/.test(comment)) {
      let marked = skipTrivia(text, end, format);
      while (text[marked] === "(") marked = skipTrivia(text, marked + 1, format);
      nativeMarks.add(marked);
    }
    for (let offset = start; stray.size > 0 && offset < end; offset++) stray.delete(offset);
  };
  const settings: Options = {
    ecmaVersion: "latest",
    sourceType: options.snippet ? "script" : format,
    allowAwaitOutsideFunction: format === "module" || options.snippet !== undefined,
    preserveParens: !options.dropsParentheses,
    onComment: stray.size > 0 || text.includes("@native") ? onComment : undefined,
  };

  const parser = new DirectiveParser(settings, text);
  let program: Program;
  try {
    program = parser.parse();
  } catch (error) {
    const { pos = parser.start, raisedAt = pos, message } = error as Error & Record<string, number>;
    const [first = Infinity] = stray;
    if (first <= raisedAt) throw source.error(problems.encoding(), first);
    if (error instanceof SyntaxError) throw source.error(explain(message, text, pos), pos);
    throw error instanceof RangeError ? source.error(problems.tooDeep(), pos) : error;
  }
  for (const offset of stray) throw source.error(problems.encoding(), offset);
  return { program, format, directives: parser.directives, editable: parser.editable, nativeMarks };
}

function explain(acornMessage: string, text: string, offset: number): Problem {
  const message = acornMessage.replace(/ \(\d+:\d+\)$/, "");
  if (message === TOO_MANY_TOKENS) return problems.tooLarge(MAX_TOKENS, "tokens");
  if (/Maximum call stack|Stack overflow/.test(message)) return problems.tooDeep();
  if (message.includes("sourceType: module") || message.includes("outside a module")) {
    const wayOut =
      'Use import() or require(). Or, to make a file an ES module, name it .mjs or set "type": "module".';
    return problems.syntax("this syntax works only in an ES module", wayOut);
  }
  if (message === "Unexpected token" && offset >= text.length) {
    return problems.syntax(
      "Unexpected end of input",
      "Close the bracket or finish the statement that is open.",
    );
  }
  if (message === "Unexpected token" && /^<[A-Za-z>]/.test(text.slice(offset, offset + 2))) {
    return problems.syntax(
      message,
      "overlit does not read JSX, not even in .jsx2 files. Keep JSX in a file of its own.",
    );
  }
  return problems.syntax(message);
}

const TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
const SCRIPT_TRIVIA = /(?:\s+|\/\/.*|\/\*[^]*?\*\/|<!--.*|-->.*)*/y;

/** The offset of the next token, where an operator or an operand is due. */
export function skipTrivia(text: string, offset: number, format: Format): number {
  const trivia = format === "module" ? TRIVIA : SCRIPT_TRIVIA;
  trivia.lastIndex = offset;
  trivia.test(text);
  return trivia.lastIndex;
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
