import type { ExpressionStatement, Program, PropertyDefinition } from "acorn";
import type MagicString from "magic-string";
import type { Source } from "../source.js";
import type { Syntax } from "../syntax.js";
import type { CompileOptions, Format } from "../types.js";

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
