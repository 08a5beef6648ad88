// The compiler: a pure, synchronous function from text to text.
import { visitProgram } from "./bodies.js";
import type { BoundScope, Context } from "./context.js";
import { Scopes } from "./declarations.js";
import { collectDirectives, type Directives } from "./directives/collect.js";
import type { Binding } from "./directives/expand.js";
import { COMPILED_MARK, isCompiled, mayHoldDirective } from "./directives/sniff.js";
import { NATIVE } from "./environment.js";
import { Names, freePrefix } from "./names.js";
import { Output } from "./output.js";
import { holdsDirectiveToken, parse, type Parsed } from "./parse.js";
import { expandMacros, usesMacros } from "./rewrite/macros/index.js";
import { resultName } from "./rewrite/result.js";
import { findSpecifiers, respell } from "./rewrite/specifiers.js";
import { sourceMapOf } from "./source-map.js";
import { Source } from "./source.js";
import { Support } from "./support.js";
import type { CompileOptions, Format, SourceMap } from "./types.js";
import { visit } from "./walk.js";

export { holdsDirectiveToken };
export { pointSpecifiers, specifiersOf } from "./plain.js";

export interface Compiled {
  code: string;
  map: SourceMap | null;
  format: Format;
  source: Source;
  /** The exports that the output imports for its directives. */
  imports: Binding[];
  scopes: BoundScope[];
  /** The directives at the top of the file, and the names declared there. A REPL carries them on. */
  topLevel(): { directives: string[]; names: string[] };
}

/** Returns null if the text has not opted in. */
export function compile(text: string, options: CompileOptions): Compiled | null {
  const isOptedIn = Boolean(options.directives?.length || options.snippet);
  if ((!isOptedIn && !mayHoldDirective(text)) || isCompiled(text)) return null;

  let source = new Source(options.filename, text, options.original);
  let parsed: Parsed;
  try {
    parsed = parse(source, options);
  } catch (error) {
    if (isOptedIn || holdsDirectiveToken(text)) throw error;
    return null;
  }
  if (!isOptedIn && parsed.directives.length === 0) return null;

  let directives = collectDirectives(parsed.directives, source, options);
  if (usesMacros(directives)) {
    ({ source, parsed } = expandMacros(source, { ...options, format: parsed.format }));
    directives = collectDirectives(parsed.directives, source, options);
  }

  const cx = createContext(source, parsed, directives, options);
  visitProgram(parsed.program, cx);
  return print(parsed, cx, options);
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

function print(
  { program, editable: edited }: Parsed,
  cx: Context,
  options: CompileOptions,
): Compiled {
  const { source, format, support, snippet } = cx;
  const { mapSpecifier, filename, publicName = filename, sourceMap = true } = options;
  cx.out.applyTo(edited);
  if (mapSpecifier)
    respell(edited, findSpecifiers(program), (value) => mapSpecifier(value, format));

  const isEmpty = program.body.length === 0;
  let ending = "";
  if (!snippet) ending = `\n${[...support.declarations(), COMPILED_MARK].join("\n")}\n`;
  else if (snippet.returnsValue && !isEmpty) ending = `\n;return ${resultName(cx)};`;
  return {
    code: edited.toString() + ending,
    map: sourceMap ? sourceMapOf(edited, source, publicName) : null,
    format,
    source,
    imports: support.bindings,
    scopes: cx.boundScopes,
    topLevel: () => ({
      directives: program.body.flatMap((node) => cx.directives.written.get(node)?.text ?? []),
      names: isEmpty ? [] : [...cx.scopes.namesAt(0).keys()],
    }),
  };
}
