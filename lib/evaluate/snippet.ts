import { compile, type Compiled } from "../compiler/index.js";
import type { CompileOptions, Snippet } from "../compiler/types.js";

type Options = Pick<CompileOptions, "filename" | "directives" | "lookup"> & { snippet: Snippet };

/** Compiles for `evaluate` or the REPL. As at any prompt, a leading `{` starts an object if it can. */
export function compileSnippet(text: string, options: Options): Compiled {
  const attempt = (code: string): Compiled =>
    compile(code, { ...options, format: "commonjs", sourceMap: false })!;
  if (/^\s*\{/.test(text)) {
    try {
      return attempt(`(${text.replace(/;\s*$/, "")}\n)`);
    } catch {
      // It is a block, or its error is better told without the parentheses.
    }
  }
  return attempt(text);
}
