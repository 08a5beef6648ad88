import type { OverlitError, Problem } from "../compiler/errors.js";
import { Source } from "../compiler/source.js";
import { decode } from "./decode.js";
import { fs } from "./fs.js";

/** An error at the place where a file first spells a specifier. */
export function errorAtSpecifier(
  problem: Problem,
  specifier: string,
  importer: string,
): OverlitError {
  const { text } = decode(fs.readFileSync(importer));
  return new Source(importer, text).error(problem, Math.max(0, text.indexOf(specifier) - 1));
}
