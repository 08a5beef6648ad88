// Programs, functions and statement lists: where directives take effect, and variables can be declared.
import type {
  AnyNode,
  ExpressionStatement,
  Function as FunctionNode,
  Program,
  StaticBlock,
  TryStatement,
} from "acorn";
import { isTypeOnly, nameOf } from "../ast.js";
import { prologueOf } from "../directives/collect.js";
import { layer } from "../directives/environment.js";
import { visitDecorators } from "./find-members.js";
import { stepsReaching } from "./file-variables.js";
import { enter, isInTemplate, visitAround, type Walk } from "./state.js";

/** Gives the prologue. */
export function visitProgram({ body }: Program, walk: Walk): ExpressionStatement[] {
  const prologue = prologueOf(body);
  const last = prologue.at(-1);
  // In the REPL, a lone string is a value.
  if (walk.snippet && last && last === body.at(-1) && !walk.directives.written.has(last))
    prologue.pop();
  visitStatements(after(prologue, body), walk);
  return prologue;
}

export function visitFunction(node: FunctionNode & AnyNode, walk: Walk): void {
  const { canDeclare, givesResult } = walk;
  const { body } = node;
  if (node.type === "FunctionDeclaration" && node.id)
    walk.variables.noteFunction(node.id, walk.scope);
  const steps = body.type === "BlockStatement" ? stepsReaching(body.body, walk) : [];
  const outer = enter(node, walk, layer(walk.scope.environment, steps));
  if (steps.length > 0) walk.boundScopes.push(walk.scope);
  walk.canDeclare = walk.givesResult = false;
  for (const param of node.params) {
    visitDecorators(param, walk);
    walk.visit(param, "write");
  }
  // A template's compiler may trip over a `let`, or over `x = (a, b)`, so there its functions get none.
  walk.canDeclare = !isInTemplate(node, walk);
  if (body.type === "BlockStatement") visitBody(body, walk);
  else visitAround("arrow", body, "read", walk);
  walk.scope = outer;
  walk.canDeclare = canDeclare;
  walk.givesResult = givesResult;
}

export function visitStaticBlock(node: StaticBlock, walk: Walk): void {
  const { canDeclare, givesResult } = walk;
  walk.canDeclare = true;
  walk.givesResult = false;
  visitBody(node, walk);
  walk.canDeclare = canDeclare;
  walk.givesResult = givesResult;
}

function visitBody(node: AnyNode & { body: AnyNode[] }, walk: Walk): void {
  const { sites } = walk;
  const prologue = prologueOf(node.body);
  const outer = enter(node, walk);
  const count = sites.push({ kind: "body", node, scope: walk.scope, use: "read", prologue });
  visitStatements(after(prologue, node.body), walk);
  if (sites.length === count && !prologue.some((each) => walk.directives.written.has(each)))
    sites.pop();
  walk.scope = outer;
}

function after(prologue: readonly AnyNode[], body: readonly AnyNode[]): readonly AnyNode[] {
  return prologue.length > 0 ? body.slice(body.indexOf(prologue.at(-1)!) + 1) : body;
}

/** A rewrite on either side of a line break can keep it from standing for a semicolon. */
export function visitStatements(statements: readonly AnyNode[], walk: Walk): void {
  const { sites, scope, source } = walk;
  let previous: AnyNode | undefined;
  let previousHasSites = false;
  for (const node of statements) {
    const isOpen = previous && source.text[previous.end - 1] !== ";" && !endsWithBrace(previous);
    if (isOpen)
      sites.push({ kind: "statement", node, scope, use: "read", previousEnd: previous!.end });
    const count = sites.length;
    if (!walk.hasTypes || !isTypeOnly(node)) walk.visit(node);
    else noteAmbient(node, walk);
    const hasSites = sites.length > count;
    if (isOpen && !hasSites && !previousHasSites) sites.pop();
    previous = node;
    previousHasSites = hasSites;
  }
}

function noteAmbient(statement: AnyNode, { variables }: Walk): void {
  const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
  if (node?.type !== "VariableDeclaration" || node.kind !== "const") return;
  for (const { id } of node.declarations) variables.ambientConstants.add(nameOf(id)!);
}

/** Whether a statement surely ends with a brace that is not an expression's. */
function endsWithBrace(statement: AnyNode | null | undefined): boolean {
  let last = statement;
  for (;;) {
    if (last?.type === "IfStatement") last = last.alternate ?? last.consequent;
    else if (last?.type === "ExportNamedDeclaration") last = last.declaration;
    else if (last && LOOPS.has(last.type)) last = (last as { body: AnyNode }).body;
    else return BRACED.has(last?.type);
  }
}

const LOOPS = new Set(["ForStatement", "ForInStatement", "ForOfStatement", "WhileStatement"]);
const BRACED = new Set<string | undefined>([
  "BlockStatement",
  "FunctionDeclaration",
  "ClassDeclaration",
  "SwitchStatement",
  "TryStatement",
  "MethodDefinition",
  "StaticBlock",
]);

export function visitExpressionStatement({ expression }: ExpressionStatement, walk: Walk): void {
  // A script's last value can be seen, as in the REPL, so there `a++;` must give the old value.
  const isSeen = walk.givesResult && walk.format === "commonjs" && !walk.isForChecker;
  if (walk.givesResult && walk.snippet?.returnsValue)
    walk.sites.push({ kind: "result", node: expression, scope: walk.scope, use: "read" });
  walk.visit(expression, isSeen ? "read" : "discard");
}

/** As with `eval`, what a `finally` block evaluates is no result. */
export function visitTry({ block, handler, finalizer }: TryStatement, walk: Walk): void {
  walk.visit(block);
  if (handler) walk.visit(handler);
  const { givesResult } = walk;
  walk.givesResult = false;
  if (finalizer) walk.visit(finalizer);
  walk.givesResult = givesResult;
}
