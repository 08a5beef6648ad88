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

const count = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ",");

/** Every compile-time error. The codes are stable, and docs/errors.md lists them. */
export const problems = {
  syntax: (message: string, wayOut = "Correct the JavaScript here, or just before."): Problem => ({
    code: "OVERLIT_SYNTAX",
    message,
    wayOut,
  }),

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

  encoding: (): Problem => ({
    code: "OVERLIT_ENCODING",
    message: "these bytes are not valid UTF-8",
    wayOut: "The file is probably in a legacy code page, such as Windows-1252. Save it as UTF-8.",
  }),

  malformedDirective: (detail: string, example: string): Problem => ({
    code: "OVERLIT_MALFORMED_DIRECTIVE",
    message: `malformed directive: ${detail}`,
    wayOut: `Write it as "${example}".`,
  }),

  unknownDirective: (text: string, meant: string): Problem => ({
    code: "OVERLIT_UNKNOWN_DIRECTIVE",
    message: `unknown directive "${text
      .trim()
      .split(/\s+|(?=\{)/, 2)
      .join(" ")
      .slice(0, 60)}"`,
    wayOut: `Did you mean "${meant}"?`,
  }),

  misplacedDirective: (isInParentheses = false): Problem => ({
    code: "OVERLIT_MISPLACED_DIRECTIVE",
    message: "this directive would do nothing here",
    wayOut: `${isInParentheses ? "Take off its parentheses. " : ""}Move it to the top of the file or of a function body, where "use strict" stands. Imports come after it.`,
  }),

  unknownKind: (name: string, kinds: readonly string[]): Problem => ({
    code: "OVERLIT_UNKNOWN_KIND",
    message: `unknown literal kind "${name}"`,
    wayOut: `${didYouMean(name, kinds)}The kinds are ${kinds.join(", ")}. To bind an export of another name, write { ${name} as object }.`,
  }),

  duplicateName: (name: string): Problem => ({
    code: "OVERLIT_DUPLICATE_NAME",
    message: `"${name}" is bound twice in one directive`,
    wayOut: "Remove one of them.",
  }),

  unknownDialect: (name: string, known: readonly string[], file = "package.json"): Problem => ({
    code: "OVERLIT_UNKNOWN_DIALECT",
    message: `unknown dialect "${name}"`,
    wayOut: `${didYouMean(name, known)}The built-in dialects are ${[...BUILT_IN.keys()].join(", ")}. Define others under "overlit.dialects" in ${file}.`,
  }),

  dialectCycle: (names: readonly string[], file: string): Problem => ({
    code: "OVERLIT_DIALECT_CYCLE",
    message: `the dialect "${names.at(-1)}" includes itself: ${names.join(" → ")}`,
    wayOut: `Remove one of those "use dialect" clauses from ${file}.`,
  }),

  missingPackage: (name: string): Problem => ({
    code: "OVERLIT_MISSING_PACKAGE",
    message: `cannot find the package.json of "${name}"`,
    wayOut: `Install the package, or check its name. Dialects come from a package.json, not from a module.`,
  }),

  missingModule: (specifier: string): Problem => ({
    code: "OVERLIT_MISSING_MODULE",
    message: `cannot find the module "${specifier}"`,
    wayOut:
      "Check the path, which is relative to this file and needs its extension, or install the package.",
  }),

  missingExport: (name: string, specifier: string, known: readonly string[] = []): Problem => ({
    code: "OVERLIT_MISSING_EXPORT",
    message: `"${specifier}" has no export named "${name}"`,
    wayOut: `${didYouMean(name, known)}Export it, or bind another export with { other as ${name} }.`,
  }),

  missingName: (name: string, known: readonly string[]): Problem => ({
    code: "OVERLIT_MISSING_NAME",
    message: `this file declares no "${name}" at its top level`,
    wayOut: `${didYouMean(name, known)}Declare it outside any function or block, or name its module: { ${name} } from './file.js'.`,
  }),

  missingFrom: (keyword: string): Problem =>
    problems.malformedDirective(
      "in a package.json, a clause needs from",
      `use ${keyword} { name } from './file.js'`,
    ),

  unknownSetting: (key: string, known: readonly string[]): Problem => ({
    code: "OVERLIT_UNKNOWN_SETTING",
    message: `unknown setting "overlit.${key}"`,
    wayOut: `${didYouMean(key, known)}The settings are ${known.map((name) => `"${name}"`).join(" and ")}.`,
  }),

  badSetting: (message: string, wayOut: string): Problem => ({
    code: "OVERLIT_BAD_SETTING",
    message,
    wayOut,
  }),

  idleGlob: (glob: string): Problem => ({
    code: "OVERLIT_IDLE_GLOB",
    message: `the glob "${glob}" takes no file`,
    wayOut: "Check its spelling and its letter case, or remove it. It is relative to this file.",
  }),

  hiddenGlob: (glob: string, manifest: string, setting: string): Problem => ({
    code: "OVERLIT_HIDDEN_GLOB",
    message: `the glob "${glob}" gives no dialect to the files that belong to ${manifest}, since only a file's nearest package.json counts`,
    wayOut: `Put "overlit": { "files": { ${setting} } } in that package.json, and keep this glob to its own package's files.`,
  }),

  assignedBuiltin: (name: string): Problem => ({
    code: "OVERLIT_ASSIGNED_BUILTIN",
    message: `cannot assign to the builtin "${name}"`,
    wayOut: `Declare your own with "let ${name}": a declaration wins over a builtin.`,
  }),

  tooLarge: (limit: number, things: string): Problem => ({
    code: "OVERLIT_TOO_LARGE",
    message: `this file passes the limit of ${count(limit)} ${things}`,
    wayOut: "Split the file, or keep the data in JSON.",
  }),

  tooDeep: (): Problem => ({
    code: "OVERLIT_TOO_DEEP",
    message: `this code passes the limit of ${MAX_DEPTH} levels of nesting, or ${count(MAX_CHAIN)} links in one chain`,
    wayOut: "Give some of its parts names of their own.",
  }),

  noTrial: (cause: Error): Problem => ({
    code: "OVERLIT_NO_TRIAL",
    message: `code this long or deep is first parsed in a process of its own, which failed: ${cause.message}`,
    wayOut: "Give some of its parts names of their own, or let Node start a process.",
    cause,
  }),

  notErasable: (detail: string): Problem => ({
    code: "OVERLIT_NOT_ERASABLE",
    message: `this TypeScript cannot be erased: ${detail}`,
    wayOut:
      'By itself overlit only removes types. Run it beside tsx, as a .ts file: "node --import tsx --import overlit/loader". Or use an object for an enum, a module for a namespace, a field for a parameter property, and "as T" for <T>.',
  }),

  needsTransform: (syntax: "JSX" | "a decorator" | "an accessor field"): Problem => ({
    code: "OVERLIT_NEEDS_TRANSFORM",
    message: `Node cannot run ${syntax}, which overlit leaves as it is`,
    wayOut: 'Run it beside tsx: "node --import tsx --import overlit/loader".',
  }),

  missingParser: (cause: unknown): Problem => ({
    code: "OVERLIT_MISSING_PARSER",
    message: "cannot load oxc-parser, the native addon that reads TypeScript and JSX",
    wayOut:
      "Drop --no-addons, or add --allow-addons to --permission. Or install again, with optional dependencies.",
    cause,
  }),

  rewrittenConstant: (name: string): Problem => ({
    code: "OVERLIT_ENUM_CONSTANT",
    message: `TypeScript cannot count on from "${name}", whose value the dialect works out`,
    wayOut: `Give this member a value, or declare "${name}" where the code is native.`,
  }),

  missingStripper: (hasTags: boolean): Problem => ({
    code: "OVERLIT_MISSING_STRIPPER",
    message: hasTags
      ? "Node cannot erase the types in a .tsx file"
      : "this Node cannot erase TypeScript's types by itself",
    wayOut: `Run "npm install --save-dev ts-blank-space"${hasTags ? "" : ", or use Node 22.13 or later without --jitless"}.`,
  }),

  badMacro: (name: string, detail: string, cause?: unknown): Problem => ({
    code: "OVERLIT_BAD_MACRO",
    message: `cannot use the macro "${name}": ${detail}`,
    wayOut:
      "A macro is an object of visitors, such as { CallExpression(node) {} }, from a module with no top-level await.",
    cause,
  }),

  macroThrew: (name: string, detail: string, cause: unknown): Problem => ({
    code: "OVERLIT_MACRO_THREW",
    message: `the macro "${name}" failed: ${detail}`,
    wayOut: "Change this code to suit the macro, or correct the macro.",
    cause,
  }),

  badNode: (name: string, detail: string): Problem => ({
    code: "OVERLIT_BAD_NODE",
    message: `the macro "${name}" returned a bad node: ${detail}`,
    wayOut:
      "A visitor returns an ESTree node that fits in this place, or nothing. quote`...` builds one.",
  }),

  requireCycle: (): Problem => ({
    code: "OVERLIT_REQUIRE_CYCLE",
    message: "on this Node, require() cannot load an import cycle that needs compiling",
    wayOut: "Load it with import(), or use Node 22.22.3, 24.11.1 or later.",
  }),

  requireQuery: (): Problem => ({
    code: "OVERLIT_REQUIRE_QUERY",
    message:
      "on this Node, require() cannot reach a file that needs compiling by a URL with a query",
    wayOut:
      "Drop the query, load this module with import(), or use Node 22.22.3, 24.11.1 or later.",
  }),

  notCompiled: (): Problem => ({
    code: "OVERLIT_NOT_COMPILED",
    message: "this file requires overlit, but no dialect applies to it",
    wayOut:
      'Give it a directive, or correct the glob in package.json. "overlit show --explain FILE" tells what a file gets.',
  }),

  cannotCompile: (): Problem => ({
    code: "OVERLIT_CANNOT_COMPILE",
    message: "overlit cannot compile this script, so its directive would do nothing",
    wayOut: "Move the code to a module of its own, such as a .js or .ts file, and import it.",
  }),

  needsVite: (): Problem => ({
    code: "OVERLIT_CANNOT_COMPILE",
    message: "overlit cannot compile a Vue or Svelte component here, but only in Vite and Vitest",
    wayOut:
      'Move the code to a module of its own, and import it. Or build with Vite, and the plugin from "overlit/vite".',
  }),

  inComponent: (what: string, wayOut: string): Problem => ({
    code: "OVERLIT_CANNOT_COMPILE",
    message: `overlit cannot compile ${what}`,
    wayOut,
  }),

  detachedAwait: (): Problem =>
    problems.inComponent(
      "an operator or an index around an await, in a template or in $derived",
      "Give the awaited value a name first, as in const price = $derived(await load()).",
    ),

  unseenAssignment: (): Problem => ({
    code: "OVERLIT_NOT_REACTIVE",
    message: "once this assignment is rewritten, Svelte would no longer see it, and not update",
    wayOut:
      'Keep the value in $state. Or change it through a local variable, and then assign its holder again, as in "items = items".',
  }),

  notReactive: (): Problem => ({
    code: "OVERLIT_NOT_REACTIVE",
    message:
      "this value comes from the dialect's factory, and $state tracks only plain objects and arrays",
    wayOut:
      'Write a literal inside $state(), or use a dialect that keeps literals plain, such as "collections".',
  }),

  loadedByOther: (): Problem => ({
    code: "OVERLIT_CANNOT_COMPILE",
    message: "this file opts in, but esbuild did not let overlit load it",
    wayOut: "List overlit() before the other plugins.",
  }),

  outsideProject: (specifier: string): Problem => ({
    code: "OVERLIT_OUTSIDE_BUILD",
    message: `"${specifier}" needs compiling, but no project that is being built takes it`,
    wayOut: 'Add it to "include" in tsconfig.json. JavaScript and .jsx2 files also need "allowJs".',
  }),
  outsideBuild: (specifier: string): Problem => ({
    code: "OVERLIT_OUTSIDE_BUILD",
    message: `"${specifier}" needs compiling, but is outside the folder being built`,
    wayOut: "Build a folder that holds both files.",
  }),
};

/** Whether an error names a place in a user's file. It may have crossed threads, or be the runtime's. */
export function isPlaced(error: unknown): error is OverlitError {
  const { code, line } = Object(error);
  return typeof code === "string" && code.startsWith("OVERLIT_") && typeof line === "number";
}
