// What a statement, or a `new`, needs once the code in it has changed.
import type { Site } from "../analyze/sites.js";
import { bindsAnything } from "../analyze/state.js";
import { lineBreaksOf } from "../source.js";
import { writeStored, type Context } from "./context.js";

/** Where a rewrite touches a line break that stood for a semicolon, the semicolon is written out. */
export function writeStatement({ node, previousEnd }: Site<"statement">, cx: Context): void {
  const { out } = cx;
  const semicolon = out.close(previousEnd, out.endsWithEdit(previousEnd) ? ";" : "");
  const mark = out.edits.length;
  cx.writeUntil(node.end);
  if (out.startsWithEdit(node.start, mark)) semicolon.text = ";";
}

// new [].constructor(2)   →   new ($$literal(0)([]).constructor)(2)
export function writeRestricted({ node }: Site<"restricted">, cx: Context): void {
  const { out } = cx;
  const opening = out.open(node.start);
  const mark = out.edits.length;
  cx.writeUntil(node.end);
  if (!out.startsWithEdit(node.start, mark) || node.type === "Identifier") return;
  opening.text = "(";
  out.close(node.end, ")");
}

// React's compiler gives up on a loop whose step ends in a `?:`.
//
// for (; ; i++)   →   for (; ; void (<i++>))
export function writeStep({ node }: Site<"step">, cx: Context): void {
  const opening = cx.out.open(node.start);
  const mark = cx.out.edits.length;
  cx.writeUntil(node.end);
  if (cx.out.edits.length === mark) return;
  opening.text = "void (";
  cx.out.close(node.end, ")");
}

// For `evaluate`:   a + 1;   →   $$result = a + 1;
export function writeResult({ node }: Site<"result">, cx: Context): void {
  cx.out.open(node.start, `${cx.names.result} = `);
  writeStored(node, cx);
}

// That module throws when it is loaded, so a file in which anything is bound must not load it.
//
// import "overlit/required";   →   export {};          require("overlit/required")   →   ({})
export function writeTripwire({ node }: Site<"tripwire">, cx: Context): void {
  if (!bindsAnything(cx.boundScopes)) return;
  const breaks = lineBreaksOf(cx.source.text.slice(node.start, node.end));
  // The `export` keeps a file an ES module. A component's script may have none.
  const statement = cx.embedding ? `;${breaks}` : `export {${breaks}};`;
  const text = node.type === "ImportDeclaration" ? statement : `({${breaks}})`;
  cx.out.replace(node.start, node.end, text);
  cx.queue.skipTo(node.end);
}
