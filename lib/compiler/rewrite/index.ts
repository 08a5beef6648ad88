import { Scopes } from "../analyze/scopes.js";
import type { Directives } from "../directives/collect.js";
import { NATIVE } from "../directives/environment.js";
import { Names, freePrefix } from "../emit/names.js";
import { Output } from "../emit/output.js";
import { Support } from "../emit/support.js";
import type { Parsed } from "../parse/index.js";
import type { Source } from "../source.js";
import type { CompileOptions } from "../types.js";
import { visitProgram } from "./bodies.js";
import type { Context } from "./context.js";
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
  const ownsRequire = program.body.some(
    (node) => node.type === "FunctionDeclaration" && node.id.name === "require",
  );
  const names = snippet
    ? new Names(snippet.prefix, `${snippet.prefix}load`)
    : new Names(freePrefix(source.text), ownsRequire ? "module.require" : "require");
  return {
    source,
    format,
    snippet,
    directives,
    out: new Output(),
    names,
    support: new Support(source, names, options, format),
    scopes: new Scopes(snippet?.declared),
    boundScopes: [],
    nativeMarks,
    spared: new Set(),
    environment: NATIVE,
    frame: undefined,
    repeats: false,
    depth: 0,
    visit,
  };
}
