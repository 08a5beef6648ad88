import {
  Parser,
  tokTypes,
  type ExpressionStatement,
  type Options,
  type PropertyDefinition,
  type TokenType,
} from "acorn";
import MagicString from "magic-string";
import { isWouldBeDirective } from "../directives/would-be.js";
import { MAX_DEPTH, MAX_TOKENS } from "../limits.js";
import type { WouldBeDirective } from "./index.js";

/** The parts of acorn's plugin interface that are used here, which its types leave out. */
interface Internals extends Parser {
  type: TokenType;
  start: number;
  end: number;
  /** The open brackets, templates and functions: at most two to a level of nesting. */
  context: unknown[];
  catchStackOverflow<T>(parse: () => T): T;
  scopeStack: Record<"var" | "lexical" | "functions", string[]>[];
  declareName(name: string, kind: number, offset: number): void;
  next(ignoreEscapes?: boolean): void;
  raise(offset: number, message: string): never;
  raiseRecoverable(offset: number, message: string): void;
  isContextual(name: string): boolean;
  canInsertSemicolon(): boolean;
  startNode(): object;
  parseExpressionStatement(node: object, expression: object): ExpressionStatement;
  parseClassField(field: object): PropertyDefinition;
  parseWithClause(): unknown[];
  parseImportSpecifiers(): unknown[];
  parseExprImport(forNew: boolean): object;
  parseDynamicImport(node: object): object;
}

const Base = Parser as unknown as new (options: Options, input: string) => Internals;

export const TOO_MANY_TOKENS = "Too many tokens";

/** A component's scripts each have a scope of their own, so once joined they may seem to clash. */
export const isNameClash = (message: string): boolean =>
  /has already been declared|^Duplicated? export|^Export '.*' is not defined/.test(message);

/** Gives a list that has grown long a quick search. acorn asks only whether a name is in it. */
function index(names: string[]): void {
  if (names.length < 100 || Object.hasOwn(names, "push")) return;
  const known = new Set(names);
  names.push = (name) => known.add(name).size;
  names.indexOf = (name) => (known.has(name) ? 0 : -1);
}

/** acorn, taught the imports that some supported Node accepts. It notes directives as it goes. */
export class DirectiveParser extends Base {
  readonly wouldBe: WouldBeDirective[] = [];
  ownDialects: readonly string[] | undefined;
  /** The input, ready for editing, with every token marked for the source map. */
  readonly editable = new MagicString(this.input);
  allowsNameClash = false;
  #tokens = 0;

  override next(ignoreEscapes?: boolean): void {
    if (++this.#tokens > MAX_TOKENS) this.raise(this.start, TOO_MANY_TOKENS);
    if (this.context.length > 2 * MAX_DEPTH + 10) throw new RangeError();
    this.editable.addSourcemapLocation(this.start);
    super.next(ignoreEscapes);
  }

  override raiseRecoverable(offset: number, message: string): void {
    if (!this.allowsNameClash || !isNameClash(message)) super.raiseRecoverable(offset, message);
  }

  // acorn's handler compiles a regular expression with no stack left, which can abort the process.
  override catchStackOverflow<T>(parse: () => T): T {
    return parse();
  }

  // acorn searches a list for each name that is declared, which would take quadratic time.
  override declareName(name: string, kind: number, offset: number): void {
    super.declareName(name, kind, offset);
    for (const scope of this.scopeStack) {
      index(scope.var);
      index(scope.lexical);
      index(scope.functions);
    }
  }

  override parseExpressionStatement(node: object, parsed: object): ExpressionStatement {
    return this.#note(super.parseExpressionStatement(node, parsed));
  }

  override parseClassField(field: object): PropertyDefinition {
    return this.#note(super.parseClassField(field));
  }

  // import data from "./x.json" assert { type: "json" }
  override parseWithClause(): unknown[] {
    if (this.isContextual("assert") && !this.canInsertSemicolon()) this.type = tokTypes._with;
    return super.parseWithClause();
  }

  // import source x from "./x.wasm"      import defer * as x from "./x.js"
  override parseImportSpecifiers(): unknown[] {
    if (this.#isAt(/source\s+(?!from\s*["'])[^\s,/]|defer\s*\*/y)) this.next();
    return super.parseImportSpecifiers();
  }

  // import.source("./x.wasm")
  override parseExprImport(forNew: boolean): object {
    if (forNew || !this.#isAt(/import\s*\.\s*(source|defer)\s*\(/y))
      return super.parseExprImport(forNew);
    const node = this.startNode();
    while (this.type !== tokTypes.parenL) this.next();
    return this.parseDynamicImport(node);
  }

  #note<T extends WouldBeDirective>(node: T): T {
    if (isWouldBeDirective(node, this.input, this.ownDialects)) this.wouldBe.push(node);
    return node;
  }

  #isAt(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    return pattern.test(this.input);
  }
}
