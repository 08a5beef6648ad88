// Files that have not opted in are never compiled, but their specifiers may have to follow one that was.
import MagicString from "magic-string";
import { parse } from "./parse.js";
import { findSpecifiers, respell, type Specifier } from "./rewrite/specifiers.js";
import { Source } from "./source.js";
import type { CompileOptions } from "./types.js";

type Options = Pick<CompileOptions, "filename" | "format" | "original">;

export function specifiersOf(text: string, options: Options): Specifier[] {
  return findSpecifiers(
    parse(new Source(options.filename, text, options.original), options).program,
  );
}

/** The text with its specifiers respelled, and nothing else changed. */
export function pointSpecifiers(
  text: string,
  specifiers: readonly Specifier[],
  map: (specifier: string) => string,
): string {
  const edited = new MagicString(text);
  respell(edited, specifiers, map);
  return edited.toString();
}
