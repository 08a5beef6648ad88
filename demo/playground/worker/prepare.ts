// From the editor's text to the code that runs.
import { OverlitError } from "../../../lib/compiler/errors.js";
import { compile } from "../../../lib/compiler/index.js";
import { parse, type Parsed } from "../../../lib/compiler/parse/index.js";
import { Source } from "../../../lib/compiler/source.js";
import type { SourceMap } from "../../../lib/compiler/types.js";
import type { Program } from "../protocol.js";
import { checkDirectives, checkImports, needsInstall } from "./available.js";
import { foreignSyntaxOf } from "./foreign-syntax.js";
import { FILE } from "./places.js";

const OPTIONS = { filename: FILE, format: "module" } as const;

export interface Prepared {
  code: string;
  /** Null if the code is the source as written. */
  map: SourceMap | null;
}

/** Throws an OverlitError for a mistake, and for what only an installed overlit can do. */
export function prepare({ source, isNative }: Program): Prepared {
  const parsed = parseModule(source);
  if (!isNative) checkDirectives(parsed);
  checkImports(parsed);
  const compiled = isNative ? null : compile(source, OPTIONS);
  return { code: compiled?.code ?? source, map: compiled?.map ?? null };
}

export function parseModule(text: string): Parsed {
  const source = new Source(FILE, text);
  try {
    return parse(source, OPTIONS);
  } catch (error) {
    if (!(error instanceof OverlitError) || error.code !== "OVERLIT_SYNTAX") throw error;
    // Of an unfinished tag, the compiler says to rename the file, which a visitor cannot do.
    const syntax = error.message.includes("cannot hold JSX") ? "JSX" : foreignSyntaxOf(text);
    throw syntax ? source.error(needsInstall(syntax), source.offsetOf(error)) : error;
  }
}
