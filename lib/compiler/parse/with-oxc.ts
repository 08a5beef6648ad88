// TypeScript and JSX, read by oxc into the same shape that acorn gives JavaScript.
import type { AnyNode, AssignmentExpression, Program } from "acorn";
import MagicString from "magic-string";
import { decoratorsOf, isTypeOnly, traverse } from "../ast.js";
import { isWouldBeDirective } from "../directives/would-be.js";
import { problems, type Problem } from "../errors.js";
import type { Source } from "../source.js";
import { hasTags, type Syntax } from "../syntax.js";
import type { Format } from "../types.js";
import { isNameClash } from "./directive-parser.js";
import type { ParseOptions, Parsed, WouldBeDirective } from "./index.js";
import { Comments, skipTrivia } from "./trivia.js";

export function parseWithOxc(
  source: Source,
  syntax: Syntax,
  format: Format,
  options: ParseOptions,
): Parsed {
  const { text } = source;
  const settings = { lang: syntax, sourceType: format, preserveParens: !options.dropsParentheses };
  const result = options.oxc!()(source, settings);

  const comments = new Comments(source, format, options.undecodable);
  if (comments.matter) {
    for (const { type, value, start, end } of result.comments)
      comments.note(type === "Block", value, start, end);
  }
  const error = result.errors.find(
    ({ severity, message }) => severity === "Error" && !(options.embedding && isNameClash(message)),
  );
  if (error) {
    const offset = error.labels[0]?.start ?? 0;
    // A parse that fails keeps no comments, so only bytes at the error itself can be blamed.
    if (text[offset] === "\uFFFD") comments.checkEncoding(offset);
    throw source.error(explain(error.message, text, offset, syntax), offset);
  }
  comments.checkEncoding();

  const program = result.program as Program;
  const declaration = format === "commonjs" && program.body.find(isImportOrExport);
  if (declaration) throw source.error(problems.moduleSyntax(), declaration.start);
  const wouldBe: WouldBeDirective[] = [];
  traverse(program, (node) => {
    if (isWouldBeDirective(node, text, options.ownDialects)) wouldBe.push(node);
    normalize(node, text);
    if (node.type === "AssignmentExpression" && !options.dropsParentheses)
      restoreParentheses(node, text);
  });
  wouldBe.sort((a, b) => a.start - b.start);
  const { nativeMarks } = comments;
  return { source, program, syntax, format, wouldBe, editable: new MagicString(text), nativeMarks };
}

function explain(message: string, text: string, offset: number, syntax: Syntax): Problem {
  if (/outside a module|top levels? of (a )?module/.test(message)) return problems.moduleSyntax();
  if (offset >= text.length) return problems.unfinished();
  const line = text.slice(text.lastIndexOf("\n", offset) + 1, offset + 200).split("\n")[0];
  if (!hasTags(syntax) && /<\/[\w.]*>|\/>/.test(line)) return problems.strayTag();
  return problems.syntax(message, "Correct the code here, or just before.");
}

const isImportOrExport = (node: AnyNode): boolean =>
  /^(Import|Export).*Declaration$/.test(node.type) && !isTypeOnly(node);

function normalize(node: AnyNode, text: string): void {
  // A node starts at its first decorator, even one before `export` or before a parameter.
  const owner = "declaration" in node ? node.declaration : node;
  const first = owner && decoratorsOf(owner)[0];
  if (first && first.start < node.start) node.start = first.start;

  if (node.type === "Program") markPrologue(node.body, text);
  else if ("params" in node && node.body?.type === "BlockStatement")
    markPrologue(node.body.body, text);
  else if (node.type === "TSModuleBlock")
    for (const each of node.body) Object(each).directive = undefined;
  else if (node.type === "ExpressionStatement") node.directive ??= undefined;
}

/** Types are gone before the code runs, so a string that follows only types is a directive. */
function markPrologue(body: readonly AnyNode[], text: string): void {
  for (const statement of body) {
    if (isTypeOnly(statement)) continue;
    if (statement.type !== "ExpressionStatement" || statement.expression.type !== "Literal") return;
    if (!/["']/.test(text[statement.start])) return;
    statement.directive = text.slice(statement.start + 1, statement.expression.end - 1);
  }
}

/** oxc keeps no parentheses around the target of `(a) += 1`. */
function restoreParentheses(node: AssignmentExpression, text: string): void {
  const { start, left: expression } = node;
  if (text[start] !== "(" || expression.start === start) return;
  let { end } = expression;
  for (let next; text[(next = skipTrivia(text, end, "module"))] === ")";) end = next + 1;
  node.left = { type: "ParenthesizedExpression", start, end, expression } as any;
}
