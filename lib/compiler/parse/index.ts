import type { ExpressionStatement, Program, PropertyDefinition } from "acorn";
import type MagicString from "magic-string";
import { declare } from "../analyze/declared-names.js";
import { OverlitError, problems } from "../errors.js";
import { MAX_CHARACTERS } from "../limits.js";
import type { Source } from "../source.js";
import { isPlainJavaScript, syntaxOf, type Syntax } from "../syntax.js";
import type { CompileOptions, Format } from "../types.js";
import { mayHoldTags, parseWithAcorn } from "./with-acorn.js";
import { parseWithOxc } from "./with-oxc.js";

/** A statement that is a directive or a slip for one, or a class field that was meant as one. */
export type WouldBeDirective = ExpressionStatement | PropertyDefinition;

export interface Parsed {
  source: Source;
  program: Program;
  syntax: Syntax;
  format: Format;
  /** In the order written, wherever they stand. */
  wouldBe: WouldBeDirective[];
  editable: MagicString;
  /** The offsets of the literals that stay native, with all the literals inside them. */
  nativeMarks: Set<number>;
}

export interface ParseOptions extends Omit<CompileOptions, "filename"> {
  /** Gives standard ESTree. The rewrites keep parentheses as nodes, to know where operands end. */
  dropsParentheses?: boolean;
}

type Reading = [syntax: Syntax, format: Format];

/** Tries each way in which the file may be meant, until one works. */
export function parse(source: Source, options: ParseOptions): Parsed {
  if (source.text.length > MAX_CHARACTERS) {
    throw source.error(problems.tooLarge(MAX_CHARACTERS, "characters"), MAX_CHARACTERS);
  }
  const errors: OverlitError[] = [];
  for (const [syntax, format] of readingsOf(source, options)) {
    try {
      const parsed =
        syntax === "js"
          ? parseWithAcorn(source, format, options)
          : parseWithOxc(source, syntax, format, options);
      if (options.format || !redeclaresWrapper(parsed)) return parsed;
    } catch (error) {
      if (!(error instanceof OverlitError) || error.code !== "OVERLIT_SYNTAX") throw error;
      errors.push(error);
    }
  }
  // The reading that got further is the likelier one.
  throw errors.toSorted((a, b) => b.line - a.line || b.column - a.column)[0];
}

/** With no format, CommonJS comes first, as in Node. A tool that follows may allow more than Node does. */
function* readingsOf(
  { file, text }: Source,
  { format, erase, syntax = syntaxOf(file) }: ParseOptions,
): Generator<Reading> {
  const isLenient = erase === false;
  const formats: Format[] = [format ?? "commonjs"];
  if (formats[0] === "commonjs" && (!format || isLenient)) formats.push("module");
  for (const each of formats) yield [syntax, each];
  if (isLenient && isPlainJavaScript(file) && mayHoldTags(text)) {
    for (const each of formats) yield ["jsx", each];
  }
}

const WRAPPER = /^(require|module|exports|__filename|__dirname)$/;

/** CommonJS cannot say `const module`, so Node takes such a file for an ES module. */
function redeclaresWrapper({ program, format }: Parsed): boolean {
  let isRedeclared = false;
  for (const node of format === "commonjs" ? program.body : []) {
    const isLexical =
      node.type === "ClassDeclaration" ||
      (node.type === "VariableDeclaration" && node.kind !== "var");
    if (isLexical) declare(node, (name) => (isRedeclared ||= WRAPPER.test(name)));
  }
  return isRedeclared;
}
