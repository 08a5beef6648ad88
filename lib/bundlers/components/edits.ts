// Edits a component, and maps the result to the component as it was written.
import type { Span } from "../../compiler/directives/expand.js";
import { lastAtOrBefore, lineStartsOf, type Source } from "../../compiler/source.js";
import type { SourceMap } from "../../compiler/types.js";
import type { HostCode } from "../../live/code.js";
import { resolveSources } from "../../project/source-maps.js";

export interface Edit extends Span {
  text: string;
  /** The compiled code that the text was made from, and where that is in the compiler's output. */
  compiled?: { code: string; offset: number };
}

/** The indexes of the two texts that the result is made from. The second has a map of its own. */
const [WRITTEN, COMPILED] = [0, 1];

/** A map is exact at the start of each of these. */
const TOKENS = /\n|[\w$]+|[^\s\w$]+/g;

export function applyEdits(
  edits: Edit[],
  source: Source,
  output: HostCode,
): { code: string; map: SourceMap } {
  const lineStarts = [lineStartsOf(source.text), lineStartsOf(output.code)];
  const mappings: number[][][] = [[]];
  let code = "";
  let lineStart = 0;

  /** A copy maps token by token. Any other text maps as a whole. */
  function write(text: string, from: number, offset: number, isCopy: boolean): void {
    for (const { 0: token, index } of text.matchAll(TOKENS)) {
      if (token === "\n") {
        mappings.push([]);
        lineStart = code.length + index + 1;
        continue;
      }
      const at = isCopy ? offset + index : offset;
      const line = lastAtOrBefore(lineStarts[from], at);
      mappings
        .at(-1)!
        .push([code.length + index - lineStart, from, line, at - lineStarts[from][line]]);
    }
    code += text;
  }

  let copied = 0;
  for (const { start, end, text, compiled } of edits.toSorted((a, b) => a.start - b.start)) {
    write(source.text.slice(copied, start), WRITTEN, copied, true);
    const at = compiled ? text.indexOf(compiled.code) : -1;
    if (compiled && at >= 0) {
      write(text.slice(0, at), WRITTEN, start, false);
      write(compiled.code, COMPILED, compiled.offset, true);
      write(text.slice(at + compiled.code.length), WRITTEN, end, false);
    } else {
      write(text, WRITTEN, start, false);
    }
    copied = end;
  }
  write(source.text.slice(copied), WRITTEN, copied, true);

  const map = resolveSources(mappings, source, output.map);
  return { code, map };
}
