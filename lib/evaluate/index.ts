// The "overlit/compiler" entry.
import { directivesForName } from "../compiler/directives/built-in.js";
import { mayHoldDirective } from "../compiler/directives/sniff.js";
import * as compiler from "../compiler/index.js";
import type { SourceMap, TransformOptions } from "../compiler/types.js";
import { decode } from "../project/decode.js";
import { formatByName } from "../project/kinds.js";
import { Project } from "../project/project.js";

export { OverlitError } from "../compiler/errors.js";
export type { Lookup as Host, SourceMap, TransformOptions } from "../compiler/types.js";
export { evaluate, type EvaluateOptions } from "./evaluate.js";

/** Compiles one file's text. Returns null if it has not opted in. */
export function transform(
  source: string,
  options: TransformOptions,
): { code: string; map: SourceMap | null } | null {
  if (typeof source !== "string" || typeof options?.filename !== "string") {
    throw new TypeError("Call transform(source, { filename }), with two strings");
  }
  const { filename, directives = directivesForName(filename), sourceMap, erase } = options;
  const { format = formatByName(filename) ?? "module" } = options;
  if (format !== "module" && format !== "commonjs")
    throw new TypeError('format must be "module" or "commonjs"');
  if (
    directives !== undefined &&
    !(Array.isArray(directives) && directives.every((each) => typeof each === "string"))
  ) {
    throw new TypeError('directives must be a list, such as ["use dialect dict"]');
  }
  if (!directives?.length && !mayHoldDirective(source)) return null;

  const project = new Project({ compiler });
  const candidate = {
    ...decode(source),
    file: filename,
    format,
    directives: directives?.length ? directives : undefined,
  };
  const compiled = project.compile(candidate, {
    sourceMap,
    erase,
    lookup: options.host ?? project.lookup,
  });
  return compiled && { code: compiled.code, map: compiled.map };
}
