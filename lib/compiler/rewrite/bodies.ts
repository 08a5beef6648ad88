// Programs, functions and statement lists: where directives take effect and temporaries are declared.
import type {
  AnyNode,
  ExpressionStatement,
  Function as FunctionNode,
  Program,
  StaticBlock,
} from "acorn";
import { isTypeOnly } from "../ast.js";
import { temporariesOf, type Context, type Frame } from "./context.js";
import { prologueOf, stepsIn } from "../directives/collect.js";
import type { Step } from "../directives/expand.js";
import { NATIVE, bindingsOf, layer } from "../directives/environment.js";
import type { Edit } from "../emit/output.js";
import { resultDeclaration } from "./result.js";
import { lineBreaksOf } from "../source.js";
import { visitDecorators } from "./chains.js";

const newFrame = (givesResult = false): Frame => ({ inUse: 0, size: 0, givesResult });

export function visitProgram(node: Program, cx: Context): void {
  const { out, support, directives, snippet } = cx;
  bind(node, [...directives.starting, ...stepsIn(node.body, directives)], cx);
  if (node.body.length === 0) return;
  // At a prompt, a lone string is a value.
  const prologue = prologueOf(node.body);
  const last = prologue.at(-1);
  if (snippet && last && last === node.body.at(-1) && !directives.written.has(last)) prologue.pop();

  const separator = removeDirectives(prologue, cx);
  const at = prologue.at(-1)?.end ?? node.body[0].start;
  const first = out.close(at);
  // Each directive's imports map to it, so that Node's own errors about them show its line.
  const imports = [...directives.written.values()].map(({ span }) => ({
    span,
    edit: out.close(at, "", { start: span.start + 1, end: span.end - 1 }),
  }));
  const rest = out.close(at);

  const frame = (cx.frame = newFrame(true));
  cx.scopes.enter(node);
  visitStatements(after(prologue, node.body), cx);

  first.text = separator + support.imports.forRuntime() + support.imports.forDirective(undefined);
  for (const { span, edit } of imports) edit.text = support.imports.forDirective(span);
  rest.text = declaration(frame, cx) + resultDeclaration(cx);
  // A snippet ends with the user's last expression, whose value is wanted.
  if (snippet) rest.text += support.declarations(cx.dispatchers.describe()).join(" ");
}

export function visitFunction(node: FunctionNode & AnyNode, cx: Context): void {
  const { environment, frame, repeats } = cx;
  const { body } = node;
  if (body.type === "BlockStatement") bind(node, stepsIn(body.body, cx.directives), cx);
  cx.repeats = true;
  cx.scopes.enter(node);
  cx.frame = undefined;
  for (const param of node.params) {
    visitDecorators(param, cx);
    cx.visit(param, "write");
  }

  if (body.type === "BlockStatement") {
    visitBody(body, body.start + 1, cx);
  } else {
    // (a) => a + 1   →   (a) => { var $$0; return <a + 1> }
    const own = (cx.frame = newFrame());
    const opening = cx.out.open(body.start);
    cx.visit(body);
    if (own.size > 0) {
      opening.text = `{ ${declaration(own, cx)}return `;
      cx.out.close(body.end, " }");
    }
  }
  cx.scopes.leave();
  cx.environment = environment;
  cx.frame = frame;
  cx.repeats = repeats;
}

export function visitStaticBlock(node: StaticBlock, cx: Context): void {
  const { frame } = cx;
  if (node.body.length > 0) visitBody(node, node.body[0].start, cx);
  cx.frame = frame;
}

/**
 * A default parameter or a class field gets temporaries from an arrow function. That keeps `this`,
 * `super` and `arguments`, and neither place allows `await` or `yield`.
 *
 *     size = a + 1   →   size = (($$0, $$1) => <a + 1>)()
 */
export function visitInitializer(node: AnyNode, cx: Context): void {
  const frame = (cx.frame = newFrame());
  const opening = cx.out.open(node.start);
  cx.visit(node);
  cx.frame = undefined;
  if (frame.size === 0) return;
  opening.text = `((${temporariesOf(frame, cx)}) => (`;
  cx.out.close(node.end, "))()");
}

/** Where a rewrite touches a line break that stood for a semicolon, the semicolon is written out. */
export function visitStatements(statements: readonly AnyNode[], cx: Context): void {
  const { out, source } = cx;
  let semicolon: Edit | undefined;
  for (let i = 0; i < statements.length; i++) {
    const statement = statements[i];
    const mark = out.edits.length;
    if (!cx.hasTypes || !isTypeOnly(statement)) cx.visit(statement);
    if (semicolon && out.startsWithEdit(statement.start, mark)) semicolon.text = ";";
    const isOpen =
      i + 1 < statements.length && source.text[statement.end - 1] !== ";" && !isClosed(statement);
    semicolon = isOpen
      ? out.close(statement.end, out.endsWithEdit(statement.end) ? ";" : "")
      : undefined;
  }
}

/** Whether a statement surely ends with a brace that is not an expression's. */
function isClosed(statement: AnyNode | null | undefined): boolean {
  let last = statement;
  for (;;) {
    if (last?.type === "IfStatement") last = last.alternate ?? last.consequent;
    else if (last?.type === "ExportNamedDeclaration") last = last.declaration;
    else if (last && LOOPS.has(last.type)) last = (last as { body: AnyNode }).body;
    else return CLOSED.has(last?.type);
  }
}

const LOOPS = new Set(["ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement"]);
const CLOSED = new Set<string | undefined>([
  "BlockStatement",
  "FunctionDeclaration",
  "ClassDeclaration",
  "SwitchStatement",
  "TryStatement",
  "MethodDefinition",
  "StaticBlock",
]);

function visitBody(node: AnyNode & { body: AnyNode[] }, top: number, cx: Context): void {
  const frame = (cx.frame = newFrame());
  const prologue = prologueOf(node.body);
  const separator = removeDirectives(prologue, cx);
  const slot = cx.out.close(prologue.at(-1)?.end ?? top);
  cx.scopes.enter(node);
  visitStatements(after(prologue, node.body), cx);
  cx.scopes.leave();
  if (frame.size > 0) slot.text = `${separator} ${declaration(frame, cx)}`.trimEnd();
  else if (cx.environment !== NATIVE) slot.text = separator;
}

function after(prologue: readonly AnyNode[], body: readonly AnyNode[]): readonly AnyNode[] {
  return prologue.length > 0 ? body.slice(body.indexOf(prologue.at(-1)!) + 1) : body;
}

function declaration(frame: Frame, cx: Context): string {
  return frame.size > 0 ? `var ${temporariesOf(frame, cx)}; ` : "";
}

function bind(node: AnyNode, steps: Step[], cx: Context): void {
  if (steps.length === 0) return;
  cx.environment = layer(cx.environment, steps);
  cx.boundScopes.push({ node, environment: cx.environment });
  // What the user named is imported even if unused, so that a wrong name is an error at once.
  for (const binding of bindingsOf(cx.environment)) {
    if (!binding.isBuiltIn && binding.keyword !== "macros") cx.support.imports.add(binding);
  }
}

/**
 * Takes out overlit's directives but for their insides, which the imports replace. Returns the
 * semicolon that the last remaining directive needs before other code, if it lacks one.
 */
function removeDirectives(prologue: ExpressionStatement[], cx: Context): string {
  const { text } = cx.source;
  let separator = "";
  for (const statement of prologue) {
    const { start, end, expression } = statement;
    if (cx.directives.written.has(statement)) {
      cx.out.replace(start, start + 1, "");
      cx.out.replace(expression.end - 1, end, lineBreaksOf(text.slice(start, end)));
    } else {
      separator = text[end - 1] === ";" ? "" : ";";
    }
  }
  return separator;
}
