import { traverse } from "../compiler/ast.js";
import { Source, lastAtOrBefore } from "../compiler/source.js";
import type { Module } from "./modules.js";

const MARK = /(?:\/\/|\/\*+|#|<!--)[ \t]*overlit-audit-ignore(?![\w-])/g;
const TEXTS = new Set(["Literal", "TemplateElement", "JSXText"]);

/** The lines that follow a `// overlit-audit-ignore`. In a string, those words are no comment. */
export function silencedLines({
  source,
  analysis,
}: Pick<Module, "source" | "analysis">): Set<number> {
  const marks = Array.from(source.original.matchAll(MARK), ({ index }) => index);
  const comments = new Set(marks);
  // A component's tree has other offsets than its text.
  if (analysis && !analysis.embedding && marks.length > 0) {
    traverse(analysis.program, ({ type, start, end }) => {
      if (!TEXTS.has(type)) return;
      for (let i = lastAtOrBefore(marks, end - 1); marks[i] >= start && marks[i] < end; i--)
        comments.delete(marks[i]);
    });
  }
  const written = new Source(source.file, source.original);
  return new Set(Array.from(comments, (offset) => written.position(offset).line + 1));
}
