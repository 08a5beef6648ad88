import type { AnyNode } from "acorn";
import type { Scope } from "../analyze/scopes.js";
import { findSpecifiers } from "../analyze/specifiers.js";
import type { Binding } from "../directives/expand.js";
import { COMPILED_MARK, mapCommentIn } from "../directives/sniff.js";
import { problems, type OverlitError, type Problem } from "../errors.js";
import { declarationsOf, type Context } from "../rewrite/context.js";
import type { Source } from "../source.js";
import type { Syntax } from "../syntax.js";
import type { CompileOptions, Format, SourceMap } from "../types.js";
import { sourceMapOf } from "./source-map.js";
import { respell } from "./respell.js";

export interface Compiled {
  code: string;
  map: SourceMap | null;
  format: Format;
  syntax: Syntax;
  /** Why Node cannot run the output even with its types erased, if it cannot. */
  unrunnable: OverlitError | undefined;
  source: Source;
  /** The exports that the output imports for its directives. */
  imports: Binding[];
  /** The file and the functions that have directives. */
  scopes: Scope[];
  /** The directives at the top of the file, and the names declared there. A REPL carries them on. */
  topLevel(): { directives: string[]; names: string[] };
}

export function emit(cx: Context, options: CompileOptions): Compiled {
  const {
    source,
    program,
    syntax,
    format,
    editable: edited,
    support,
    snippet,
    needsTransform,
  } = cx;
  const { mapSpecifier, filename, publicName = filename, sourceMap = true } = options;
  const anchors = cx.out.applyTo(edited);
  if (mapSpecifier)
    respell(edited, findSpecifiers(program), (value) => mapSpecifier(value, format));

  // The source's own map no longer fits, so its comment goes. The caller may join that map with ours.
  const comment = mapCommentIn(source.text);
  if (comment && comment.start >= (program.body.at(-1)?.end ?? 0))
    edited.update(comment.start, comment.end, "");

  const isEmpty = program.body.length === 0;
  let ending = "";
  const added = snippet ? [] : [...declarationsOf(cx), COMPILED_MARK];
  if (!snippet) ending = `\n${added.join("\n")}\n`;
  else if (snippet.returnsValue && !isEmpty) ending = `\n;return ${cx.names.result};`;
  return {
    code: edited.toString() + ending,
    map: sourceMap
      ? sourceMapOf(edited, source, {
          name: publicName,
          hasTokens: syntax === "js",
          addedLines: added.length,
          anchors,
        })
      : null,
    format,
    syntax,
    unrunnable: needsTransform && source.error(problemWith(needsTransform), needsTransform.start),
    source,
    imports: support.imports.bindings,
    scopes: cx.boundScopes,
    topLevel: () => ({
      directives: program.body.flatMap((node) => cx.directives.written.get(node)?.text ?? []),
      names: cx.top.names,
    }),
  };
}

function problemWith({ type }: AnyNode): Problem {
  if (type === "AccessorProperty") return problems.needsTransform("an accessor field");
  return problems.needsTransform(type === "Decorator" ? "a decorator" : "JSX");
}
