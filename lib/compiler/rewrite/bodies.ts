// Where directives are taken out, and temporaries are declared.
import type { ExpressionStatement } from "acorn";
import type { Site } from "../analyze/sites.js";
import { suspends } from "../analyze/temporaries.js";
import { bindingsOf } from "../directives/environment.js";
import { problems } from "../errors.js";
import { lineBreaksOf } from "../source.js";
import { declarationsOf, type Context } from "./context.js";

export function writeProgram(cx: Context): void {
  const { out, support, directives, snippet, prologue, boundScopes, exportNames } = cx;
  const { body } = cx.program;
  // What the user named is imported even if unused, so that a wrong name is an error at once.
  for (const binding of boundScopes.flatMap(({ environment }) => bindingsOf(environment)))
    if (!binding.isBuiltIn && binding.keyword !== "macros") support.imports.add(binding);
  if (body.length === 0) return;
  for (const name of exportNames) support.hintExport(name);

  const separator = removeDirectives(prologue, cx);
  const at = prologue.at(-1)?.end ?? body[0].start;
  const first = out.close(at);
  // Each directive's imports map to it, so that Node's own errors about them show its line.
  const imports = [...directives.written.values()].map(({ span }) => ({
    span,
    edit: out.close(at, "", { start: span.start + 1, end: span.end - 1 }),
  }));
  const rest = out.close(at);
  const temporaries = writeFrame(Infinity, cx);

  first.text = separator + support.imports.forRuntime() + support.imports.forDirective(undefined);
  for (const { span, edit } of imports) edit.text = support.imports.forDirective(span);
  rest.text = support.early.join("");
  if (temporaries) rest.text += `var ${temporaries}; `;
  if (snippet?.returnsValue) rest.text += `var ${cx.names.result}; `;
  // A snippet ends with the user's last expression, whose value is wanted.
  if (snippet) rest.text += declarationsOf(cx).join(" ");
}

// React's compiler skips a function that has a `var`.
//
// { return a + f(); }   →   { let $$0, $$1; return <a + f()>; }
export function writeBody({ node, prologue }: Site<"body">, cx: Context): void {
  const separator = removeDirectives(prologue, cx);
  const top = node.type === "StaticBlock" ? node.body[0].start : node.start + 1;
  const slot = cx.out.close(prologue.at(-1)?.end ?? top);
  const temporaries = writeFrame(node.end, cx);
  slot.text = temporaries ? `${separator} let ${temporaries};` : separator;
}

// (a) => a + 1   →   (a) => { let $$0; return <a + 1> }
export function writeArrow({ node }: Site<"arrow">, cx: Context): void {
  const opening = cx.out.open(node.start);
  const temporaries = writeFrame(node.end, cx);
  if (!temporaries) return;
  opening.text = `{ let ${temporaries}; return `;
  cx.out.close(node.end, " }");
}

// An arrow function keeps `this`, `super` and `arguments`.
//
// size = a + 1   →   size = (($$0, $$1) => <a + 1>)()
export function writeInitializer({ node }: Site<"initializer">, cx: Context): void {
  const opening = cx.out.open(node.start);
  const temporaries = writeFrame(node.end, cx);
  if (!temporaries) return;
  if (suspends(node)) throw cx.source.error(problems.detachedAwait(), node.start);
  opening.text = `((${temporaries}) => (`;
  cx.out.close(node.end, "))()");
}

/** Writes the sites up to `end` with temporaries of their own, and lists those. */
function writeFrame(end: number, cx: Context): string {
  const outer = cx.frame;
  const frame = (cx.frame = { inUse: 0, size: 0 });
  cx.writeUntil(end);
  cx.frame = outer;
  return cx.names.temporaries(frame.size);
}

/**
 * Takes out overlit's directives but for their insides, which the imports replace. Returns the
 * semicolon that the last remaining directive needs before other code, if it lacks one.
 */
function removeDirectives(prologue: ExpressionStatement[], cx: Context): string {
  const { text } = cx.source;
  let separator = "";
  for (const statement of prologue) {
    const { start, end, expression } = statement;
    if (cx.directives.written.has(statement)) {
      cx.out.replace(start, start + 1, "");
      cx.out.replace(expression.end - 1, end, lineBreaksOf(text.slice(start, end)));
    } else {
      separator = text[end - 1] === ";" ? "" : ";";
    }
  }
  return separator;
}
