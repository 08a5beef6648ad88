import { BUILT_IN } from "./directives/built-in.js";
import { MAX_CHAIN, MAX_DEPTH } from "./limits.js";
import { didYouMean } from "./suggest.js";

export type Code = `OVERLIT_${string}`;

/** What is wrong and what to do, not yet tied to a place. */
export interface Problem {
  code: Code;
  message: string;
  wayOut: string;
  cause?: unknown;
}

export interface Place {
  file: string;
  line: number;
  column: number;
  /** The source line, with a caret under the column. */
  excerpt: string;
}

/** A mistake in a user's file. The message is whole, since a hooks thread passes on little else. */
export class OverlitError extends SyntaxError {
  readonly code: Code;
  readonly file: string;
  readonly line: number;
  readonly column: number;

  constructor({ code, message, wayOut, cause }: Problem, { file, line, column, excerpt }: Place) {
    const text = `${file}:${line}:${column}: ${message}\n\n${excerpt}\n\n${wayOut}`;
    super(text, cause === undefined ? undefined : { cause });
    this.code = code;
    this.file = file;
    this.line = line;
    this.column = column;
  }

  override get name(): string {
    return "OverlitError";
  }
}

const problem = (code: Code, message: string, wayOut: string, cause?: unknown): Problem => ({
  code,
  message,
  wayOut,
  cause,
});

const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ",");

/** Every compile-time error. The codes are stable, and docs/errors.md lists them. */
export const problems = {
  syntax: (message: string, wayOut = "Correct the JavaScript here, or just before."): Problem =>
    problem("OVERLIT_SYNTAX", message, wayOut),

  moduleSyntax: (): Problem =>
    problems.syntax(
      "this syntax works only in an ES module",
      'Use import() or require(). Or, to make a file an ES module, name it .mjs or .mts, or set "type": "module".',
    ),

  unfinished: (): Problem =>
    problems.syntax(
      "Unexpected end of input",
      "Close the bracket or finish the statement that is open.",
    ),

  strayTag: (): Problem =>
    problems.syntax(
      "Unexpected token",
      "This file cannot hold JSX. Name it .jsx or .tsx, not .jsx2 or .tsx2, and give it a directive.",
    ),

  encoding: (): Problem =>
    problem(
      "OVERLIT_ENCODING",
      "these bytes are not valid UTF-8",
      "The file is probably in a legacy code page, such as Windows-1252. Save it as UTF-8.",
    ),

  malformedDirective: (detail: string, example: string): Problem =>
    problem(
      "OVERLIT_MALFORMED_DIRECTIVE",
      `malformed directive: ${detail}`,
      `Write it as "${example}".`,
    ),

  unknownDirective: (text: string, meant: string): Problem =>
    problem(
      "OVERLIT_UNKNOWN_DIRECTIVE",
      `unknown directive "${text
        .trim()
        .split(/\s+|(?=\{)/, 2)
        .join(" ")
        .slice(0, 60)}"`,
      `Did you mean "${meant}"?`,
    ),

  misplacedDirective: (isInParentheses = false): Problem =>
    problem(
      "OVERLIT_MISPLACED_DIRECTIVE",
      "this directive would do nothing here",
      `${isInParentheses ? "Take off its parentheses. " : ""}Move it to the top of the file or of a function body, where "use strict" stands. Imports come after it.`,
    ),

  unknownKind: (name: string, kinds: readonly string[]): Problem =>
    problem(
      "OVERLIT_UNKNOWN_KIND",
      `unknown literal kind "${name}"`,
      `${didYouMean(name, kinds)}The kinds are ${kinds.join(", ")}. To bind an export of another name, write { ${name} as object }.`,
    ),

  duplicateName: (name: string): Problem =>
    problem(
      "OVERLIT_DUPLICATE_NAME",
      `"${name}" is bound twice in one directive`,
      "Remove one of them.",
    ),

  unknownDialect: (name: string, known: readonly string[], file = "package.json"): Problem =>
    problem(
      "OVERLIT_UNKNOWN_DIALECT",
      `unknown dialect "${name}"`,
      `${didYouMean(name, known)}The built-in dialects are ${[...BUILT_IN.keys()].join(", ")}. Define others under "overlit.dialects" in ${file}.`,
    ),

  dialectCycle: (names: readonly string[], file: string): Problem =>
    problem(
      "OVERLIT_DIALECT_CYCLE",
      `the dialect "${names.at(-1)}" includes itself: ${names.join(" → ")}`,
      `Remove one of those "use dialect" clauses from ${file}.`,
    ),

  missingPackage: (name: string): Problem =>
    problem(
      "OVERLIT_MISSING_PACKAGE",
      `cannot find the package.json of "${name}"`,
      `Install the package, or check its name. Dialects come from a package.json, not from a module.`,
    ),

  missingModule: (specifier: string): Problem =>
    problem(
      "OVERLIT_MISSING_MODULE",
      `cannot find the module "${specifier}"`,
      "Check the path, which is relative to this file and needs its extension, or install the package.",
    ),

  missingExport: (name: string, specifier: string, known: readonly string[] = []): Problem =>
    problem(
      "OVERLIT_MISSING_EXPORT",
      `"${specifier}" has no export named "${name}"`,
      `${didYouMean(name, known)}Export it, or bind another export with { other as ${name} }.`,
    ),

  missingName: (name: string, known: readonly string[]): Problem =>
    problem(
      "OVERLIT_MISSING_NAME",
      `this file declares no "${name}" at its top level`,
      `${didYouMean(name, known)}Declare it outside any function or block, or name its module: { ${name} } from './file.js'.`,
    ),

  missingFrom: (keyword: string): Problem =>
    problems.malformedDirective(
      "in a package.json, a clause needs from",
      `use ${keyword} { name } from './file.js'`,
    ),

  unknownSetting: (key: string, known: readonly string[]): Problem =>
    problem(
      "OVERLIT_UNKNOWN_SETTING",
      `unknown setting "overlit.${key}"`,
      `${didYouMean(key, known)}The settings are ${known.map((name) => `"${name}"`).join(" and ")}.`,
    ),

  badSetting: (message: string, wayOut: string): Problem =>
    problem("OVERLIT_BAD_SETTING", message, wayOut),

  idleGlob: (glob: string): Problem =>
    problem(
      "OVERLIT_IDLE_GLOB",
      `the glob "${glob}" takes no file`,
      "Check its spelling and its letter case, or remove it. It is relative to this file.",
    ),

  assignedBuiltin: (name: string): Problem =>
    problem(
      "OVERLIT_ASSIGNED_BUILTIN",
      `cannot assign to the builtin "${name}"`,
      `Declare your own with "let ${name}": a declaration wins over a builtin.`,
    ),

  tooLarge: (limit: number, things: string): Problem =>
    problem(
      "OVERLIT_TOO_LARGE",
      `this file passes the limit of ${count(limit)} ${things}`,
      "Split the file, or keep the data in JSON.",
    ),

  tooDeep: (): Problem =>
    problem(
      "OVERLIT_TOO_DEEP",
      `this code passes the limit of ${MAX_DEPTH} levels of nesting, or ${count(MAX_CHAIN)} links in one chain`,
      "Give some of its parts names of their own.",
    ),

  noTrial: (cause: Error): Problem =>
    problem(
      "OVERLIT_NO_TRIAL",
      `code this long or deep is first parsed in a process of its own, which failed: ${cause.message}`,
      "Give some of its parts names of their own, or let Node start a process.",
      cause,
    ),

  notErasable: (detail: string): Problem =>
    problem(
      "OVERLIT_NOT_ERASABLE",
      `this TypeScript cannot be erased: ${detail}`,
      'By itself overlit only removes types. Run it beside tsx, as a .ts file: "node --import tsx --import overlit/loader". Or use an object for an enum, a module for a namespace, a field for a parameter property, and "as T" for <T>.',
    ),

  needsTransform: (syntax: "JSX" | "a decorator" | "an accessor field"): Problem =>
    problem(
      "OVERLIT_NEEDS_TRANSFORM",
      `Node cannot run ${syntax}, which overlit leaves as it is`,
      'Run it beside tsx: "node --import tsx --import overlit/loader".',
    ),

  missingParser: (cause: unknown): Problem =>
    problem(
      "OVERLIT_MISSING_PARSER",
      "cannot load oxc-parser, the native addon that reads TypeScript and JSX",
      "Drop --no-addons, or add --allow-addons to --permission. Or install again, with optional dependencies.",
      cause,
    ),

  rewrittenConstant: (name: string): Problem =>
    problem(
      "OVERLIT_ENUM_CONSTANT",
      `TypeScript cannot count on from "${name}", whose value the dialect works out`,
      `Give this member a value, or declare "${name}" where the code is native.`,
    ),

  missingStripper: (hasTags: boolean): Problem =>
    problem(
      "OVERLIT_MISSING_STRIPPER",
      hasTags
        ? "Node cannot erase the types in a .tsx file"
        : "this Node cannot erase TypeScript's types by itself",
      `Run "npm install --save-dev ts-blank-space"${hasTags ? "" : ", or use Node 22.13 or later without --jitless"}.`,
    ),

  badMacro: (name: string, detail: string, cause?: unknown): Problem =>
    problem(
      "OVERLIT_BAD_MACRO",
      `cannot use the macro "${name}": ${detail}`,
      "A macro is an object of visitors, such as { CallExpression(node) {} }, from a module with no top-level await.",
      cause,
    ),

  macroThrew: (name: string, detail: string, cause: unknown): Problem =>
    problem(
      "OVERLIT_MACRO_THREW",
      `the macro "${name}" failed: ${detail}`,
      "Change this code to suit the macro, or correct the macro.",
      cause,
    ),

  badNode: (name: string, detail: string): Problem =>
    problem(
      "OVERLIT_BAD_NODE",
      `the macro "${name}" returned a bad node: ${detail}`,
      "A visitor returns an ESTree node that fits in this place, or nothing. quote`...` builds one.",
    ),

  requireCycle: (): Problem =>
    problem(
      "OVERLIT_REQUIRE_CYCLE",
      "on this Node, require() cannot load an import cycle that needs compiling",
      "Load it with import(), or use Node 22.22.3, 24.11.1 or later.",
    ),

  requireQuery: (): Problem =>
    problem(
      "OVERLIT_REQUIRE_QUERY",
      "on this Node, require() cannot reach a file that needs compiling by a URL with a query",
      "Drop the query, load this module with import(), or use Node 22.22.3, 24.11.1 or later.",
    ),

  notCompiled: (): Problem =>
    problem(
      "OVERLIT_NOT_COMPILED",
      "this file requires overlit, but no dialect applies to it",
      'Give it a directive, or correct the glob in package.json. "overlit show --explain FILE" tells what a file gets.',
    ),

  cannotCompile: (): Problem =>
    problem(
      "OVERLIT_CANNOT_COMPILE",
      "overlit cannot compile this script, so its directive would do nothing",
      "Move the code to a module of its own, such as a .js or .ts file, and import it.",
    ),

  notReactive: (): Problem =>
    problem(
      "OVERLIT_NOT_REACTIVE",
      "this value comes from the dialect's factory, and $state tracks only plain objects and arrays",
      'Write a literal inside $state(), or use a dialect that keeps literals plain, such as "collections".',
    ),

  loadedByOther: (): Problem =>
    problem(
      "OVERLIT_CANNOT_COMPILE",
      "this file opts in, but esbuild did not let overlit load it",
      "List overlit() before the other plugins.",
    ),

  outsideProject: (specifier: string): Problem =>
    problem(
      "OVERLIT_OUTSIDE_BUILD",
      `"${specifier}" needs compiling, but no project that is being built takes it`,
      'Add it to "include" in tsconfig.json. JavaScript and .jsx2 files also need "allowJs".',
    ),
  outsideBuild: (specifier: string): Problem =>
    problem(
      "OVERLIT_OUTSIDE_BUILD",
      `"${specifier}" needs compiling, but is outside the folder being built`,
      "Build a folder that holds both files.",
    ),
};

/** Whether an error names a place in a user's file. It may have crossed threads, or be the runtime's. */
export function isPlaced(error: unknown): error is OverlitError {
  const { code, line } = Object(error);
  return typeof code === "string" && code.startsWith("OVERLIT_") && typeof line === "number";
}
