// Where TypeScript reads a text as the path of a module or a file. Any other string is data.
import type { AnyNode, Program } from "acorn";
import { specifierIn, type Specifier } from "../../compiler/analyze/specifiers.js";
import { stringOf, unwrap } from "../../compiler/ast.js";
import type { Span } from "../../compiler/directives/expand.js";
import { Source } from "../../compiler/source.js";
import { hasTypes } from "../../compiler/syntax.js";
import type { Oxc } from "../../compiler/types.js";
import { syntaxOf } from "../../project/kinds.js";
import { importSync } from "../../project/modules.js";
import { loadOxc } from "../../project/oxc/index.js";

/** JSDoc's `import("./a")` and `@import … from "./a"`, and `/// <reference path="./a" />` */
const IN_COMMENT =
  /(?<=(?:\bimport\s*\(|@import\b[^"']*\bfrom|<reference\s+path\s*=)\s*["'])[^"'\n]+/g;

export type Tree = ReturnType<Oxc> & { program: Program };

/** As much of a file as parses. Its mistakes are TypeScript's to report. */
export function treeOf(file: string, text: string): Tree {
  const source = new Source(file, text);
  const syntax = syntaxOf(file);
  return loadOxc(importSync, source)(source, { lang: hasTypes(syntax) ? syntax : "jsx" }) as Tree;
}

/** The paths in code, in order and without their quotes. */
export function modulePathsIn({ program, comments }: Tree, text: string): Specifier[] {
  const paths: Span[] = [];
  // The compiler's own walk leaves out types, and those name modules too.
  const pending: object[] = [program];
  for (let node; (node = pending.pop() as AnyNode | undefined);) {
    for (const value of Object.values(node))
      if (typeof value === "object" && value) pending.push(value);
    if (!node.type) continue;
    const holder = node.type === "TSModuleDeclaration" ? node.id : specifierIn(node);
    const literal = holder && unwrap(holder);
    if (literal && stringOf(literal) !== undefined)
      paths.push({ start: literal.start + 1, end: literal.end - 1 });
  }
  for (const comment of comments) {
    for (const { 0: path, index } of comment.value.matchAll(IN_COMMENT)) {
      const start = comment.start + "//".length + index;
      paths.push({ start, end: start + path.length });
    }
  }
  return paths
    .sort((a, b) => a.start - b.start)
    .map(({ start, end }) => ({
      start,
      end,
      value: text.slice(start, end),
      declaration: undefined,
    }));
}
