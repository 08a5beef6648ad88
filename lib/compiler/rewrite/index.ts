import type { Program } from "acorn";
import { Scopes } from "../analyze/scopes.js";
import { Variables } from "../analyze/variables.js";
import { isNamed, traverse } from "../ast.js";
import type { Directives } from "../directives/collect.js";
import { NATIVE } from "../directives/environment.js";
import { Dispatchers } from "../emit/dispatchers.js";
import { Names, freePrefix } from "../emit/names.js";
import { Output } from "../emit/output.js";
import { Support } from "../emit/support.js";
import type { Parsed } from "../parse/index.js";
import type { Source } from "../source.js";
import { hasTypes } from "../syntax.js";
import type { CompileOptions, Format } from "../types.js";
import { visitProgram } from "./bodies.js";
import type { Context } from "./context.js";
import { bindsAnything } from "./tripwire.js";
import { visit } from "./walk.js";

/** Walks the tree once. The context that it gives back holds the edits and what they need. */
export function rewrite(
  source: Source,
  parsed: Parsed,
  directives: Directives,
  options: CompileOptions,
): Context {
  const cx = createContext(source, parsed, directives, options);
  visitProgram(parsed.program, cx);
  return cx;
}

function createContext(
  source: Source,
  parsed: Parsed,
  directives: Directives,
  options: CompileOptions,
): Context {
  const { snippet } = options;
  const { format, nativeMarks, program } = parsed;
  const names = snippet
    ? new Names(snippet.prefix, `${snippet.prefix}load`)
    : new Names(prefixFor(source, options.prefix), requireIn(program, options.require));
  const support = new Support(source, names, options, outputFormatOf(parsed, options));
  return {
    source,
    format,
    hasTypes: hasTypes(parsed.syntax),
    snippet,
    directives,
    out: new Output(),
    names,
    support,
    dispatchers: new Dispatchers(support),
    scopes: new Scopes(snippet?.declared),
    variables: new Variables(program, directives, snippet !== undefined),
    boundScopes: [],
    rewrittenConstants: new Set(),
    nativeMarks,
    spared: new Set(),
    disarms: source.text.includes("overlit/required") && bindsAnything(program, directives),
    foreign: undefined,
    environment: NATIVE,
    frame: undefined,
    repeats: false,
    unpacked: undefined,
    depth: 0,
    visit,
  };
}

function outputFormatOf({ format, program }: Parsed, options: CompileOptions): Format {
  if (options.require && options.format === "commonjs") return "commonjs";
  return format === "commonjs" && options.prefersImport && !usesCommonJs(program)
    ? "module"
    : format;
}

function usesCommonJs(program: Program): boolean {
  let isUsed = false;
  traverse(program, (node) => {
    if (node.type !== "CallExpression" && node.type !== "MemberExpression") return;
    const head = node.type === "CallExpression" ? node.callee : node.object;
    isUsed ||= ["require", "module", "exports"].some((name) => isNamed(head, name));
  });
  return isUsed;
}

/** Svelte keeps the names that start with `$` for itself. */
function prefixFor({ file, text }: Source, wanted = "$$"): string {
  return freePrefix(text, /\.svelte\.[^/\\]+$/.test(file) ? "_$" : wanted);
}

/** A function declaration is hoisted above the imports, and would hide the name that they use. */
function requireIn({ body }: Program, wanted = "require"): string {
  const [name] = wanted.split(".");
  const isHidden = body.some(
    (node) => node.type === "FunctionDeclaration" && node.id.name === name,
  );
  if (!isHidden) return wanted;
  return name === "require" ? "module.require" : "require";
}
